//! Finds an interpreter that works, in `PATH` or among pyenv's versions.

use std::ffi::{OsStr, OsString};
use std::path::{self, Path, PathBuf};
use std::{env, fs};

use mazeref_process::Command;

use super::{Python, probe};
use crate::Loader;
use crate::error::{Flaw, Stop};

const IDENTIFY: &str =
    "import sys; sys.stdout.write('\\nPython %d %s\\n' % (sys.version_info[0], sys.executable))";

/// What `--python` names: an interpreter, a virtualenv, or a command such as `py -2`.
pub(super) async fn chosen(loader: &Loader, chosen: &OsStr) -> Result<Python, Stop> {
    let words: Vec<OsString> = match chosen.to_str() {
        Some(line) if !Path::new(chosen).exists() => {
            line.split_whitespace().map(Into::into).collect()
        }
        _ => vec![chosen.to_owned()],
    };
    let (program, args) = words.split_first().ok_or_else(|| missing(chosen))?;
    let path = Path::new(program);
    let in_virtualenv = ["bin/python", "Scripts/python.exe"].map(|inside| path.join(inside));
    let programs = match in_virtualenv.into_iter().find(|inside| inside.exists()) {
        Some(inside) => vec![inside],
        None if path.file_name() == Some(program) => candidates(program),
        None => vec![path.to_owned()],
    };
    let commands = programs.into_iter().map(|program| {
        // The bot runs in another folder. Links stay, since a virtualenv is known by its own.
        let mut command = Command::new(path::absolute(&program).unwrap_or(program));
        command.args = args.to_vec();
        command.trusted = true;
        command
    });
    first_that_works(loader, commands, None)
        .await?
        .ok_or_else(|| missing(chosen))
}

/// The interpreter called `name`, for the bot in `dir`.
pub(super) async fn by_name(loader: &Loader, name: &str, dir: &Path) -> Result<Python, Stop> {
    let commands = candidates(name.as_ref()).into_iter().map(|program| {
        let mut command = Command::new(program);
        command.trusted = true;
        command
    });
    first_that_works(loader, commands, Some(dir))
        .await?
        .ok_or_else(|| missing(name.as_ref()))
}

fn missing(name: &OsStr) -> Stop {
    Flaw::NoPython(name.to_string_lossy().into()).into()
}

/// A pyenv shim is in `PATH` for every version installed, but works only for the one selected.
fn candidates(name: &OsStr) -> Vec<PathBuf> {
    let mut names = vec![name];
    match name.to_str() {
        Some("python2") => names.push("python2.7".as_ref()),
        Some("python") => names.push("python3".as_ref()),
        Some("python3") if cfg!(windows) => names.push("python".as_ref()),
        _ => {}
    }
    let in_path = names
        .iter()
        .filter_map(|name| which::which_global(name).ok());
    let mut found: Vec<_> = in_path.filter(|program| program.is_absolute()).collect();

    let roots = [
        env::var_os("PYENV_ROOT").map(PathBuf::from),
        found
            .iter()
            .find(|program| is_shim(program))
            .and_then(|shim| Some(shim.parent()?.parent()?.into())),
        env::home_dir().map(|home| home.join(".pyenv")),
    ];
    let versions =
        (roots.into_iter().flatten()).find_map(|root| fs::read_dir(root.join("versions")).ok());
    let mut versions: Vec<_> = versions.into_iter().flatten().flatten().collect();
    versions.sort_by_key(|version| {
        let name = version.file_name().to_string_lossy().into_owned();
        let numbers: Vec<u32> = name
            .split('.')
            .map_while(|part| part.parse().ok())
            .collect();
        (numbers, name)
    });
    let programs = versions
        .iter()
        .rev()
        .map(|version| version.path().join("bin").join(name));
    found.extend(programs.filter(|program| program.is_file()));
    found
}

fn is_shim(program: &Path) -> bool {
    program.parent().is_some_and(|dir| dir.ends_with("shims"))
}

async fn first_that_works(
    loader: &Loader,
    commands: impl Iterator<Item = Command>,
    dir: Option<&Path>,
) -> Result<Option<Python>, Stop> {
    for mut command in commands {
        let output = probe(loader, command.clone(), IDENTIFY, None, dir).await?;
        let output = output.unwrap_or_default();
        let identity = output
            .lines()
            .rev()
            .find_map(|line| line.strip_prefix("Python "));
        if let Some((major @ ("2" | "3"), executable)) = identity.and_then(|it| it.split_once(' '))
        {
            // A shim costs a tenth of a second a match, and may choose anew in another folder.
            if is_shim(Path::new(&command.program)) {
                command.program = executable.into();
            }
            let major = if major == "2" { '2' } else { '3' };
            return Ok(Some(Python { command, major }));
        }
    }
    Ok(None)
}

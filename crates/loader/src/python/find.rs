//! Finds an interpreter that works, in `PATH` or among pyenv's versions.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{self, Path, PathBuf};
use std::{env, fs};

use mazeref_process::Command;
use serde::{Deserialize, Serialize};

use super::memo::{Memo, stamp_of};
use super::{Probe, Python, probe};
use crate::Loader;
use crate::error::{Flaw, Stop, Trouble};
use crate::fingerprint::Digest;

const IDENTIFY: &str =
    "import sys; sys.stdout.write('\\n%d %d %s\\n' % (sys.version_info[:2] + (sys.executable,)))";

/// The files by which version managers choose, in a working folder or any above it.
const VERSION_FILES: [&str; 4] = [
    ".python-version",
    ".tool-versions",
    "mise.toml",
    ".mise.toml",
];

/// Which of the commands that were tried is a Python.
#[derive(Serialize, Deserialize)]
struct Identity {
    index: usize,
    version: [u8; 2],
    executable: PathBuf,
}

/// The interpreters that `--python` names.
pub(super) async fn chosen(loader: &Loader) -> Result<Vec<Python>, Stop> {
    let mut pythons: Vec<Python> = Vec::new();
    for name in &loader.pythons {
        let python = named(loader, name).await?;
        if pythons.iter().any(|other| other.major() == python.major()) {
            return Err(Trouble::SamePython(python.major()).into());
        }
        pythons.push(python);
    }
    Ok(pythons)
}

/// An interpreter, a virtualenv, or a command such as `py -2`.
pub(super) async fn named(loader: &Loader, chosen: &OsStr) -> Result<Python, Stop> {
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
    if cfg!(windows)
        && let Some(python) = on_windows(loader, name.trim_start_matches("python"), dir).await?
    {
        return Ok(python);
    }
    let commands = candidates(name.as_ref()).into_iter().map(|program| {
        let mut command = Command::new(program);
        command.trusted = true;
        command
    });
    first_that_works(loader, commands, Some(dir))
        .await?
        .ok_or_else(|| missing(name.as_ref()))
}

/// There every version is called `python`, and the launcher `py` chooses among them. `python3` is
/// missing, or is a stub that only names the Store.
async fn on_windows(loader: &Loader, version: &str, dir: &Path) -> Result<Option<Python>, Stop> {
    let flag = (!version.is_empty()).then(|| OsString::from(format!("-{version}")));
    for (name, flag) in [("python", None), ("py", flag)] {
        let programs = which::which_all_global(name).into_iter().flatten();
        let commands = programs.map(|program| Command {
            args: Vec::from_iter(flag.clone()),
            ..Command::new(program)
        });
        let found = first_that_works(loader, commands, Some(dir)).await?;
        if let Some(python) = found.filter(|python| python.version().starts_with(version)) {
            return Ok(Some(python));
        }
    }
    Ok(None)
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
    let commands: Vec<_> = commands.collect();
    let dir = dir.filter(|_| loader.sandbox.is_none());
    let memo = Memo::new(loader, question(&commands, dir))?;
    let stamp = |found: &Option<Identity>| stamp_of(found.iter().map(|it| &it.executable)).finish();
    let found = match memo.get(stamp) {
        Some(found) => found,
        None => {
            let (found, is_sure) = identify(loader, &commands, dir).await?;
            if is_sure {
                memo.put(&found, stamp);
            }
            found
        }
    };
    Ok(found.and_then(|found| {
        let mut command = commands.get(found.index)?.clone();
        // A shim costs a tenth of a second a match, and may choose anew in another folder.
        if is_shim(Path::new(&command.program)) {
            command.program = found.executable.into();
        }
        let version = found.version;
        Some(Python { command, version })
    }))
}

/// Also tells whether each that was passed over really failed.
async fn identify(
    loader: &Loader,
    commands: &[Command],
    dir: Option<&Path>,
) -> Result<(Option<Identity>, bool), Stop> {
    let mut is_sure = true;
    for (index, command) in commands.iter().enumerate() {
        // These flags are `-I` for Python 2 as well: no settings, and no modules but Python's own.
        let args = ["-E", "-s", "-S", "-B", "-c", IDENTIFY];
        match probe(loader, command.clone(), args, dir).await? {
            Probe::Said(line) => {
                let mut words = line.splitn(3, ' ');
                let mut number = || words.next()?.parse().ok();
                if let (Some(major @ (2 | 3)), Some(minor)) = (number(), number()) {
                    let (version, executable) = ([major, minor], words.collect());
                    return Ok((
                        Some(Identity {
                            index,
                            version,
                            executable,
                        }),
                        is_sure,
                    ));
                }
            }
            Probe::Failed => {}
            Probe::Unsure => is_sure = false,
        }
    }
    Ok((None, is_sure))
}

/// The commands, and all by which a shim among them could choose.
fn question(commands: &[Command], dir: Option<&Path>) -> Digest {
    let mut digest = Digest::default();
    let mut settings = Vec::new();
    for command in commands {
        let program = Path::new(&command.program);
        digest.add(format!("{:?}", command.args));
        digest.add_stamp(program);
        settings.extend(
            program
                .parent()
                .filter(|_| is_shim(program))
                .map(|it| it.with_file_name("version")),
        );
    }
    let is_setting = |name: &str| {
        ["PATH", "LD_LIBRARY_PATH", "PYENV_", "ASDF_", "MISE_"]
            .iter()
            .any(|it| name.starts_with(it))
    };
    let variables = env::vars_os().filter(|(name, _)| is_setting(&name.to_string_lossy()));
    digest.add(format!("{:?}", variables.collect::<BTreeMap<_, _>>()));

    let here = dir.map_or_else(|| env::current_dir().unwrap_or_default(), Into::into);
    let home = env::home_dir().unwrap_or_default();
    for folder in here.ancestors().chain([&*home]) {
        settings.extend(VERSION_FILES.map(|name| folder.join(name)));
    }
    settings.push(home.join(".config/mise/config.toml"));
    for file in settings.iter().filter(|file| file.is_file()) {
        digest.add_contents(file, 64 << 10);
    }
    digest
}

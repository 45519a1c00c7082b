//! What a bot's files say about why it might fail. The referee shows a hint only if the bot does.

use std::env;
use std::path::{Path, PathBuf};

use mazeref_referee::Hint;

use crate::error::{Flaw, Stop};
use crate::found::{Found, Kind};
use crate::language::{Language, shebang, source_text};
use crate::manifest;
use crate::python::Python;
use crate::search::visible_in;

/// Each hint is tried on each failure.
const MAX_HINTS: usize = 500;

pub(crate) fn of_files(found: &Found, hidden: &[String]) -> Vec<Hint> {
    let kept_back = hidden.iter().take(MAX_HINTS).map(|name| Hint {
        signs: signs_of_missing(Path::new(name)),
        cause: format!("{name} is hidden from the bot, as it gives away a maze that is played"),
        help: "a bot must learn the maze from its sensors".into(),
    });
    (kept_back
        .chain(windows_script(found))
        .chain(misnamed_robot(found)))
    .collect()
}

/// Unless it is called `robot.py`, such a file is run as a script, and ends without a word.
fn misnamed_robot(found: &Found) -> Option<Hint> {
    let signs = match found.kind {
        Kind::File(Language::Python) => Vec::new(),
        Kind::File(Language::Robot) => vec!["has no attribute 'Robot'".into()],
        _ => return None,
    };
    let class = mazeref_udacity::misnamed_class(&source_text(&found.file))?;
    Some(Hint {
        signs,
        cause: format!(
            "its class {class} has a `next_move`, but only a class called Robot is played as a Udacity robot"
        ),
        help: "rename the class to Robot".into(),
    })
}

/// A shell takes the carriage return for part of each line's last word.
fn windows_script(found: &Found) -> Option<Hint> {
    let files: Vec<PathBuf> = match &found.kind {
        Kind::File(_) => vec![found.file.clone()],
        Kind::Manifest(manifest) | Kind::Project(manifest) => {
            let run = manifest.run();
            let words = manifest.build.iter().chain(run).flat_map(|it| it.all());
            words.map(|word| found.own.join(word)).collect()
        }
    };
    let is_shell = |file: &Path| {
        let names_shell = || shebang(file).first().is_some_and(|it| it.ends_with("sh"));
        !file.is_symlink() && (Language::of(file) == Some(Language::Shell) || names_shell())
    };
    let mut scripts = files.iter().filter(|file| is_shell(file));
    let script = scripts.find(|file| source_text(file).contains("\r\n"))?;
    let name = script.file_name()?.to_string_lossy();
    Some(Hint {
        signs: Vec::new(),
        cause: format!("{name} has Windows line endings, which a shell cannot read"),
        help: "save it with Unix (LF) line endings".into(),
    })
}

/// The lines to add to a failed build, for a hint that needs no sign.
pub(crate) fn for_failed_build(why: &Stop, hints: &[Hint]) -> String {
    let is_build = matches!(why, Stop::Flaw(Flaw::Build { .. }));
    let hint = hints.iter().find(|hint| is_build && hint.signs.is_empty());
    hint.map(ToString::to_string).unwrap_or_default()
}

/// For a bot that was named by one of its files.
pub(crate) fn of_manifest_beside(file: &Path) -> Option<Hint> {
    file.with_file_name(manifest::FILE_NAME)
        .is_file()
        .then(|| Hint {
            signs: Vec::new(),
            cause: "this file was run by itself, and not as the bot.toml beside it says".into(),
            help: "name its folder".into(),
        })
}

/// For a confined bot, whose own files are at `original`.
pub(crate) fn of_copy(original: &Path) -> Hint {
    Hint {
        signs: vec![format!("{}/", original.display())],
        cause: "a confined bot plays from a copy, so an absolute path into its folder is shut"
            .into(),
        help: "use a relative path, as in venv/bin/python".into(),
    }
}

/// For a confined bot that is one file.
pub(crate) fn of_neighbours(file: &Path) -> Vec<Hint> {
    let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
    let neighbours = visible_in(file.parent().unwrap_or(file)).into_iter();
    let neighbours = neighbours.filter(|path| path != file).take(MAX_HINTS);
    let hint = |path: PathBuf| Hint {
        signs: signs_of_missing(&path),
        cause: format!(
            "{} is beside {}, but in the sandbox a bot that is one file sees only itself",
            name(&path),
            name(file)
        ),
        help: "name the folder that holds them, or give them one of their own".into(),
    };
    neighbours.map(hint).collect()
}

/// For a confined bot: the packages that this user's Python finds, and the sandbox's does not.
pub(crate) fn of_private_packages(python: &Python) -> Vec<Hint> {
    let base = env::var_os("PYTHONUSERBASE").map(PathBuf::from);
    let base = base.or_else(|| Some(env::home_dir()?.join(".local")));
    let site = base.map(|base| base.join(format!("lib/python{}/site-packages", python.version())));
    let extra = env::var_os("PYTHONPATH").unwrap_or_default();
    let places = (site.into_iter().map(|dir| (dir, "by `pip install --user`")))
        .chain(env::split_paths(&extra).map(|dir| (dir, "in PYTHONPATH")));
    let packages =
        places.flat_map(|(dir, how)| visible_in(&dir).into_iter().map(move |it| (it, how)));
    let hint = |(path, how): (PathBuf, &str)| {
        let module = module_of(&path)?;
        Some(Hint {
            signs: signs_of_missing_module(&module).into(),
            cause: format!("{module} is installed {how}, which the sandbox keeps shut"),
            help: "install it in a virtualenv, and name that with --python".into(),
        })
    };
    packages.filter_map(hint).take(MAX_HINTS).collect()
}

/// How runtimes name a file that they cannot find.
fn signs_of_missing(path: &Path) -> Vec<String> {
    let [name, stem] =
        [path.file_name(), path.file_stem()].map(|it| it.unwrap_or_default().display());
    let mut signs = vec![format!("Cannot find module './{stem}")];
    if path.extension().is_some() {
        signs.extend(["'", "\"", ":", " ("].map(|after| format!("{name}{after}")));
    }
    signs.extend(
        module_of(path)
            .iter()
            .flat_map(|it| signs_of_missing_module(it)),
    );
    signs
}

fn signs_of_missing_module(module: &str) -> [String; 2] {
    ["'", ""].map(|quote| format!("No module named {quote}{module}"))
}

fn module_of(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_str()?;
    let module = name.strip_suffix(".py").unwrap_or(name);
    (!module.contains(['.', '-'])).then(|| module.to_owned())
}

//! Recognises the kind of bot at a path.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use crate::error::Flaw;
use crate::listing::read_start;
use crate::manifest::{self, Manifest};

const ROBOT_FILE: &str = "robot.py";

/// Where a bot is.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    /// Its neighbours are other people's bots.
    among_rivals: bool,
}

/// A bot that has been recognised, with absolute paths.
#[derive(Debug)]
pub(crate) struct Found {
    /// The folder that it runs in.
    pub(crate) dir: PathBuf,
    /// All that belongs to it: that folder, or one file in it.
    pub(crate) own: PathBuf,
    pub(crate) kind: Kind,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Manifest(Manifest),
    File(PathBuf, Language),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Robot,
    Python,
    JavaScript,
    Shell,
    Executable,
}

impl Source {
    /// The bot in this folder or file. A `bot.toml` or a `robot.py` stands for its folder.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            among_rivals: false,
        }
    }

    pub(crate) fn among_rivals(path: PathBuf) -> Self {
        Self {
            path,
            among_rivals: true,
        }
    }

    /// The bot's folder or file, as an absolute path that ends in its name.
    pub fn location(&self) -> PathBuf {
        let real = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let path = std::path::absolute(&self.path).unwrap_or_else(|_| self.path.clone());
        match (path.parent(), path.file_name()) {
            (Some(parent), Some(_)) if self.stands_for_folder() => real(parent),
            (Some(parent), Some(name)) => real(parent).join(name),
            _ => real(&path),
        }
    }

    /// What to call a bot that does not say.
    pub(crate) fn plain_name(&self) -> String {
        let path = self.location();
        let name = if path.is_dir() {
            path.file_name()
        } else {
            path.file_stem()
        };
        name.unwrap_or(path.as_os_str()).to_string_lossy().into()
    }

    fn stands_for_folder(&self) -> bool {
        let is = |name| self.path.file_name() == Some(OsStr::new(name));
        !self.among_rivals && (is(ROBOT_FILE) || is(manifest::FILE_NAME)) && self.path.is_file()
    }

    pub(crate) fn find(&self, confined: bool) -> Result<Found, Flaw> {
        let own = self.location();
        let metadata = fs::metadata(&own).map_err(Flaw::unreadable(&self.path))?;
        if !metadata.is_dir() {
            let language = language(&own).ok_or_else(|| Flaw::NotRunnable(self.path.clone()))?;
            return Ok(Found {
                dir: own.parent().unwrap_or(&own).to_owned(),
                kind: Kind::File(own.clone(), language),
                own,
            });
        }

        let dir = fs::canonicalize(own).map_err(Flaw::unreadable(&self.path))?;
        let given = if self.stands_for_folder() {
            self.path.clone()
        } else {
            fs::read_dir(&dir).map_err(Flaw::unreadable(&self.path))?;
            bot_file_in(&self.path).ok_or_else(|| no_bot_in(&self.path))?
        };
        // We read this file unconfined, and may quote it in an error.
        if confined && !fs::canonicalize(&given).is_ok_and(|real| real.starts_with(&dir)) {
            return Err(Flaw::LeadsOut(given));
        }
        let kind = if given.ends_with(manifest::FILE_NAME) {
            Kind::Manifest(Manifest::read(&given)?)
        } else {
            let file = dir.join(ROBOT_FILE);
            Kind::File(file.clone(), python_kind(&file))
        };
        let own = dir.clone();
        Ok(Found { dir, own, kind })
    }
}

/// The file that makes `dir` a bot.
pub(crate) fn bot_file_in(dir: &Path) -> Option<PathBuf> {
    let files = [manifest::FILE_NAME, ROBOT_FILE].map(|name| dir.join(name));
    files.into_iter().find(|file| file.is_file())
}

/// An archive often unpacks into one folder too many.
fn no_bot_in(dir: &Path) -> Flaw {
    let inside = fs::read_dir(dir).into_iter().flatten().flatten();
    let bots = inside
        .map(|entry| entry.path())
        .filter(|path| bot_file_in(path).is_some());
    match bots.min() {
        Some(inner) => Flaw::Nested(dir.into(), inner),
        None => Flaw::NoBot(dir.into()),
    }
}

/// How to run a single file, if it can be run.
pub(crate) fn language(file: &Path) -> Option<Language> {
    if !file.is_file() {
        return None;
    }
    let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("py") => Some(python_kind(file)),
        Some("js" | "mjs" | "cjs") => Some(Language::JavaScript),
        Some("sh") => Some(Language::Shell),
        _ => which::which(file).ok().map(|_| Language::Executable),
    }
}

fn python_kind(file: &Path) -> Language {
    let source = read_start(file, 4 << 20).unwrap_or_default();
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    if mazeref_udacity::is_robot(&name, &String::from_utf8_lossy(&source)) {
        Language::Robot
    } else {
        Language::Python
    }
}

/// The words of a script's `#!` line, less any `env`. The script need not be executable.
pub(crate) fn shebang(script: &Path) -> Vec<String> {
    let start = read_start(script, 256).unwrap_or_default();
    let start = String::from_utf8_lossy(&start);
    let line = start.trim_start_matches('\u{feff}').lines().next();
    let line = line.and_then(|line| line.strip_prefix("#!"));
    let words = line.unwrap_or_default().split_whitespace();
    let words = words.skip_while(|word| word.ends_with("/env") || *word == "-S");
    words.map(str::to_owned).collect()
}

//! Where a bot is, and what its entry is called.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use mazeref_process::real_path;

use crate::archive::{self, Damage};
use crate::manifest;
use crate::project;
use crate::search::{ROBOT_FILE, bot_file_in};

/// Where a bot is: a folder, a file or an archive.
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) path: PathBuf,
    /// The path that messages give for it.
    pub(crate) shown: PathBuf,
    /// Its neighbours are other people's bots.
    pub(crate) among_rivals: bool,
    /// We unpacked it, so its path is of no use to anyone else.
    pub(crate) unpacked: bool,
    /// What was wrong with its part of an archive of entries.
    pub(crate) damage: Option<Damage>,
}

impl Source {
    /// The bot at this path. A `bot.toml` or a `robot.py` stands for its folder.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let mut source = Self {
            shown: path.clone(),
            path,
            among_rivals: false,
            unpacked: false,
            damage: None,
        };
        if source.stands_for_folder() {
            source.shown = Path::new(".").join(&source.path);
            source.shown.pop();
            source.shown = (source.shown.strip_prefix(".").ok())
                .filter(|folder| !folder.as_os_str().is_empty())
                .unwrap_or(&source.shown)
                .into();
        }
        source
    }

    /// Whether this folder is plainly a bot: it has a `bot.toml`, a `robot.py`, or mms's API.
    pub fn is_plainly_a_bot(dir: &Path) -> bool {
        bot_file_in(dir).is_some() || project::api_in(dir).next().is_some()
    }

    /// One of many entries. Its messages name no folder above it, as they may be sent to its author.
    pub fn among_rivals(path: PathBuf) -> Self {
        Self {
            shown: path.file_name().unwrap_or_default().into(),
            among_rivals: true,
            ..Self::new(path)
        }
    }

    /// The bot's folder or file, as an absolute path that ends in its name.
    pub(crate) fn location(&self) -> PathBuf {
        let real = |path: &Path| real_path(path).unwrap_or_else(|_| path.to_owned());
        let path = std::path::absolute(&self.path).unwrap_or_else(|_| self.path.clone());
        match (path.parent(), path.file_name()) {
            (Some(parent), Some(_)) if self.stands_for_folder() => real(parent),
            (Some(parent), Some(name)) => real(parent).join(name),
            _ => real(&path),
        }
    }

    /// The name of its folder, archive or file, less any extension.
    pub(crate) fn entry(&self) -> String {
        let path = self.location();
        let name = match archive::stem(&path) {
            _ if path.is_dir() => path.file_name(),
            Some(stem) => return stem,
            None => path.file_stem(),
        };
        name.unwrap_or(path.as_os_str()).to_string_lossy().into()
    }

    pub(crate) fn stands_for_folder(&self) -> bool {
        let is = |name| self.path.file_name() == Some(OsStr::new(name));
        !self.among_rivals && (is(ROBOT_FILE) || is(manifest::FILE_NAME)) && self.path.is_file()
    }
}

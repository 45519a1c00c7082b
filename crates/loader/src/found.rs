//! A bot that has been found among its entry's files.

use std::path::{Path, PathBuf};

use mazeref_rules::Rules;

use crate::language::Language;
use crate::manifest::{Manifest, Start};
use crate::project;

/// A bot among its files, with absolute paths.
#[derive(Debug)]
pub(crate) struct Found {
    /// All that belongs to it: a folder, or one file.
    pub(crate) own: PathBuf,
    /// Its `bot.toml`, or else the file that is run.
    pub(crate) file: PathBuf,
    pub(crate) kind: Kind,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Manifest(Manifest),
    /// An mms project, whose file is its main one, with the manifest that it would have had.
    Project(Manifest),
    File(Language),
}

impl Found {
    /// The folder of its file.
    pub(crate) fn dir(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    pub(crate) fn manifest(&self) -> Option<&Manifest> {
        match &self.kind {
            Kind::Manifest(manifest) | Kind::Project(manifest) => Some(manifest),
            Kind::File(_) => None,
        }
    }

    /// The rules that it is written for, if its files tell.
    pub(crate) fn rules(&self) -> Option<Rules> {
        match &self.kind {
            Kind::Manifest(Manifest {
                start: Start::Robot(_),
                ..
            })
            | Kind::File(Language::Robot) => Some(Rules::Udacity),
            Kind::Manifest(manifest) | Kind::Project(manifest) => manifest.rules,
            Kind::File(_) => project::is_api(&self.file).then_some(Rules::Mms),
        }
    }
}

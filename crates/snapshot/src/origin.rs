//! Where a snapshot's maze is kept, which tells a maze that is gone from one that was not chosen.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};

const BUILT_IN: &str = "(built-in)";

/// Stands for the way to a folder outside the project, which differs from machine to machine.
const OUTSIDE: &str = ".../";

/// Where a maze came from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// From inside the program.
    BuiltIn,
    /// From this file.
    File(&'a Path),
    /// From a pipe, which cannot be looked for again.
    Stream,
}

/// Which mazes were asked for.
#[derive(Clone, Copy)]
pub enum Choice<'a> {
    /// Every built-in maze.
    BuiltIn,
    /// These files, folders and names.
    Paths(&'a [PathBuf]),
}

/// The places that one run has looked in.
pub(crate) struct Origins {
    /// The folder that holds the folder of snapshots. Origins are written from here.
    project: PathBuf,
    has_all_built_in: bool,
    /// Whether no maze was picked out by name.
    pub(crate) is_whole: bool,
    /// The folders whose every maze was asked for.
    searched: Vec<PathBuf>,
    /// Those, and the folder of each maze.
    folders: BTreeSet<PathBuf>,
}

impl Origins {
    pub(crate) fn new<'a>(
        snapshots: &Path,
        choice: Choice,
        sources: impl Iterator<Item = Source<'a>>,
    ) -> Self {
        let paths = match choice {
            Choice::BuiltIn => &[],
            Choice::Paths(paths) => paths,
        };
        let searched: Vec<_> = (paths.iter().filter(|path| path.is_dir()))
            .map(|path| real(path))
            .collect();
        let parents = sources.filter_map(|source| match source {
            Source::File(file) => Some(folder_of(file)),
            _ => None,
        });
        Self {
            project: folder_of(&real(snapshots)),
            has_all_built_in: matches!(choice, Choice::BuiltIn),
            is_whole: searched.len() == paths.len(),
            folders: parents.chain(searched.clone()).collect(),
            searched,
        }
    }

    /// What a snapshot says of its maze, if that would lead back to the file.
    pub(crate) fn of(&self, source: Source) -> Option<String> {
        let file = match source {
            Source::BuiltIn => return Some(BUILT_IN.into()),
            Source::File(file) => file,
            Source::Stream => return None,
        };
        let (folder, name) = (folder_of(file), file.file_name()?.to_str()?);
        let origin = match folder.strip_prefix(&self.project) {
            Ok(inside) => {
                let parts = inside.iter().map(|part| part.to_str()).chain([Some(name)]);
                parts.collect::<Option<Vec<_>>>()?.join("/")
            }
            Err(_) => format!("{OUTSIDE}{}/{name}", folder.file_name()?.to_str()?),
        };
        let is_plain = |c: char| c == ' ' || !c.is_whitespace();
        let survives =
            mazeref_text::printable(origin.trim()) == origin && origin.chars().all(is_plain);
        survives.then_some(origin)
    }

    /// The files that an origin may mean.
    fn files(&self, origin: &str) -> Vec<PathBuf> {
        match origin
            .strip_prefix(OUTSIDE)
            .and_then(|rest| rest.split_once('/'))
        {
            _ if origin == BUILT_IN => Vec::new(),
            Some((folder, name)) => (self.folders.iter())
                .filter(|known| known.ends_with(folder) && !known.starts_with(&self.project))
                .map(|known| known.join(name))
                .collect(),
            None => vec![self.project.join(origin)],
        }
    }

    /// Whether a maze from there would have been played, if there were one.
    pub(crate) fn was_asked_for(&self, origin: &str) -> bool {
        let is_searched = |file: &PathBuf| self.searched.iter().any(|top| file.starts_with(top));
        (origin == BUILT_IN && self.has_all_built_in) || self.files(origin).iter().any(is_searched)
    }

    /// Whether a maze from there that is not being played is known to be there no more.
    pub(crate) fn is_gone(&self, origin: &str) -> bool {
        let is_missing = |file: &PathBuf| {
            (file.symlink_metadata()).is_err_and(|error| error.kind() == ErrorKind::NotFound)
        };
        let files = self.files(origin);
        (origin == BUILT_IN && self.has_all_built_in)
            || (!files.is_empty() && files.iter().all(is_missing))
    }
}

/// The same however the path is spelled, as far as it exists.
fn real(path: &Path) -> PathBuf {
    (path.canonicalize().or_else(|_| path::absolute(path))).unwrap_or_else(|_| path.into())
}

fn folder_of(file: &Path) -> PathBuf {
    let parent = file
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    real(parent.unwrap_or(Path::new(".")))
}

//! Finding the files in a folder that may be mazes.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use mazeref_maze::{FileError, Format, Reading};
use mazeref_tournament::Store;

use crate::MazeError;

/// Files that describe a folder, and may well show a maze without being one.
const DOCUMENTS: [&str; 6] = [
    "readme",
    "license",
    "licence",
    "copying",
    "notice",
    "changelog",
];

/// The extensions of source code and documents in which nobody keeps just a maze.
const NOT_MAZES: [&str; 16] = [
    "cs", "css", "go", "html", "ipynb", "java", "js", "log", "md", "pdf", "py", "pyc", "rs", "rst",
    "sh", "ts",
];

/// What a folder and its subfolders hold.
#[derive(Default)]
pub(super) struct Scan {
    /// Files whose content decides.
    pub(super) files: Vec<PathBuf>,
    /// What was passed over unopened.
    pub(super) strays: Vec<PathBuf>,
    pub(super) errors: Vec<MazeError>,
}

impl Scan {
    pub(super) fn of(folder: &Path) -> Self {
        let mut scan = Self::default();
        scan.enter(folder, &mut BTreeSet::new());
        scan
    }

    fn enter(&mut self, folder: &Path, entered: &mut BTreeSet<PathBuf>) {
        let paths = new_entries(folder, entered).unwrap_or_else(|error| {
            self.errors.push(MazeError::Folder(folder.into(), error));
            Vec::new()
        });
        for path in paths {
            match fs::metadata(&path) {
                _ if is_stray_name(&path) || Store::exists(&path) => self.strays.push(path),
                Ok(found) if found.is_dir() => self.enter(&path, entered),
                // Opening a pipe or a device could wait for ever.
                Ok(found) if !found.is_file() => self.strays.push(path),
                // A broken link may have led to a maze, so reading it is left to fail.
                _ => self.files.push(path),
            }
        }
    }
}

/// The folder's entries in order, or none if a link has led back to a folder already entered.
fn new_entries(folder: &Path, entered: &mut BTreeSet<PathBuf>) -> io::Result<Vec<PathBuf>> {
    if !entered.insert(fs::canonicalize(folder)?) {
        return Ok(Vec::new());
    }
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// Hidden files, editors' backups and documents.
fn is_stray_name(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let stem = name.split('.').next().unwrap_or_default();
    let is_backup = name.ends_with('~') || (name.starts_with('#') && name.ends_with('#'));
    stem.is_empty() || is_backup || DOCUMENTS.contains(&stem)
}

/// Whether a file that was found in a folder is there for something other than play.
pub(super) fn is_stray(path: &Path, read: &Result<Reading, FileError>) -> bool {
    let extension = path.extension().unwrap_or_default();
    let ends_with = |known: &[&str]| known.iter().any(|end| extension.eq_ignore_ascii_case(end));
    match read {
        Err(FileError::Io(..)) => false,
        // A file with one of these extensions was a maze once, however little of it is left.
        _ if ends_with(&["maz", "maze", "map", "mz", "num"]) => false,
        Err(FileError::Parse(_, error)) => error.is_foreign() || ends_with(&NOT_MAZES),
        // These are plain enough to be meant, under any name.
        Ok(Reading {
            format: Format::Drawing | Format::Udacity | Format::Num,
            ..
        }) => false,
        Ok(reading) => reading.is_in_program || ends_with(&NOT_MAZES),
    }
}

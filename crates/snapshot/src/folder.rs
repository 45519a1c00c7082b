//! A folder with a snapshot for each maze.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::text::LABEL;
use crate::{ParseError, Snapshot};

const EXTENSION: &str = "snap";
/// More than a million steps take.
const MAX_BYTES: u64 = 256 << 20;

/// A folder with a snapshot for each maze. It need not exist yet.
pub struct Folder(pub PathBuf);

/// Why a snapshot's file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum FolderError {
    /// The system's own error.
    #[error("cannot use {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// The text is wrong.
    #[error("{} {}", .0.display(), .1)]
    Text(PathBuf, ParseError),
}

impl Folder {
    /// The file for a maze. What some system forbids in a name is written as `%` and hex digits.
    fn path(&self, maze: &str) -> PathBuf {
        let escape = |c: char| match c.is_control() || r#"/\:*?"<>|%"#.contains(c) {
            true => format!("%{:02X}", u32::from(c)),
            false => c.to_string(),
        };
        let name: String = maze.chars().map(escape).collect();
        self.0.join(format!("{name}.{EXTENSION}"))
    }

    /// The stored snapshot for a maze, if there is one.
    pub fn read(&self, maze: &str) -> Result<Option<Snapshot>, FolderError> {
        let path = self.path(maze);
        match read_text(&path, MAX_BYTES) {
            Ok(text) => text
                .parse()
                .map(Some)
                .map_err(|error| FolderError::Text(path, error)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(FolderError::Io(path, error)),
        }
    }

    /// Stores a snapshot in one step, so that an interruption leaves the old one whole.
    pub fn write(&self, maze: &str, snapshot: &Snapshot) -> Result<(), FolderError> {
        let path = self.path(maze);
        let draft = path.with_added_extension("draft");
        fs::create_dir_all(&self.0)
            .and_then(|()| fs::write(&draft, snapshot.to_string()))
            .and_then(|()| fs::rename(&draft, &path))
            .map_err(|error| FolderError::Io(path, error))
    }

    /// The snapshots that belong to none of these mazes.
    pub fn stale<'a>(&self, mazes: impl Iterator<Item = &'a str>) -> Vec<PathBuf> {
        let current: HashSet<_> = mazes.map(|maze| self.path(maze)).collect();
        let is_snapshot = |path: &PathBuf| {
            path.extension()
                .is_some_and(|extension| extension == EXTENSION)
                && path.is_file()
                && read_text(path, 64).is_ok_and(|start| start.contains(LABEL))
        };
        let entries = fs::read_dir(&self.0).into_iter().flatten().flatten();
        let paths = entries.map(|entry| entry.path());
        let mut stale: Vec<_> = paths
            .filter(|path| !current.contains(path))
            .filter(is_snapshot)
            .collect();
        stale.sort();
        stale
    }
}

fn read_text(path: &Path, most: u64) -> io::Result<String> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_BYTES {
        return Err(io::Error::other("a snapshot is at most 256 MiB"));
    }
    let mut bytes = Vec::new();
    let decoded = DecodeReaderBytesBuilder::new().strip_bom(true).build(file);
    decoded.take(most).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

//! Reading a maze from a path.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{MAX_FILE_BYTES, ParseError, Reading};
use crate::Maze;

/// Why a file gave no maze.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    /// The file could not be read.
    #[error("cannot read {0}: {1}")]
    Io(PathBuf, io::Error),
    /// The file holds no valid maze.
    #[error("{}", .1.in_file(.0))]
    Parse(PathBuf, ParseError),
}

/// Reads a maze file of any format. [`Reading::of_file`] also says how.
pub fn read_file(path: &Path) -> Result<Maze, FileError> {
    Ok(Reading::of_file(path)?.maze)
}

impl Reading {
    /// Reads a maze file of any format. A pipe will do, and an endless one is cut off at the limit.
    pub fn of_file(path: &Path) -> Result<Self, FileError> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| FileError::Io(path.into(), error))?;
        Self::of(&bytes).map_err(|error| FileError::Parse(path.into(), error))
    }
}

//! Why a store cannot be used.

use std::io;
use std::path::PathBuf;

use super::VERSION;
use crate::changes::Changes;

/// Why a tournament's folder cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{} {problem}", dir.display())]
pub struct StoreError {
    pub(super) dir: PathBuf,
    pub(super) problem: Problem,
}

impl StoreError {
    /// If a plan was refused: how it differs from the stored one, an indented line for each way.
    pub fn changes(&self) -> Option<String> {
        match &self.problem {
            Problem::Changed(changes) => Some(changes.facts()),
            _ => None,
        }
    }

    /// Whether no plan was ever stored there.
    pub fn is_absence(&self) -> bool {
        matches!(self.problem, Problem::Absent)
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error(
        "holds no tournament\n  help: give the folder that was a tournament's --out, or a contest's `final`"
    )]
    Absent,
    #[error(
        "is in use by another tournament\n  help: wait for that one to end, or choose another --out"
    )]
    Busy,
    #[error(
        "holds a version {0} tournament, and this mazeref reads up to version {VERSION}\n  help: install a newer mazeref"
    )]
    Newer(u32),
    #[error(
        "holds matches that were played under other conditions{0}\n  help: to start afresh, choose another --out"
    )]
    Changed(Changes),
    #[error(
        "has no {0} called {1} to forget\n  help: `mazeref standings DIR --csv --matches` shows the names"
    )]
    NothingToForget(&'static str, String),
    #[error("holds a damaged tournament: {0}")]
    Damaged(String),
    #[error(
        "cannot be read or written: {0}\n  help: if the disk is full, make room and run the same command; no stored match is lost"
    )]
    Io(String),
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::Io(error.to_string())
    }
}

impl From<serde_json::Error> for Problem {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

impl From<rusqlite::Error> for Problem {
    fn from(error: rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::{DatabaseCorrupt, NotADatabase, Unknown};
        match error.sqlite_error_code() {
            None | Some(DatabaseCorrupt | NotADatabase | Unknown) => {
                Self::Damaged(error.to_string())
            }
            Some(_) => Self::Io(error.to_string()),
        }
    }
}

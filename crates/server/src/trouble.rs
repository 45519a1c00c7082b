//! What goes wrong for the organiser.

use std::io;
use std::path::{Path, PathBuf};

use mazeref_catalog::MazeError;
use mazeref_report::ReportError;
use mazeref_tournament::{JobError, PlayError, StoreError};

/// Why a contest cannot start, or cannot for now go on. It is never an entrant's fault.
#[derive(Debug, thiserror::Error)]
pub enum Trouble {
    /// The address cannot be taken.
    #[error(
        "cannot listen on {0}: {1}\n  help: choose a free address and port, as in --listen 127.0.0.1:8081"
    )]
    Listen(String, io::Error),
    /// A file of the contest's cannot be read or written.
    #[error("cannot use {0}: {1}")]
    File(PathBuf, io::Error),
    /// The folder or its settings are not as they must be: what is wrong, and the cure.
    #[error("{0}\n  help: {1}")]
    Setup(String, String),
    /// The list of entrants and submissions failed.
    #[error("cannot use contest.sqlite: {0}")]
    Ledger(#[from] rusqlite::Error),
    /// The mazes cannot be played.
    #[error(transparent)]
    Mazes(#[from] MazeError),
    /// A bot could not be loaded.
    #[error(transparent)]
    Load(#[from] mazeref_loader::Trouble),
    /// Matches could not be played.
    #[error(transparent)]
    Play(#[from] PlayError),
    /// Matches could not be stored or read.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// A job could not be started.
    #[error(transparent)]
    Job(#[from] JobError),
    /// A report could not be written.
    #[error(transparent)]
    Report(#[from] ReportError),
    /// The system refused something else.
    #[error("the system failed: {0}")]
    System(#[from] io::Error),
}

impl Trouble {
    pub(crate) fn file(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::File(path.into(), cause)
    }

    pub(crate) fn setup(what: impl ToString, help: impl ToString) -> Self {
        Self::Setup(what.to_string(), help.to_string())
    }

    pub(crate) fn is_full_disk(&self) -> bool {
        use io::ErrorKind::{QuotaExceeded, StorageFull};
        match self {
            Self::File(_, cause) | Self::System(cause) => {
                matches!(cause.kind(), StorageFull | QuotaExceeded)
            }
            Self::Ledger(cause) => cause.sqlite_error_code() == Some(rusqlite::ErrorCode::DiskFull),
            _ => false,
        }
    }
}

//! Why results cannot be written.

use std::io;
use std::path::PathBuf;

use mazeref_tournament::StoreError;

/// Why results cannot be written.
#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    /// The tournament cannot be read.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The store has a match's result and not its record.
    #[error("a stored match has lost its replies")]
    LostRecord,
    /// A row could not be written.
    #[error(transparent)]
    Csv(#[from] csv::Error),
    /// The system refused.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// Someone's own page is where the report would go.
    #[error("cannot write {}: another page is there\n  help: move that page, then write the report again", .0.display())]
    NotOurs(PathBuf),
    /// The folder for a public site has files that give the mazes away.
    #[error("{} holds a tournament or its replays, which give the mazes away\n  help: choose a new folder for --public", .0.display())]
    NotPublic(PathBuf),
    /// A folder with no tournament has a file that the results would replace.
    #[error("{} is in the way of the results\n  help: move it, or choose another --out", .0.display())]
    InTheWay(PathBuf),
}

//! Snapshots: a match as text that a person can review, and that later play is compared with.

mod compare;
mod folder;
mod text;

pub use compare::{Difference, Verdict};
pub use folder::{Folder, FolderError};
pub use text::{ParseError, Snapshot};

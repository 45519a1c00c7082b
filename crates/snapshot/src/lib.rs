//! Snapshots: a match as text that a person can review, and that later play is compared with. It
//! must not start a bot, or print.
//!
//! A [`Suite`] pairs mazes with their files. Each [`Case`] of it is examined, by a caller who plays
//! the matches, and the suite then stores what it should and gives a [`Report`].

mod compare;
mod examine;
mod finding;
mod folder;
mod origin;
mod parse;
mod report;
mod suite;
mod text;

pub use examine::Examined;
use finding::Finding;
pub use finding::Mode;
pub use folder::FolderError;
pub use origin::{Choice, Source};
pub use parse::ParseError;
pub use report::Report;
pub use suite::{Case, Subject, Suite};
use text::Snapshot;

//! The record of a match, and its file format. It must not start a bot, or draw anything.
//!
//! A [`Record`] holds only what the rules cannot work out: the maze, the limits, the seed, what the
//! bot decided, and the outcome. Positions, fouls and scores come from playing it again. Each set of
//! rules has a module here for its part of a record, and [`Play`] lists them.

mod format;
mod limits;
mod log;
pub mod mms;
mod play;
mod read;
mod record;
mod udacity;
mod verify;
mod write;

pub use format::StoredMaze;
pub use limits::{Limits, MAX_STEPS};
pub use log::Log;
pub use play::{Play, Ruled, Totals, Under};
pub use read::{Opened, ReadError};
pub use record::{Record, with_stderr};
pub use udacity::{Beliefs, Remark, Replies, Summary, Udacity, WrongBelief};
pub use verify::Disagreement;

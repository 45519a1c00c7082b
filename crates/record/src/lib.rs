//! The record of a match, and its file format.
//!
//! A [`Record`] holds only what the rules cannot work out: the maze, the limits, the seed, the
//! replies and the outcome. Positions, fouls and scores come from playing it again.

mod beliefs;
mod format;
mod input;
mod limits;
mod log;
mod read;
mod record;
mod replies;
mod summary;
mod verify;
mod write;

pub use beliefs::{Beliefs, WrongBelief};
pub use format::StoredMaze;
pub use limits::{Limits, MAX_STEPS};
pub use log::Log;
pub use read::{Opened, ReadError};
pub use record::{Record, with_stderr};
pub use replies::{Remark, Replies};
pub use summary::Summary;
pub use verify::Disagreement;

//! The rules of a match, as a pure state machine: no I/O, no clock.
//!
//! Ask a [`Match`] what the bot senses, give it the bot's action, and repeat until it is over.

mod foul;
pub mod mms;
mod play;
mod score;
mod step;

pub use foul::{Foul, Fouls};
pub use play::Match;
pub use score::Score;
pub use step::{Event, Pose, Step};

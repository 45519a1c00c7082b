//! Each set of rules as a pure state machine. It must not read, write or look at a clock.
//!
//! [`Rules`] names them, and answers what does not depend on a match. The items beside it are
//! Udacity's, which are the default.

pub mod mms;
mod rules;
mod score;
mod udacity;

pub use rules::{Rules, Words};
pub use score::Score;
pub use udacity::{Event, Foul, Fouls, Match, Pose, Step};

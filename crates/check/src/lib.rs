//! Checks that a bot speaks the protocol well, and says how to cure it if not.
//!
//! It judges manners, not skill: a bot that never finds the goal can pass.

mod checks;
mod conversation;
mod first_match;
mod mazes;
mod report;

pub use checks::check;
pub use report::{Check, Verdict};

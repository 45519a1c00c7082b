//! Checks that a bot speaks the protocol well, and says how to cure it if not.
//!
//! It judges manners, not skill: a bot that never finds the goal can pass.

mod checks;
mod first_match;
mod mazes;
mod mms;
mod report;
mod subject;

pub use checks::check;
pub use report::{Check, Verdict};

//! Referees one match: the rules, a child process and the protocol between them give a record.

mod bot;
mod denial;
mod failure;
mod play;

pub use bot::Bot;
pub use failure::quote;
pub use play::{GRACE, MAX_SEED, NamedMaze, Played, Setup, Trouble, play};

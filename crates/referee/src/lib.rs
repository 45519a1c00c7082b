//! Referees one match: the rules, a child process and the protocol between them give a record.

mod bot;
mod disk;
mod failure;
mod hints;
mod play;
mod shapes;

pub use bot::Bot;
pub use disk::check_room;
pub use failure::quote;
pub use hints::Hint;
pub use play::{GRACE, MAX_SEED, NamedMaze, Played, Setup, Trouble, play};
pub use shapes::Shapes;

//! Referees one match: the rules, a child process and the protocol between them give a record.
//!
//! It is handed a bot that is ready to start. It must not find or build one, know of any other
//! match, or print.

mod advice;
mod bot;
mod cause;
mod channel;
mod conversation;
mod disk;
mod failure;
mod hints;
mod mms;
mod play;
mod shapes;
mod twist;
mod udacity;

pub use advice::foul_help;
pub use bot::{Alias, Bot};
pub use cause::{cause, missing_module};
pub use disk::check_disk_space;
pub use failure::Lapse;
pub use hints::{Hint, tells_of_denial};
pub use play::{MAX_SEED, NamedMaze, Played, Setup, Trouble, play, play_twisted};
pub use shapes::Shapes;
pub use twist::Twist;
pub use udacity::GRACE;

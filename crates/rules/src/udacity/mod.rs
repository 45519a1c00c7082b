//! Udacity's rules. Ask a [`Match`] what the bot senses, give it the bot's action, and repeat until
//! it is over.

mod foul;
mod play;
mod step;

pub use foul::{Foul, Fouls};
pub use play::Match;
pub use step::{Event, Pose, Step};

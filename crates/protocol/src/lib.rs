//! Write a mazeref bot in Rust.
//!
//! Implement [`Bot`], and hand it to [`run`], which speaks the protocol on stdin and stdout. This
//! crate knows the messages alone: judging a move is left to the referee.
//!
//! ```no_run
//! use mazeref_protocol::{Bot, Reply, Rotation, Sense};
//!
//! struct LeftHand;
//!
//! impl Bot for LeftHand {
//!     fn step(&mut self, sense: &Sense) -> Reply {
//!         match Rotation::ALL.into_iter().find(|&way| sense.sensors.toward(way) > 0) {
//!             Some(way) => Reply::go(way, 1),
//!             None => Reply::go(Rotation::Right, 0).with_note("a dead end"),
//!         }
//!     }
//! }
//!
//! fn main() -> std::io::Result<()> {
//!     mazeref_protocol::run("left-hand", |_start| LeftHand)
//! }
//! ```

mod belief;
mod bot;
mod decode;
mod reply;
mod request;
#[cfg(test)]
mod schema;

pub use belief::Belief;
pub use bot::{Bot, run};
pub use mazeref_maze::{Cell, Heading, Rotation};
pub use reply::{Action, Mark, Reply};
pub use request::{Outcome, Phase, Sense, Sensors, Start};

/// The referee's side of the protocol. A bot needs none of it, and it may change in any release.
#[doc(hidden)]
pub mod referee {
    pub use crate::decode::{DecodeError, Decoded, MAX_LINE, decode_ready, decode_reply};
    pub use crate::request::{End, Request};
}

//! Starts, limits, confines and ends a child process that speaks in lines. It knows nothing of mazes.
//!
//! A [`Child`] stands for a whole tree of processes. Nothing that the tree does can block the caller or use up its
//! memory, and nothing of the tree outlives the `Child`.
//!
//! On Linux each tree hangs from a *keeper*: this program, run again in a hidden role that it takes up before `main`.
//! Any binary that links this crate can therefore start children, test binaries too. Elsewhere a small portable
//! backend gives the time limits, but no sandbox, memory limit or fair clock.

#![allow(unsafe_code, reason = "the workspace's platform code lives here")]

mod batch;
mod child;
mod clock;
mod command;
mod excerpt;
mod fault;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(any(test, not(target_os = "linux")))]
mod portable;
mod program;
mod replies;
mod sandbox;
mod spawn_error;
#[cfg(all(test, unix))]
mod tests;
mod tree;
mod watch;

pub use batch::{Finished, run_to_end};
pub use child::{Child, Remains};
pub use command::{Command, Options};
pub use fault::{Exit, Fault};
#[cfg(target_os = "linux")]
use linux as platform;
pub use platform::{allowed_cores, peak_memory, pin_thread};
#[cfg(not(target_os = "linux"))]
use portable as platform;
pub use sandbox::{Sandbox, SandboxError};
pub use spawn_error::SpawnError;

/// Does nothing: the hidden role is taken up before `main`.
pub fn init() {}

//! Starts, limits, confines and ends a child process that speaks in lines. It knows nothing of mazes.
//!
//! A [`Child`] stands for a whole tree of processes. Nothing that the tree does can block the caller or use up its
//! memory, and nothing of the tree outlives the `Child`.
//!
//! On Linux each tree hangs from a *keeper*: this program, run again in a hidden role that it takes up before `main`.
//! Any binary that links this crate can therefore start children, test binaries too. Elsewhere a tree is a process
//! group or a job object, with limits on time and memory, but no sandbox or fair clock.

#![allow(unsafe_code, reason = "the workspace's platform code lives here")]

mod child;
mod clock;
mod command;
mod excerpt;
mod fault;
mod files;
mod home;
mod program;
mod replies;
mod run_to_end;
mod runtimes;
mod sandbox_error;
mod spawn_error;
mod stop;
#[cfg(all(test, unix))]
mod tests;
mod tree;
mod watch;

#[cfg(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
#[path = "linux/mod.rs"]
mod platform;
#[cfg(not(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64")
)))]
#[path = "portable/mod.rs"]
mod platform;

pub use child::{Child, Remains};
pub use command::{Command, Options};
pub use fault::{Doing, Exit, Fault};
pub use files::{
    PrivateFolder, has_run_bit, keep_from_others, make_link, open_folder, open_lock, real_path,
    set_run_bit, sync_folder,
};
pub use home::relative_to_home;
pub use platform::{
    Pinned, Sandbox, allow_open_files_for, allowed_cores, freeze_access_times, pin_thread,
    remove_tree,
};
pub use run_to_end::{Finished, run_to_end};
pub use sandbox_error::SandboxError;
pub use spawn_error::SpawnError;
pub use stop::stop_requested;

//! The Linux backend.
//!
//! ```text
//! referee thread ── socket ── keeper ── child ── its descendants
//!        └───────────── three pipes ──────┘
//! ```
//!
//! The keeper starts the child, adopts its orphans, and kills and reaps them all when the child exits, when it is told
//! to, or when the socket closes because we have died. It then waits for the next order, so its own start-up is paid
//! once for each thread, and each child is forked from a small process with one thread.

mod activity;
mod census;
mod cores;
mod exec;
mod keeper;
mod keeper_handle;
mod launch;
mod machine_load;
mod meter;
mod open_files;
mod procfs;
mod read_first;
mod sandbox;
#[cfg(test)]
mod tests;
mod waits;
mod wire;

pub use cores::{Pinned, allowed_cores, pin_thread};
pub(crate) use launch::launch;
pub use open_files::allow_open_files_for;
pub use sandbox::{Sandbox, freeze_access_times, remove_tree};

/// Turns a C call's -1 into the error that it stands for.
fn check<T: PartialEq + From<i8>>(result: T) -> std::io::Result<T> {
    if result == T::from(-1) {
        return Err(std::io::Error::last_os_error());
    }
    Ok(result)
}

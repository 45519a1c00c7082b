//! Tests with real processes.

mod conversation;
mod launch;
#[allow(dead_code, unreachable_pub, clippy::duplicate_mod)]
#[path = "../portable/mod.rs"]
mod portable;

use std::path::Path;
use std::time::{Duration, Instant};

use crate::{Child, Command, Fault};

/// A deadline that a working child never meets.
pub(crate) const AMPLE: Duration = Duration::from_secs(20);

/// A deadline for a child that is meant to miss it.
pub(crate) const BRIEF: Duration = Duration::from_millis(150);

pub(crate) fn sh(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args = vec!["-c".into(), script.into()];
    command
}

pub(crate) async fn ask(child: &mut Child) -> Result<String, Fault> {
    child.exchange(b"?\n", child.clock() + AMPLE).await
}

/// Whether a process exists and is more than a zombie.
pub(crate) fn is_alive(pid: &str) -> bool {
    if cfg!(target_os = "linux") {
        let stat = std::fs::read_to_string(Path::new("/proc").join(pid).join("stat"));
        return stat.is_ok_and(|stat| !stat.contains(") Z "));
    }
    // SAFETY: `kill` takes no pointer, and signal 0 is never sent.
    unsafe { libc::kill(pid.parse().unwrap(), 0) == 0 }
}

pub(crate) fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < AMPLE, "waited in vain");
        std::thread::sleep(Duration::from_millis(2));
    }
}

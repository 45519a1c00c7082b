//! Our end of a keeper: starts one, and keeps it for this thread's next child.

use std::cell::RefCell;
use std::io;
use std::net::Shutdown;
use std::os::fd::{AsRawFd, OwnedFd, RawFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};
use rustix::thread::{CpuSet, sched_getaffinity};

use super::keeper;
use crate::watch::KILL_TIME;

thread_local! {
    /// One that does not confine, and one that does.
    static IDLE: RefCell<[Option<KeeperHandle>; 2]> = const { RefCell::new([None, None]) };
}

/// A keeper. Dropping it ends the keeper and its tree.
pub(super) struct KeeperHandle {
    pub(super) socket: UnixStream,
    process: std::process::Child,
    /// The cores that the keeper inherited, and hands on.
    cores: Option<CpuSet>,
    /// A keeper gives up some powers for good before it confines a child.
    confines: bool,
}

impl KeeperHandle {
    /// An idle keeper that runs on this thread's cores.
    pub(super) fn take(confines: bool) -> io::Result<Self> {
        let cores = sched_getaffinity(None).ok();
        // An idle keeper has nothing to say, so its socket is readable only if it has died.
        let fits = |handle: &Self| handle.cores == cores && !handle.has_news(Timespec::default());
        let idle = IDLE.with_borrow_mut(|idle| idle[usize::from(confines)].take());
        if let Some(handle) = idle.filter(fits) {
            return Ok(handle);
        }
        let (socket, theirs) = UnixStream::pair()?;
        // This path still leads to our own code after the binary has been replaced.
        let process = Command::new("/proc/self/exe")
            .arg0(keeper::NAME.to_string_lossy().as_ref())
            .env(keeper::ROLE, "1")
            .current_dir("/")
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            // A signal to our whole group must leave the keeper to clear up.
            .process_group(0)
            .spawn()?;
        Ok(Self {
            socket,
            process,
            cores,
            confines,
        })
    }

    /// Keeps a keeper whose tree has gone for the next child.
    pub(super) fn give_back(self) {
        let _ = IDLE.try_with(|idle| idle.borrow_mut()[usize::from(self.confines)].replace(self));
    }

    pub(super) fn pid(&self) -> i32 {
        self.process.id().cast_signed()
    }

    /// Undoes a SIGSTOP, which an unconfined child can send to its parent.
    pub(super) fn rouse(&self) {
        let _ = kill_process(Pid::from_child(&self.process), Signal::CONT);
    }

    /// Whether a message, or the keeper's end, comes within `patience`.
    pub(super) fn has_news(&self, patience: Timespec) -> bool {
        let mut fds = [PollFd::new(&self.socket, PollFlags::IN)];
        rustix::io::retry_on_intr(|| poll(&mut fds, Some(&patience))).is_ok_and(|ready| ready > 0)
    }
}

impl AsRawFd for KeeperHandle {
    fn as_raw_fd(&self) -> RawFd {
        self.socket.as_raw_fd()
    }
}

impl Drop for KeeperHandle {
    fn drop(&mut self) {
        let _ = self.socket.shutdown(Shutdown::Write);
        self.rouse();
        let _ = self.socket.set_read_timeout(Some(KILL_TIME));
        // The socket closes when the keeper exits. If it is stuck, it is left to finish alone.
        if io::copy(&mut &self.socket, &mut io::sink()).is_ok() {
            let _ = self.process.wait();
        } else {
            let _ = self.process.try_wait();
        }
    }
}

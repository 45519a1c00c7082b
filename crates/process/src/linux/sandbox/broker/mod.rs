//! Answers, in the keeper, the calls that neither Landlock nor a filter can judge.
//!
//! A child can change a path in its memory after we have read it. So a call that is safe only for some paths is never
//! let through: the keeper checks its own copy of the path, and does the work itself.

mod attributes;
mod caller;
mod sockets;
mod temp_files;

use std::fs;
use std::io;
use std::mem::{offset_of, zeroed};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, OwnedFd};
use std::path::PathBuf;

use rustix::io::Errno;

use caller::Caller;

pub(in crate::platform) struct Broker {
    listener: OwnedFd,
    writable: Writable,
    max_memory: u64,
    /// All the shared anonymous memory that the tree has mapped. It can stay in use without being resident in any
    /// process, so it counts in full and for good.
    shared_memory: u64,
    /// How many sockets the tree has given a name.
    named_sockets: usize,
}

/// How a call succeeds.
enum Answer {
    /// We have done the work, and the call returns this.
    Done(i32),
    /// The kernel is to carry it out after all.
    Proceed,
}

impl Broker {
    /// The last of the `writable` folders is the scratch folder.
    pub(super) fn new(listener: OwnedFd, writable: Vec<PathBuf>, max_memory: u64) -> Self {
        Self {
            listener,
            writable: Writable(writable),
            max_memory,
            shared_memory: 0,
            named_sockets: 0,
        }
    }

    /// The tree's shared memory, if that has passed the limit.
    pub(in crate::platform) fn excess(&self) -> Option<u64> {
        Some(self.shared_memory).filter(|&used| used > self.max_memory)
    }

    /// Answers one call. The descriptor must be readable.
    pub(in crate::platform) fn serve(&mut self) {
        let listener = self.listener.as_raw_fd();
        // SAFETY: zeroes are valid for both structures, and each request takes the structure that it is given.
        unsafe {
            let mut call: libc::seccomp_notif = zeroed();
            if libc::ioctl(listener, libc::SECCOMP_IOCTL_NOTIF_RECV, &mut call) != 0 {
                return;
            }
            let mut answer: libc::seccomp_notif_resp = zeroed();
            answer.id = call.id;
            match self.decide(&call) {
                Ok(Answer::Done(value)) => answer.val = value.into(),
                Ok(Answer::Proceed) => answer.flags = libc::SECCOMP_USER_NOTIF_FLAG_CONTINUE as u32,
                Err(error) => answer.error = -error.raw_os_error().unwrap_or(libc::EPERM),
            }
            libc::ioctl(listener, libc::SECCOMP_IOCTL_NOTIF_SEND, &mut answer);
        }
    }

    fn decide(&mut self, call: &libc::seccomp_notif) -> io::Result<Answer> {
        let caller = Caller::new(self.listener.as_fd(), call);
        let writable = &self.writable;
        let [a, b, c, d, ..] = call.data.args;
        match call.data.nr.into() {
            libc::SYS_mmap => {
                self.shared_memory = self.shared_memory.saturating_add(b);
                self.excess()
                    .map_or(Ok(Answer::Proceed), |_| Err(Errno::NOMEM.into()))
            }
            libc::SYS_sysinfo => {
                Ok(describe_machine(caller, a, self.max_memory).unwrap_or(Answer::Proceed))
            }
            libc::SYS_fchmod => attributes::chmod(writable, &caller.open(a, 0, 0)?, b),
            libc::SYS_fchmodat => attributes::chmod(writable, &caller.open(a, b, 0)?, c),
            libc::SYS_utimensat => attributes::touch(writable, &caller.open(a, b, d)?, caller, c),
            libc::SYS_bind => sockets::bind(writable, caller, [a, b, c], &mut self.named_sockets),
            libc::SYS_connect => sockets::connect(writable, caller, [a, b, c]),
            libc::SYS_openat => temp_files::open(writable, caller, b, c),
            #[cfg(target_arch = "aarch64")]
            libc::SYS_linkat => temp_files::link(writable, caller, b, d),
            #[cfg(target_arch = "aarch64")]
            libc::SYS_unlinkat => temp_files::unlink(writable, caller, b),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_open => temp_files::open(writable, caller, a, b),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_link => temp_files::link(writable, caller, a, b),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_unlink => temp_files::unlink(writable, caller, a),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_chmod => {
                attributes::chmod(writable, &caller.open(libc::AT_FDCWD as u64, a, 0)?, b)
            }
            _ => Err(Errno::PERM.into()),
        }
    }
}

impl AsFd for Broker {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.listener.as_fd()
    }
}

/// Answers `sysinfo` as an idle machine would whose memory is the tree's limit.
fn describe_machine(caller: Caller<'_>, address: u64, max_memory: u64) -> io::Result<Answer> {
    let real = rustix::system::sysinfo();
    let memory = max_memory.min(real.totalram.saturating_mul(real.mem_unit.into()));
    let mut bytes = [0; size_of::<libc::sysinfo>()];
    let mut set = |at: usize, value: &[u8]| bytes[at..][..value.len()].copy_from_slice(value);
    set(
        offset_of!(libc::sysinfo, uptime),
        &real.uptime.to_ne_bytes(),
    );
    set(offset_of!(libc::sysinfo, totalram), &memory.to_ne_bytes());
    set(offset_of!(libc::sysinfo, freeram), &memory.to_ne_bytes());
    set(offset_of!(libc::sysinfo, mem_unit), &1u32.to_ne_bytes());
    caller.write(address, &bytes)?;
    Ok(Answer::Done(0))
}

/// The real paths of the folders that the tree may write in.
struct Writable(Vec<PathBuf>);

impl Writable {
    fn scratch(&self) -> &PathBuf {
        self.0.last().expect("every tree has a scratch folder")
    }

    /// A path to exactly this file, if it lies in one of them.
    fn approve(&self, file: &OwnedFd) -> io::Result<String> {
        let handle = format!("/proc/self/fd/{}", file.as_raw_fd());
        let place = fs::read_link(&handle)?;
        if !self.0.iter().any(|dir| place.starts_with(dir)) {
            return Err(Errno::PERM.into());
        }
        Ok(handle)
    }
}

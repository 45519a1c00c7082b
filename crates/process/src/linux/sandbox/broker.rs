//! Answers, in the keeper, the calls that neither Landlock nor a filter can judge.
//!
//! Landlock does not check changes of mode or time, and a filter cannot see a path. Yet a linker must mark its output
//! executable. So the keeper opens the file, checks where the open file lies, and makes the change itself: the child
//! cannot swap the path in between.

use std::ffi::{CStr, CString, OsStr};
use std::fs::{self, File};
use std::io;
use std::mem::zeroed;
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use rustix::fs::{AtFlags, CWD, Mode, OFlags, Timespec, Timestamps, UTIME_NOW};
use rustix::io::Errno;

pub(in crate::platform) struct Broker {
    listener: OwnedFd,
    writable: Vec<PathBuf>,
    max_memory: u64,
    /// All the shared anonymous memory that the tree has mapped. It can stay in use without being resident in any
    /// process, so it counts in full and for good.
    shared_memory: u64,
}

impl Broker {
    pub(super) fn new(listener: OwnedFd, writable: Vec<PathBuf>, max_memory: u64) -> Self {
        Self {
            listener,
            writable,
            max_memory,
            shared_memory: 0,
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
            match self.decide(Caller(call.pid), call.data.nr.into(), call.data.args) {
                Ok(flags) => answer.flags = flags,
                Err(error) => answer.error = -error.raw_os_error().unwrap_or(libc::EPERM),
            }
            libc::ioctl(listener, libc::SECCOMP_IOCTL_NOTIF_SEND, &mut answer);
        }
    }

    /// Returns the flags of a successful answer.
    fn decide(&mut self, caller: Caller, call: i64, args: [u64; 6]) -> io::Result<u32> {
        let [first, second, third, fourth, ..] = args;
        match call {
            libc::SYS_mmap => {
                self.shared_memory = self.shared_memory.saturating_add(second);
                return match self.excess() {
                    None => Ok(libc::SECCOMP_USER_NOTIF_FLAG_CONTINUE as u32),
                    Some(_) => Err(Errno::NOMEM.into()),
                };
            }
            #[cfg(target_arch = "x86_64")]
            libc::SYS_chmod => {
                self.chmod(&caller.open(libc::AT_FDCWD as u64, first, 0)?, second)?
            }
            libc::SYS_fchmod => self.chmod(&caller.open(first, 0, 0)?, second)?,
            libc::SYS_fchmodat => self.chmod(&caller.open(first, second, 0)?, third)?,
            libc::SYS_utimensat => {
                let file = caller.open(first, second, fourth)?;
                let times = caller.times(third)?;
                rustix::fs::utimensat(CWD, self.approve(&file)?, &times, AtFlags::empty())?;
            }
            _ => return Err(Errno::PERM.into()),
        }
        Ok(0)
    }

    fn chmod(&self, file: &OwnedFd, mode: u64) -> io::Result<()> {
        // Never set-user-ID.
        let mode = Mode::from_raw_mode(mode as u32 & 0o777);
        Ok(rustix::fs::chmod(self.approve(file)?, mode)?)
    }

    /// A path to exactly this file, if it lies in a writable folder.
    fn approve(&self, file: &OwnedFd) -> io::Result<String> {
        let handle = format!("/proc/self/fd/{}", file.as_raw_fd());
        let place = fs::read_link(&handle)?;
        if !self.writable.iter().any(|dir| place.starts_with(dir)) {
            return Err(Errno::PERM.into());
        }
        Ok(handle)
    }
}

impl AsFd for Broker {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.listener.as_fd()
    }
}

/// The thread that waits for an answer.
#[derive(Clone, Copy)]
struct Caller(u32);

impl Caller {
    /// Opens the file that the caller means by a descriptor and the address of a path, which may be null.
    fn open(self, descriptor: u64, path: u64, flags: u64) -> io::Result<OwnedFd> {
        let own = PathBuf::from(format!("/proc/{}", self.0));
        let mut whole = match descriptor as i32 {
            libc::AT_FDCWD => own.join("cwd"),
            descriptor => own.join(format!("fd/{descriptor}")),
        };
        let mut how = OFlags::PATH | OFlags::CLOEXEC;
        if path != 0 {
            let path = self.string(path)?;
            let path = Path::new(OsStr::from_bytes(path.as_bytes()));
            // glibc reaches a descriptor by this name.
            whole = match path.strip_prefix("/proc/self") {
                Ok(rest) => own.join(rest),
                Err(_) => whole.join(path),
            };
            how.set(
                OFlags::NOFOLLOW,
                flags as i32 & libc::AT_SYMLINK_NOFOLLOW != 0,
            );
        }
        Ok(rustix::fs::open(whole, how, Mode::empty())?)
    }

    fn times(self, address: u64) -> io::Result<Timestamps> {
        let mut words = [0, UTIME_NOW, 0, UTIME_NOW].map(i64::to_ne_bytes);
        if address != 0 {
            self.memory()?
                .read_exact_at(words.as_flattened_mut(), address)?;
        }
        let time = |at: usize| Timespec {
            tv_sec: i64::from_ne_bytes(words[at]),
            tv_nsec: i64::from_ne_bytes(words[at + 1]),
        };
        Ok(Timestamps {
            last_access: time(0),
            last_modification: time(2),
        })
    }

    fn string(self, address: u64) -> io::Result<CString> {
        let mut bytes = [0; libc::PATH_MAX as usize];
        let length = self.memory()?.read_at(&mut bytes, address)?;
        let string = CStr::from_bytes_until_nul(&bytes[..length]);
        Ok(string.map_err(|_| Errno::NAMETOOLONG)?.into())
    }

    fn memory(self) -> io::Result<File> {
        File::open(format!("/proc/{}/mem", self.0))
    }
}

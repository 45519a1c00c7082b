//! The thread that waits for the broker's answer: its memory, its paths and its descriptors.

use std::ffi::{CStr, OsStr};
use std::fs::{self, File};
use std::io;
use std::os::fd::{AsRawFd, BorrowedFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};
use rustix::io::Errno;

use crate::platform::check;

#[derive(Clone, Copy)]
pub(super) struct Caller<'a> {
    listener: BorrowedFd<'a>,
    /// The kernel's name for the call.
    call: u64,
    thread: u32,
}

impl<'a> Caller<'a> {
    pub(super) fn new(listener: BorrowedFd<'a>, call: &libc::seccomp_notif) -> Self {
        Self {
            listener,
            call: call.id,
            thread: call.pid,
        }
    }

    /// Opens the file that the caller means by a descriptor and the address of a path, which may be null.
    pub(super) fn open(self, descriptor: u64, path: u64, flags: u64) -> io::Result<OwnedFd> {
        let mut how = OFlags::PATH | OFlags::CLOEXEC;
        let whole = if path == 0 {
            self.start(descriptor as i32)
        } else {
            let follow = flags as i32 & libc::AT_SYMLINK_NOFOLLOW == 0;
            how.set(OFlags::NOFOLLOW, !follow);
            self.resolve(descriptor as i32, &self.path(path)?)
        };
        Ok(rustix::fs::open(whole, how, Mode::empty())?)
    }

    /// Our way to what the caller means by `path`, starting from `descriptor`.
    pub(super) fn resolve(self, descriptor: i32, path: &Path) -> PathBuf {
        // glibc reaches a descriptor by this name.
        match path.strip_prefix("/proc/self") {
            Ok(rest) => self.own(rest),
            Err(_) => self.start(descriptor).join(path),
        }
    }

    pub(super) fn path(self, address: u64) -> io::Result<PathBuf> {
        let mut bytes = [0; libc::PATH_MAX as usize];
        let length = self.memory(false)?.read_at(&mut bytes, address)?;
        let string = CStr::from_bytes_until_nul(&bytes[..length]);
        Ok(OsStr::from_bytes(string.map_err(|_| Errno::NAMETOOLONG)?.to_bytes()).into())
    }

    pub(super) fn read(self, address: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.memory(false)?.read_exact_at(bytes, address)
    }

    pub(super) fn write(self, address: u64, bytes: &[u8]) -> io::Result<()> {
        self.memory(true)?.write_all_at(bytes, address)
    }

    /// The flags with which one of its descriptors is open.
    pub(super) fn flags_of(self, descriptor: i32) -> io::Result<OFlags> {
        let info = fs::read_to_string(self.own(format!("fdinfo/{descriptor}")));
        let flags = info.ok().and_then(|info| {
            let octal = info.lines().find_map(|line| line.strip_prefix("flags:"))?;
            u32::from_str_radix(octal.trim(), 8).ok()
        });
        Ok(OFlags::from_bits_retain(flags.ok_or(Errno::BADF)?))
    }

    /// Gives it a descriptor for `file`, in place of `old` if there is one, and returns that descriptor's number.
    pub(super) fn give(self, file: &OwnedFd, flags: OFlags, old: Option<i32>) -> io::Result<i32> {
        let gift = libc::seccomp_notif_addfd {
            id: self.call,
            flags: old.map_or(0, |_| libc::SECCOMP_ADDFD_FLAG_SETFD as u32),
            srcfd: file.as_raw_fd() as u32,
            newfd: old.unwrap_or(0) as u32,
            newfd_flags: (flags & OFlags::CLOEXEC).bits(),
        };
        let listener = self.listener.as_raw_fd();
        // SAFETY: the request takes the structure that it is given.
        check(unsafe { libc::ioctl(listener, libc::SECCOMP_IOCTL_NOTIF_ADDFD, &gift) })
    }

    fn memory(self, write: bool) -> io::Result<File> {
        let memory = File::options()
            .read(true)
            .write(write)
            .open(self.own("mem"))?;
        let listener = self.listener.as_raw_fd();
        // If the caller has been killed, its number may by now be a stranger's.
        // SAFETY: the request reads the `u64` that it is given.
        check(unsafe { libc::ioctl(listener, libc::SECCOMP_IOCTL_NOTIF_ID_VALID, &self.call) })?;
        Ok(memory)
    }

    fn start(self, descriptor: i32) -> PathBuf {
        match descriptor {
            libc::AT_FDCWD => self.own("cwd"),
            descriptor => self.own(format!("fd/{descriptor}")),
        }
    }

    fn own(self, name: impl AsRef<Path>) -> PathBuf {
        Path::new(&format!("/proc/{}", self.thread)).join(name)
    }
}

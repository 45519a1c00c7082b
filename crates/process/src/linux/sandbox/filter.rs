//! Installs the policy on system calls as a seccomp filter.

use std::io;
use std::os::fd::{FromRawFd, OwnedFd};

use super::bpf;
use super::policy::{Policy, SIGNAL_ABI};
use crate::platform::check;

/// The version of Landlock that came with `SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV`, in Linux 5.19.
const STEADY_WAIT_ABI: i32 = 2;

/// Fails unless the kernel has the filters that we need.
pub(super) fn probe() -> io::Result<()> {
    let action = libc::SECCOMP_RET_USER_NOTIF;
    // SAFETY: the pointer is to a live local of the type that this operation reads.
    let found = unsafe {
        libc::syscall(
            libc::SYS_seccomp,
            libc::SECCOMP_GET_ACTION_AVAIL,
            0,
            &action,
        )
    };
    check(found).map(drop)
}

pub(super) struct Filter {
    pub(super) landlock_abi: i32,
    /// Compiled beforehand, where the policy is the same for every process.
    ready: Option<Vec<libc::sock_filter>>,
}

impl Filter {
    pub(super) fn new(landlock_abi: i32) -> Self {
        let compile = || bpf::compile(&Policy::new(landlock_abi, 0), true);
        let ready = (landlock_abi >= SIGNAL_ABI).then(compile);
        Self {
            landlock_abi,
            ready,
        }
    }

    /// Filters the calling process. Returns the descriptor on which its questions for the broker arrive.
    pub(super) fn install(&self) -> io::Result<Option<OwnedFd>> {
        let compile = |has_broker| {
            let pid = rustix::process::getpid().as_raw_pid();
            bpf::compile(&Policy::new(self.landlock_abi, pid), has_broker)
        };
        let mut flags = libc::SECCOMP_FILTER_FLAG_NEW_LISTENER;
        if self.landlock_abi >= STEADY_WAIT_ABI {
            // Otherwise a signal restarts a call that the broker has already carried out.
            flags |= libc::SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV;
        }
        let loaded = match &self.ready {
            Some(ready) => load(ready, flags),
            None => load(&compile(true), flags),
        };
        match loaded {
            // SAFETY: with this flag the kernel returns a new descriptor.
            Ok(listener) => Ok(Some(unsafe { OwnedFd::from_raw_fd(listener) })),
            // A process can have one broker, and some containers bring their own.
            Err(error) if error.raw_os_error() == Some(libc::EBUSY) => {
                load(&compile(false), 0).map(|_| None)
            }
            Err(error) => Err(error),
        }
    }
}

fn load(instructions: &[libc::sock_filter], flags: libc::c_ulong) -> io::Result<i32> {
    let program = libc::sock_fprog {
        len: instructions.len().try_into().map_err(io::Error::other)?,
        filter: instructions.as_ptr().cast_mut(),
    };
    // Before Linux 5.16 a filter also slows its process down with Spectre mitigations, unless told not to.
    let flags = flags | libc::SECCOMP_FILTER_FLAG_SPEC_ALLOW;
    // SAFETY: `program` and its instructions outlive the call, which only reads them.
    let result = unsafe {
        libc::syscall(
            libc::SYS_seccomp,
            libc::SECCOMP_SET_MODE_FILTER,
            flags,
            &program,
        )
    };
    Ok(check(result)? as i32)
}

//! Changes of mode and time. Landlock does not check them, and yet a linker must mark its output executable.

use std::io;
use std::os::fd::OwnedFd;

use rustix::fs::{AtFlags, CWD, Mode, Timespec, Timestamps, UTIME_NOW};

use super::{Answer, Caller, Writable};

pub(super) fn chmod(writable: &Writable, file: &OwnedFd, mode: u64) -> io::Result<Answer> {
    // Never set-user-ID.
    let mode = Mode::from_raw_mode(mode as u32 & 0o777);
    rustix::fs::chmod(writable.approve(file)?, mode)?;
    Ok(Answer::Done(0))
}

/// `times` is the address of the two new times, or null for the present.
pub(super) fn touch(
    writable: &Writable,
    file: &OwnedFd,
    caller: Caller<'_>,
    times: u64,
) -> io::Result<Answer> {
    let mut words = [0, UTIME_NOW, 0, UTIME_NOW].map(i64::to_ne_bytes);
    if times != 0 {
        caller.read(times, words.as_flattened_mut())?;
    }
    let time = |at: usize| Timespec {
        tv_sec: i64::from_ne_bytes(words[at]),
        tv_nsec: i64::from_ne_bytes(words[at + 1]),
    };
    let times = Timestamps {
        last_access: time(0),
        last_modification: time(2),
    };
    rustix::fs::utimensat(CWD, writable.approve(file)?, &times, AtFlags::empty())?;
    Ok(Answer::Done(0))
}

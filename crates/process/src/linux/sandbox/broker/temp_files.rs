//! The C library keeps `tmpfile`'s files in `/tmp`, and semaphores and shared memory in `/dev/shm`, whatever `TMPDIR`
//! says. All matches would share those folders, so such files are made in the scratch folder instead.
//!
//! Any other path is left to the kernel, and so to Landlock.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rustix::fs::{Mode, OFlags};

use super::{Answer, Caller, Writable};

pub(super) fn open(
    writable: &Writable,
    caller: Caller<'_>,
    path: u64,
    flags: u64,
) -> io::Result<Answer> {
    let flags = OFlags::from_bits_retain(flags as u32);
    let file = if flags.contains(OFlags::TMPFILE) {
        if !caller
            .path(path)
            .is_ok_and(|path| path == Path::new("/tmp"))
        {
            return Ok(Answer::Proceed);
        }
        tempfile::tempfile_in(writable.scratch())?.into()
    } else if let Some(path) = stand_in(writable, caller, path) {
        // The child may have put a link there.
        let ours = OFlags::RDWR | OFlags::NOFOLLOW | OFlags::CLOEXEC;
        let theirs = flags & (OFlags::CREATE | OFlags::EXCL | OFlags::TRUNC);
        rustix::fs::open(path, ours | theirs, Mode::RUSR | Mode::WUSR)?
    } else {
        return Ok(Answer::Proceed);
    };
    caller.give(&file, flags, None).map(Answer::Done)
}

pub(super) fn link(
    writable: &Writable,
    caller: Caller<'_>,
    old: u64,
    new: u64,
) -> io::Result<Answer> {
    match [old, new].map(|path| stand_in(writable, caller, path)) {
        [Some(old), Some(new)] => fs::hard_link(old, new).map(|()| Answer::Done(0)),
        _ => Ok(Answer::Proceed),
    }
}

pub(super) fn unlink(writable: &Writable, caller: Caller<'_>, path: u64) -> io::Result<Answer> {
    match stand_in(writable, caller, path) {
        Some(path) => fs::remove_file(path).map(|()| Answer::Done(0)),
        None => Ok(Answer::Proceed),
    }
}

/// The file that stands for the path at this address, if that is in `/dev/shm`. It lies in the scratch folder itself,
/// which is the one folder that the child cannot replace with a link.
fn stand_in(writable: &Writable, caller: Caller<'_>, path: u64) -> Option<PathBuf> {
    let path = caller.path(path).ok()?;
    let mut name = OsString::from(".shm-");
    name.push(path.file_name()?);
    (path.parent()? == Path::new("/dev/shm")).then(|| writable.scratch().join(name))
}

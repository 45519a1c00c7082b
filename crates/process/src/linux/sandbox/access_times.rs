//! Reading a file sets its access time, which a later match could look at. No filter can stop either half.

use std::io;
use std::path::Path;

use rustix::fs::{AtFlags, CWD, Timespec, Timestamps, UTIME_OMIT};
use rustix::time::{ClockId, clock_gettime};

use super::system::entries;
use crate::platform::check;

const TEN_YEARS: i64 = 10 * 365 * 24 * 60 * 60;

/// Keeps reading from changing the access time of `root` or of anything under it, so that a confined child can leave
/// no note there. Call it once the files are complete: it dates their last access in the future, and the kernel
/// normally renews only a time that is old.
pub fn freeze_access_times(root: &Path) -> io::Result<()> {
    let time = |tv_sec, tv_nsec| Timespec { tv_sec, tv_nsec };
    let times = Timestamps {
        last_access: time(clock_gettime(ClockId::Realtime).tv_sec + TEN_YEARS, 0),
        last_modification: time(0, UTIME_OMIT),
    };
    let mut unseen = vec![root.to_owned()];
    while let Some(path) = unseen.pop() {
        if path.symlink_metadata()?.is_dir() {
            unseen.extend(entries(&path));
        }
        rustix::fs::utimensat(CWD, &path, &times, AtFlags::SYMLINK_NOFOLLOW)?;
    }
    Ok(())
}

/// Gives the keeper, and so its children, a copy of the mounts that records no access. Only root may do that. The
/// machine's own mounts are not changed.
pub(super) fn stop_recording() {
    let _ = remount();
}

fn remount() -> io::Result<()> {
    let change = libc::mount_attr {
        attr_set: libc::MOUNT_ATTR_NOATIME,
        attr_clr: libc::MOUNT_ATTR__ATIME,
        propagation: 0,
        userns_fd: 0,
    };
    // SAFETY: `unshare` takes no pointer, and those for `mount_setattr` are to live values of the size given.
    unsafe {
        check(libc::unshare(libc::CLONE_NEWNS))?;
        check(libc::syscall(
            libc::SYS_mount_setattr,
            libc::AT_FDCWD,
            c"/".as_ptr(),
            libc::AT_RECURSIVE,
            &change,
            size_of_val(&change),
        ))?;
    }
    Ok(())
}

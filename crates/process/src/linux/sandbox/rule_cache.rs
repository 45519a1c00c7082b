//! What a keeper carries from one enclosure to the next, since a short match is mostly start-up.

use std::collections::HashMap;
use std::ffi::OsString;
use std::io;
use std::os::fd::OwnedFd;
use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};

use rustix::fs::{FileType, Mode, OFlags, fstat, open};
use rustix::io::Errno;
use rustix::process::{Resource, getrlimit};

use super::access_times;
use super::filter::Filter;

/// An upgrade of the system replaces files, and a rule is about the file, not its path.
const SHELF_LIFE: Duration = Duration::from_millis(200);

/// A file or folder that a rule can be made on.
pub(super) struct Handle {
    pub(super) fd: OwnedFd,
    pub(super) is_folder: bool,
}

impl Handle {
    /// `None` for a path that has gone, or that we cannot reach ourselves.
    pub(super) fn open(path: &Path) -> io::Result<Option<Self>> {
        let fd = match open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty()) {
            Err(Errno::NOENT | Errno::ACCESS) => return Ok(None),
            fd => fd?,
        };
        let is_folder = FileType::from_raw_mode(fstat(&fd)?.st_mode).is_dir();
        Ok(Some(Self { fd, is_folder }))
    }
}

pub(in crate::platform) struct RuleCache {
    handles: HashMap<OsString, Handle>,
    /// How many handles may be kept.
    room: usize,
    since: Instant,
    filter: Option<Rc<Filter>>,
}

impl RuleCache {
    /// Readies this keeper for confined children, and so unfits it for any others.
    pub(in crate::platform) fn new() -> Self {
        access_times::stop_recording();
        // Stops after the last capability, or at once for an ordinary user, who may not do this and has no need to.
        // SAFETY: this `prctl` takes no pointer.
        let _ = (0..64u64).all(|bit| unsafe { libc::prctl(libc::PR_CAPBSET_DROP, bit) } == 0);
        let descriptors = getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
        Self {
            handles: HashMap::new(),
            room: descriptors.min(512) as usize / 4,
            since: Instant::now(),
            filter: None,
        }
    }

    /// Visits those of the paths that are there. They must be of a kind that seldom changes.
    pub(super) fn for_each(
        &mut self,
        paths: &[OsString],
        mut visit: impl FnMut(&Handle) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.since.elapsed() > SHELF_LIFE {
            self.handles.clear();
            self.since = Instant::now();
        }
        for path in paths {
            if let Some(handle) = self.handles.get(path) {
                visit(handle)?;
            } else if let Some(handle) = Handle::open(path.as_ref())? {
                visit(&handle)?;
                if self.handles.len() < self.room {
                    self.handles.insert(path.clone(), handle);
                }
            }
        }
        Ok(())
    }

    pub(super) fn filter(&mut self, landlock_abi: i32) -> Rc<Filter> {
        self.filter
            .take_if(|filter| filter.landlock_abi != landlock_abi);
        let new = || Rc::new(Filter::new(landlock_abi));
        self.filter.get_or_insert_with(new).clone()
    }
}

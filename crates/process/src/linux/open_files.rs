//! Raises the limit on open files, which is usually too low for a large machine.

use rustix::process::{Resource, getrlimit, setrlimit};

/// More than a child and its thread's runtime ever hold.
const FOR_EACH: u64 = 16;
const BESIDES: u64 = 64;

/// Raises this process's limit on open files, as far as it may, to suit that many children at once.
pub fn allow_open_files_for(children: usize) {
    let mut limit = getrlimit(Resource::Nofile);
    let wanted = (children as u64 * FOR_EACH + BESIDES).min(limit.maximum.unwrap_or(u64::MAX));
    limit.current = limit.current.map(|current| current.max(wanted));
    // If this fails, a spawn may too, and will say why.
    let _ = setrlimit(Resource::Nofile, limit);
}

//! Keeps a thread and its children on one core, where waking each other is cheap.

use std::io;

use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};

/// The cores that this thread may run on.
pub fn allowed_cores() -> Vec<usize> {
    let Ok(set) = sched_getaffinity(None) else {
        return vec![0];
    };
    (0..CpuSet::MAX_CPU).filter(|&c| set.is_set(c)).collect()
}

/// Keeps this thread, and the children that it starts from now on, on `core`. A confined child cannot leave it.
pub fn pin_thread(core: usize) -> io::Result<()> {
    if core >= CpuSet::MAX_CPU {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    let mut set = CpuSet::new();
    set.set(core);
    Ok(sched_setaffinity(None, &set)?)
}

/// While it lasts, this thread and the children that it starts stay on the core that it was on.
pub struct Pinned(Option<CpuSet>);

impl Pinned {
    /// Pins the thread, if the system lets it.
    pub fn here() -> Self {
        let before = sched_getaffinity(None).ok();
        Self(before.filter(|_| pin_thread(sched_getcpu()).is_ok()))
    }
}

impl Drop for Pinned {
    fn drop(&mut self) {
        if let Some(before) = &self.0 {
            let _ = sched_setaffinity(None, before);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pinned_thread_gets_its_cores_back() {
        let before = allowed_cores();
        let pinned = Pinned::here();
        assert_eq!(allowed_cores().len(), 1);
        drop(pinned);
        assert_eq!(allowed_cores(), before);
    }
}

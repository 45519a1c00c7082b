//! Tells how many strangers compete with a tree for its cores. If none does, the machine is to blame for nothing.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::{allowed_cores, procfs};

/// The kernel counts idle time in hundredths of a second, so two readings must be at least this far apart.
const SHORTEST: Duration = Duration::from_millis(20);

/// Readings farther apart than this say little of the present.
const LONGEST: Duration = Duration::from_millis(200);

#[derive(Default)]
pub(super) struct MachineLoad {
    /// When we last read how long each core had been idle, and what we read.
    idle: Option<(Instant, HashMap<usize, u64>)>,
    /// How many cores that are not ours were never idle before that reading.
    busy_elsewhere: usize,
}

impl MachineLoad {
    /// The part of a core that one thread of ours would get, beside `strangers` that are ready to run somewhere.
    pub(super) fn fair_share(&mut self, strangers: usize) -> f64 {
        let cores = allowed_cores();
        if strangers >= cores.len() {
            self.look_elsewhere(&cores);
        }
        let rivals = strangers.saturating_sub(self.busy_elsewhere);
        (cores.len() as f64 / (rivals + 1) as f64).min(1.0)
    }

    /// The kernel does not say where the strangers are. But each busy core, such as another job's, accounts for one.
    fn look_elsewhere(&mut self, ours: &[usize]) {
        let age = self.idle.as_ref().map(|(then, _)| then.elapsed());
        if age.is_some_and(|age| age < SHORTEST) {
            return;
        }
        let now = procfs::idle_times();
        let before = self.idle.take().filter(|_| age < Some(LONGEST));
        self.busy_elsewhere = before.map_or(0, |(_, before)| {
            let others = now.iter().filter(|(core, _)| !ours.contains(core));
            others
                .filter(|&(core, idle)| before.get(core) == Some(idle))
                .count()
        });
        self.idle = Some((Instant::now(), now));
    }
}

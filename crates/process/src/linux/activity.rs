//! Works out, for the fair clock, what a tree has done between one reading and the next.

use std::collections::HashMap;
use std::time::Duration;

use super::census::Member;
use super::machine_load::MachineLoad;
use super::procfs::{self, Schedule, Stat};
use crate::tree::{Activity, Readiness};

/// The most that rounding to clock ticks is expected to take from a tree's CPU time.
const ROUNDING: Duration = Duration::from_millis(60);

/// For how many readings a tree stays opaque after one of its processes has gone. Most brief ones are never seen.
const MEMORY: u32 = 40;

/// A tree at one moment.
pub(super) struct Reading<'a> {
    pub(super) members: &'a [Member],
    pub(super) keeper: Option<&'a Stat>,
    /// How many of its processes ended before they could be read.
    pub(super) missed: usize,
    /// The threads on the whole machine that were ready to run, if the kernel says.
    pub(super) ready_anywhere: Option<usize>,
}

/// What one thread had done by a reading.
#[derive(Clone, Copy, Default)]
struct Mark {
    schedule: Schedule,
    /// How often it had gone to sleep. Known only if it was ready to run.
    sleeps: Option<u64>,
}

/// The last reading, to compare the next with.
pub(super) struct Ledger {
    keeper: i32,
    /// The CPU time of the keeper and of its trees.
    cpu: Duration,
    processes: Vec<i32>,
    threads: HashMap<i32, Mark>,
    /// How long our own thread had waited for a core.
    late: Duration,
    opaque_for: u32,
    load: MachineLoad,
}

impl Ledger {
    /// `cpu` is what the keeper and its earlier trees have used.
    pub(super) fn new(keeper: i32, cpu: Duration) -> Self {
        Self {
            keeper,
            cpu,
            processes: Vec::new(),
            threads: HashMap::new(),
            late: our_lateness(),
            opaque_for: 0,
            load: MachineLoad::default(),
        }
    }

    pub(super) fn processes(&self) -> &[i32] {
        &self.processes
    }

    pub(super) fn enter(&mut self, reading: &Reading<'_>) -> Activity {
        let opaque = self.is_opaque(reading);
        let threads = || reading.members.iter().flat_map(|member| &member.threads);
        let marks = threads().filter_map(|(id, stat)| {
            let sleeps = stat.is_ready().then(|| procfs::sleeps(*id)).flatten();
            let schedule = procfs::schedule(*id)?;
            Some((*id, Mark { schedule, sleeps }))
        });
        let before = std::mem::replace(&mut self.threads, marks.collect());
        let since = |(id, now): (_, &Mark)| {
            let then = before.get(id).copied().unwrap_or_default();
            now.schedule.queued.saturating_sub(then.schedule.queued)
        };
        let queued = self.threads.iter().map(since).sum();
        let late = std::mem::replace(&mut self.late, our_lateness());

        let ready = threads().filter(|(_, stat)| stat.is_ready()).count();
        let keeper_is_busy = reading.keeper.is_some_and(Stat::is_busy);
        let readiness = if threads().any(|(id, stat)| awaits_disk(*id, stat)) {
            Readiness::Stalled
        } else if ready == 0 && !keeper_is_busy {
            Readiness::Asleep
        } else {
            compare(&before, &self.threads)
        };
        // We are running too.
        let ours = 1 + ready + reading.missed + usize::from(keeper_is_busy);
        let strangers = reading.ready_anywhere.map(|all| all.saturating_sub(ours));
        // All that such a tree does shows in its CPU time, so there is no need to guess.
        let is_plain = !opaque && matches!(readiness, Readiness::Throughout | Readiness::Stalled);
        let strangers = strangers.filter(|_| !is_plain);
        Activity {
            ran: self.ran(reading),
            queued,
            late: self.late.saturating_sub(late),
            readiness,
            opaque,
            fair_share: strangers.map(|count| self.load.fair_share(count)),
        }
    }

    fn is_opaque(&mut self, reading: &Reading<'_>) -> bool {
        let now = reading.members.iter().map(|member| member.pid).collect();
        let before = std::mem::replace(&mut self.processes, now);
        let turnover = reading.missed > 0 || before.iter().any(|pid| !self.processes.contains(pid));
        self.opaque_for = if turnover {
            MEMORY
        } else {
            self.opaque_for.saturating_sub(1)
        };
        self.opaque_for > 0
    }

    /// The dead are counted too: their time passes to whoever reaps them. So is the keeper's work for the tree.
    fn ran(&mut self, reading: &Reading<'_>) -> Duration {
        let living = self.processes.iter().chain([&self.keeper]);
        let living = living.filter_map(|&pid| procfs::cpu(pid));
        let reapers = reading.members.iter().map(|member| &member.witness().1);
        let reaped = reapers.chain(reading.keeper).map(|stat| stat.reaped_cpu);
        let total: Duration = living.chain(reaped).sum();
        let ran = total.saturating_sub(self.cpu);
        // The total dips a little when a child is reaped, as that time is rounded down. If it falls by more, a child
        // went unreaped and took its time with it.
        self.cpu = self.cpu.clamp(total, total + ROUNDING);
        ran
    }
}

/// How a tree that is ready to run now has been since the last reading.
fn compare(before: &HashMap<i32, Mark>, now: &HashMap<i32, Mark>) -> Readiness {
    let ready = || {
        let marks = now.iter().filter(|(_, mark)| mark.sleeps.is_some());
        marks.map(|(id, mark)| (before.get(id), mark))
    };
    let same_threads = before.len() == now.len() && before.keys().all(|id| now.contains_key(id));
    if ready().any(|(then, now)| then.is_some_and(|then| then.sleeps == now.sleeps)) {
        Readiness::Throughout
    } else if same_threads
        && ready().next().is_some()
        && ready()
            .all(|(then, now)| then.is_some_and(|then| then.schedule.turns < now.schedule.turns))
    {
        Readiness::Lately
    } else {
        Readiness::Untraced
    }
}

/// A parent that waits for its `vfork` child looks the same, but has only itself to blame.
fn awaits_disk(thread: i32, stat: &Stat) -> bool {
    let forks = [
        libc::SYS_clone,
        libc::SYS_clone3,
        #[cfg(target_arch = "x86_64")]
        libc::SYS_vfork,
    ];
    stat.is_busy()
        && !stat.is_ready()
        && !procfs::call(thread).is_some_and(|call| forks.contains(&call))
}

fn our_lateness() -> Duration {
    let us = rustix::thread::gettid().as_raw_pid();
    procfs::schedule(us).unwrap_or_default().queued
}

//! Measures a tree: its time for the fair clock, and its size against the limits.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use super::census::{self, Census};
use super::procfs::{self, Stat};
use super::sandbox::{Quota, scratch_usage};
use super::wire::Started;
use crate::Fault;
use crate::tree::Activity;

/// Files are slow to count, so that is done at one reading in this many.
const DISK_INTERVAL: u32 = 4;

/// The most that rounding to clock ticks is expected to take from a tree's CPU time.
const ROUNDING: Duration = Duration::from_millis(60);

const RUNNABLE: char = 'R';
const IN_KERNEL: char = 'D';

pub(super) struct Meter {
    census: Census,
    keeper: i32,
    group: i32,
    max_memory: u64,
    max_tasks: usize,
    max_disk: Option<u64>,
    writable: Vec<PathBuf>,
    readings: u32,
    /// The processes at the last reading.
    pids: Vec<i32>,
    /// The CPU time of the keeper's trees at the last reading.
    cpu: Duration,
    /// How long each thread, ours too, had waited for a core at the last reading.
    queued: HashMap<i32, Duration>,
    /// The processes together were over the memory limit at the last reading.
    was_over: bool,
}

/// One process of the tree.
struct Member {
    pid: i32,
    /// Never empty.
    threads: Vec<(i32, Stat)>,
}

impl Member {
    fn read(pid: i32, room: &mut usize) -> Option<Self> {
        let first = Stat::of(pid)?;
        *room = room.saturating_sub(first.threads.max(1));
        let mut others = Vec::new();
        if first.threads > 1 && *room > 0 {
            others = procfs::numbers(&format!("/proc/{pid}/task")).ok()?;
        }
        let others = others.into_iter().filter(|&id| id != pid);
        let mut threads = vec![(pid, first)];
        threads.extend(others.filter_map(|id| Some((id, Stat::of(id)?))));
        Some(Self { pid, threads })
    }

    /// A thread that shows the process's memory, as the first one does not once it has exited.
    fn witness(&self) -> &(i32, Stat) {
        let living = self.threads.iter().find(|(_, stat)| stat.resident > 0);
        living.unwrap_or(&self.threads[0])
    }
}

impl Meter {
    pub(super) fn new(
        keeper: i32,
        started: Started,
        max_memory: u64,
        quota: Option<Quota>,
    ) -> Self {
        let us = our_thread();
        Self {
            census: Census::new(keeper, started.pid, quota.is_none()),
            keeper,
            group: started.pid,
            max_memory,
            max_tasks: quota.map_or(usize::MAX - 1, |quota| quota.tasks),
            max_disk: quota.map(|quota| quota.disk),
            writable: started.writable.into_iter().map(Into::into).collect(),
            readings: 0,
            pids: Vec::new(),
            cpu: started.earlier_cpu,
            queued: procfs::queued(us).map(|q| (us, q)).into_iter().collect(),
            was_over: false,
        }
    }

    pub(super) fn read(&mut self) -> Result<Activity, Fault> {
        let keeper = Stat::of(self.keeper);
        let mut members = self.members()?;
        // A tree is not read in an instant, and its threads may have been passing the work to each other.
        if !states(&members).any(is_busy) && states(&members).count() > 1 {
            members = self.members()?;
        }
        self.check_memory(&members)?;
        self.check_disk(&members)?;
        let pids = members.iter().map(|member| member.pid).collect();
        let before = std::mem::replace(&mut self.pids, pids);
        let turnover = before.iter().any(|pid| !self.pids.contains(pid));
        Ok(Activity {
            ran: self.ran(&members, keeper.as_ref()),
            queued: self.queued(&members),
            runnable: states(&members)
                .chain(keeper.map(|stat| stat.state))
                .any(is_busy),
            opaque: turnover || states(&members).any(|state| state == IN_KERNEL),
        })
    }

    /// The processes at the last reading.
    pub(super) fn processes(&self) -> &[i32] {
        &self.pids
    }

    /// Fails if they have too many threads among them.
    fn members(&mut self) -> Result<Vec<Member>, Fault> {
        let mut room = self.max_tasks + 1;
        let pids = self.census.members(room).map_err(Fault::Io)?;
        let mut members = Vec::new();
        for &pid in &pids {
            members.extend(Member::read(pid, &mut room));
            if room == 0 || pids.len() > self.max_tasks {
                // The keeper would have to queue for a core behind all of them.
                census::kill_group(self.group);
                let limit = self.max_tasks;
                return Err(Fault::Tasks { limit });
            }
        }
        Ok(members)
    }

    /// The dead are counted too: their time passes to whoever reaps them.
    fn ran(&mut self, members: &[Member], keeper: Option<&Stat>) -> Duration {
        let living = members.iter().filter_map(|member| procfs::cpu(member.pid));
        let reapers = members.iter().map(|member| &member.witness().1);
        let reaped = reapers.chain(keeper).map(|stat| stat.reaped_cpu);
        let total: Duration = living.chain(reaped).sum();
        let ran = total.saturating_sub(self.cpu);
        // The total dips a little when a child is reaped, as that time is rounded down. If it falls by more, a child
        // went unreaped and took its time with it.
        self.cpu = self.cpu.clamp(total, total + ROUNDING);
        ran
    }

    fn queued(&mut self, members: &[Member]) -> Duration {
        let threads = members.iter().flat_map(|member| &member.threads);
        let threads = threads.map(|&(id, _)| id).chain([our_thread()]);
        let now = threads.filter_map(|id| Some((id, procfs::queued(id)?)));
        let before = std::mem::replace(&mut self.queued, now.collect());
        let since = |(id, total): (_, &Duration)| {
            total.saturating_sub(before.get(id).copied().unwrap_or_default())
        };
        self.queued.iter().map(since).sum()
    }

    fn check_disk(&mut self, members: &[Member]) -> Result<(), Fault> {
        self.readings = (self.readings + 1) % DISK_INTERVAL;
        let Some(limit) = self.max_disk.filter(|_| self.readings == 0) else {
            return Ok(());
        };
        let threads: Vec<_> = members.iter().map(|member| member.witness().0).collect();
        if scratch_usage(&self.writable, &threads, limit) > limit {
            return Err(Fault::Scratch { limit });
        }
        Ok(())
    }

    fn check_memory(&mut self, members: &[Member]) -> Result<(), Fault> {
        let witnesses = || members.iter().map(Member::witness);
        let peaks = witnesses().filter_map(|&(id, _)| procfs::peak_memory(id));
        if let Some(used) = peaks.max().filter(|&peak| peak > self.max_memory) {
            return Err(Fault::Memory { used });
        }
        let mut used: u64 = witnesses().map(|(_, stat)| stat.resident).sum();
        if used > self.max_memory {
            // Pages that are shared since a fork must count once.
            used = witnesses()
                .map(|(id, stat)| procfs::proportional_memory(*id).unwrap_or(stat.resident))
                .sum();
        }
        // Between `vfork` and `exec` a child shows all of its parent's memory as its own, so look twice.
        let over = used > self.max_memory;
        let was_over = std::mem::replace(&mut self.was_over, over);
        if over && (was_over || used / 2 > self.max_memory) {
            return Err(Fault::Memory { used });
        }
        Ok(())
    }
}

fn states(members: &[Member]) -> impl Iterator<Item = char> {
    let threads = members.iter().flat_map(|member| &member.threads);
    threads.map(|(_, stat)| stat.state)
}

fn is_busy(state: char) -> bool {
    state == RUNNABLE || state == IN_KERNEL
}

fn our_thread() -> i32 {
    rustix::thread::gettid().as_raw_pid()
}

//! Measures a tree: its time for the fair clock, and its size against the limits.

use std::path::PathBuf;

use super::activity::{Ledger, Reading};
use super::census::{self, Census, Member};
use super::procfs::{self, Stat};
use super::sandbox::{Quota, scratch_usage};
use super::wire::Started;
use crate::Fault;
use crate::tree::Activity;

/// Files are slow to count, so that is done at one reading in this many.
const DISK_INTERVAL: u32 = 4;

pub(super) struct Meter {
    census: Census,
    keeper: i32,
    group: i32,
    max_memory: u64,
    max_tasks: usize,
    max_disk: Option<u64>,
    writable: Vec<PathBuf>,
    readings: u32,
    ledger: Ledger,
    /// The processes together were over the memory limit at the last reading.
    was_over: bool,
}

impl Meter {
    pub(super) fn new(
        keeper: i32,
        started: Started,
        max_memory: u64,
        quota: Option<Quota>,
    ) -> Self {
        Self {
            census: Census::new(keeper, started.pid, quota.is_none()),
            keeper,
            group: started.pid,
            max_memory,
            max_tasks: quota.map_or(usize::MAX - 1, |quota| quota.tasks),
            max_disk: quota.map(|quota| quota.disk),
            writable: started.writable.into_iter().map(Into::into).collect(),
            readings: 0,
            ledger: Ledger::new(keeper, started.earlier_cpu),
            was_over: false,
        }
    }

    pub(super) fn read(&mut self) -> Result<Activity, Fault> {
        let ready_before = procfs::ready_anywhere();
        let keeper = Stat::of(self.keeper);
        let (mut members, mut missed) = self.members()?;
        // A tree is not read in an instant, and its threads may have been passing the work to each other.
        if !threads(&members).any(Stat::is_busy) && threads(&members).count() > 1 {
            (members, missed) = self.members()?;
        }
        let activity = self.ledger.enter(&Reading {
            members: &members,
            keeper: keeper.as_ref(),
            missed,
            ready_anywhere: ready_before.min(procfs::ready_anywhere()),
        });
        self.check_memory(&members)?;
        self.check_disk(&members)?;
        Ok(activity)
    }

    /// The processes at the last reading.
    pub(super) fn processes(&self) -> &[i32] {
        self.ledger.processes()
    }

    /// Also tells how many ended before they could be read. Fails if they have too many threads among them.
    fn members(&mut self) -> Result<(Vec<Member>, usize), Fault> {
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
        let missed = pids.len() - members.len();
        Ok((members, missed))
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

fn threads(members: &[Member]) -> impl Iterator<Item = &Stat> {
    let threads = members.iter().flat_map(|member| &member.threads);
    threads.map(|(_, stat)| stat)
}

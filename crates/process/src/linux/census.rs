//! Finds the processes of a tree. Not every kernel lists a process's children, so this goes through all processes.

use std::collections::HashMap;
use std::io;

use super::procfs::{self, Stat};

pub(super) struct Census {
    keeper: i32,
    group: i32,
    /// Members can leave the group, as they can when unconfined.
    may_stray: bool,
    /// Whether each process outside the group descends from the keeper. That never changes, as it adopts orphans.
    descends: HashMap<i32, bool>,
}

impl Census {
    pub(super) fn new(keeper: i32, group: i32, may_stray: bool) -> Self {
        Self {
            keeper,
            group,
            may_stray,
            descends: HashMap::new(),
        }
    }

    /// The tree's processes, or the first `at_most` of them.
    pub(super) fn members(&mut self, at_most: usize) -> io::Result<Vec<i32>> {
        let everyone = procfs::numbers("/proc")?;
        // Forget the dead, whose numbers will be used again. The kernel lists processes in order.
        self.descends
            .retain(|pid, _| everyone.binary_search(pid).is_ok());
        let members = everyone.into_iter().filter(|&pid| self.is_member(pid));
        Ok(members.take(at_most).collect())
    }

    fn is_member(&mut self, pid: i32) -> bool {
        // SAFETY: `getpgid` takes no pointer.
        match unsafe { libc::getpgid(pid) } {
            group if group == self.group => true,
            // Gone, or one of the kernel's threads.
            ..=0 => false,
            _ => self.may_stray && self.trace(pid) == Some(true),
        }
    }

    /// Follows the line of parents. `None` if one of them died meanwhile.
    fn trace(&mut self, mut pid: i32) -> Option<bool> {
        let mut line = Vec::new();
        let descends = loop {
            if let Some(&known) = self.descends.get(&pid) {
                break known;
            }
            line.push(pid);
            pid = Stat::of(pid)?.parent;
            if pid == self.keeper || pid <= 1 {
                break pid == self.keeper;
            }
        };
        self.descends
            .extend(line.into_iter().map(|pid| (pid, descends)));
        Some(descends)
    }
}

/// One process of the tree.
pub(super) struct Member {
    pub(super) pid: i32,
    /// Never empty.
    pub(super) threads: Vec<(i32, Stat)>,
}

impl Member {
    /// Takes its threads from `room`, and lists none but the first once that is used up.
    pub(super) fn read(pid: i32, room: &mut usize) -> Option<Self> {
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
    pub(super) fn witness(&self) -> &(i32, Stat) {
        let living = self.threads.iter().find(|(_, stat)| stat.resident > 0);
        living.unwrap_or(&self.threads[0])
    }
}

pub(super) fn kill(pid: i32) {
    if let Some(pid) = rustix::process::Pid::from_raw(pid) {
        let _ = rustix::process::kill_process(pid, rustix::process::Signal::KILL);
    }
}

/// Kills a whole group at one stroke, which no fork can outrun.
pub(super) fn kill_group(group: i32) {
    if let Some(group) = rustix::process::Pid::from_raw(group) {
        let _ = rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
    }
}

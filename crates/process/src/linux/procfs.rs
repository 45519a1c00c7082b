//! The few facts that we read from `/proc`. A process can vanish at any moment, so most are optional.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::time::Duration;

/// The entries of a folder whose names are numbers.
pub(super) fn numbers(dir: &str) -> io::Result<Vec<i32>> {
    let names = fs::read_dir(dir)?.flatten().map(|entry| entry.file_name());
    Ok(names.filter_map(|n| n.to_str()?.parse().ok()).collect())
}

/// Reads a small file in one call. A process may have any bytes for a name.
fn read(path: &str) -> Option<String> {
    let mut buffer = [0; 4096];
    let length = File::open(path).ok()?.read(&mut buffer).ok()?;
    Some(String::from_utf8_lossy(&buffer[..length]).into_owned())
}

/// A thread's `stat` file. All but its state is true of its whole process.
#[derive(Debug, PartialEq)]
pub(super) struct Stat {
    pub(super) state: char,
    pub(super) parent: i32,
    /// The CPU time of the children that the process has reaped.
    pub(super) reaped_cpu: Duration,
    pub(super) threads: usize,
    /// Resident memory in bytes. A thread that has exited shows none.
    pub(super) resident: u64,
}

impl Stat {
    pub(super) fn of(thread: i32) -> Option<Self> {
        Self::parse(&read(&format!("/proc/{thread}/stat"))?)
    }

    /// Running, or waiting for a core.
    pub(super) fn is_ready(&self) -> bool {
        self.state == 'R'
    }

    /// That, or waiting inside the kernel, as for a disk.
    pub(super) fn is_busy(&self) -> bool {
        self.is_ready() || self.state == 'D'
    }

    fn parse(text: &str) -> Option<Self> {
        // The second field is the name, in brackets, and can hold brackets and spaces itself.
        let fields: Vec<_> = text.rsplit_once(')')?.1.split_whitespace().collect();
        let number = |field: usize| fields.get(field - 3)?.parse::<u64>().ok();
        let ticks = number(16)? + number(17)?;
        Some(Self {
            state: fields.first()?.chars().next()?,
            parent: number(4)?.try_into().ok()?,
            reaped_cpu: from_ticks(ticks),
            threads: number(20)?.try_into().ok()?,
            resident: number(24)? * rustix::param::page_size() as u64,
        })
    }
}

pub(super) fn from_ticks(ticks: u64) -> Duration {
    Duration::from_millis(ticks * 1000 / rustix::param::clock_ticks_per_second())
}

/// How the scheduler has treated a thread.
#[derive(Clone, Copy, Default)]
pub(super) struct Schedule {
    /// How long it has waited for a core, not counting a wait that is still going on.
    pub(super) queued: Duration,
    /// How often it has been given one.
    pub(super) turns: u64,
}

pub(super) fn schedule(thread: i32) -> Option<Schedule> {
    let text = read(&format!("/proc/{thread}/schedstat"))?;
    let mut numbers = text
        .split_whitespace()
        .skip(1)
        .map_while(|word| word.parse().ok());
    Some(Schedule {
        queued: Duration::from_nanos(numbers.next()?),
        turns: numbers.next()?,
    })
}

/// How often a thread has given up its core to wait for something.
pub(super) fn sleeps(thread: i32) -> Option<u64> {
    number(
        &format!("/proc/{thread}/status"),
        "\nvoluntary_ctxt_switches:",
    )
}

/// The system call in which a thread waits.
pub(super) fn call(thread: i32) -> Option<i64> {
    let text = read(&format!("/proc/{thread}/syscall"))?;
    text.split(' ').next()?.parse().ok()
}

/// How many threads on the whole machine, in any container, are running or ready to.
pub(super) fn ready_anywhere() -> Option<usize> {
    let text = read("/proc/loadavg")?;
    let count = text.split_once('/')?.0.rsplit(' ').next()?.parse().ok();
    // We are running, so a kernel that says 0 is not counting.
    count.filter(|&count| count > 0)
}

/// The clock ticks for which each core has had nothing to run.
pub(super) fn idle_times() -> HashMap<usize, u64> {
    let core = |line: &str| {
        let (core, times) = line.strip_prefix("cpu")?.split_once(' ')?;
        // The fourth is the time spent idle, and the fifth that spent idle while a thread waited for a disk.
        let idle = times.split(' ').skip(3).take(2).flat_map(str::parse::<u64>);
        Some((core.parse().ok()?, idle.sum()))
    };
    let text = fs::read_to_string("/proc/stat").unwrap_or_default();
    text.lines().filter_map(core).collect()
}

/// The CPU time of all the threads, living and dead, of a process.
pub(super) fn cpu(process: i32) -> Option<Duration> {
    // SAFETY: zeroes are a valid `timespec`, and the pointers are to live locals.
    let time = unsafe {
        let (mut clock, mut time) = (0, std::mem::zeroed::<libc::timespec>());
        let known = libc::clock_getcpuclockid(process, &mut clock) == 0
            && libc::clock_gettime(clock, &mut time) == 0;
        known.then_some(time)?
    };
    Some(Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
}

/// The most resident memory that a thread's process has held, in bytes.
pub(super) fn peak_memory(thread: i32) -> Option<u64> {
    size(&format!("/proc/{thread}/status"), "\nVmHWM:")
}

/// Resident memory, with each shared page split among its sharers. Slow: the kernel walks the page tables.
pub(super) fn proportional_memory(thread: i32) -> Option<u64> {
    size(&format!("/proc/{thread}/smaps_rollup"), "\nPss:")
}

fn size(path: &str, label: &str) -> Option<u64> {
    Some(number(path, label)? * 1024)
}

fn number(path: &str, label: &str) -> Option<u64> {
    let text = read(path)?;
    text.split_once(label)?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_process_cannot_forge_its_state_through_its_name() {
        let text = "7 (a) R 1 (b) S 5 7 7 0 -1 0 0 0 0 0 1 2 0 0 20 0 3 0 99 4096 0 0";
        let stat = Stat::parse(text).unwrap();
        assert_eq!((stat.state, stat.parent, stat.threads), ('S', 5, 3));
    }
}

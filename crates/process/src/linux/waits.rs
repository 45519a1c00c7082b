//! Tells what a tree that uses little CPU time is waiting for, from the system call that each thread is in.

use std::fs::{self, File};
use std::os::unix::fs::{FileExt, FileTypeExt, MetadataExt};
use std::time::Duration;

use super::procfs;
use crate::Doing;

/// A thread that naps is sometimes caught between two naps, so we look up to this often.
const LOOKS: usize = 10;
const BETWEEN_LOOKS: Duration = Duration::from_millis(1);

/// The most descriptors of one `poll` or `select` that are looked at.
const MOST_WATCHED: u64 = 1024;

/// What one thread waits for.
#[derive(Clone, Copy, PartialEq)]
enum Wait {
    /// Stdin, for as long as it takes.
    Input,
    /// Stdin or a time, whichever comes first.
    InputOrTime,
    Time,
    /// Nothing: it is ready to run.
    Nothing,
    /// A lock, a child or another pipe, or it does a runtime's chores.
    Other,
    /// The kernel does not let us see.
    Hidden,
}

/// What `processes` wait for. `stdin` is the inode of the pipe that we write to.
pub(super) fn doing(processes: &[i32], stdin: u64) -> Doing {
    let look = || -> Vec<_> {
        let threads = processes.iter().flat_map(|&process| {
            let ids = procfs::numbers(&format!("/proc/{process}/task")).unwrap_or_default();
            ids.into_iter().map(move |id| Thread { process, id, stdin })
        });
        threads.filter_map(Thread::wait).collect()
    };
    let mut waits = look();
    for _ in 1..LOOKS {
        if waits.contains(&Wait::Nothing) {
            std::thread::sleep(BETWEEN_LOOKS);
            waits = look();
        }
    }
    let any = |wait| waits.contains(&wait);
    if waits.is_empty() || any(Wait::Hidden) || any(Wait::InputOrTime) {
        Doing::Unknown
    } else if !any(Wait::Input) {
        Doing::Asleep
    } else if any(Wait::Time) || any(Wait::Nothing) {
        // One thread may always be reading while another does the work.
        Doing::Unknown
    } else {
        Doing::Reading
    }
}

#[derive(Clone, Copy)]
struct Thread {
    process: i32,
    id: i32,
    stdin: u64,
}

impl Thread {
    /// `None` if it has gone.
    fn wait(self) -> Option<Wait> {
        let Ok(text) = fs::read_to_string(self.file("syscall")) else {
            let lives = procfs::Stat::of(self.id)?.state != 'Z';
            return lives.then_some(Wait::Hidden);
        };
        let mut words = text.split_whitespace();
        let Ok(call) = words.next()?.parse() else {
            return Some(self.if_main(Wait::Nothing));
        };
        let args = [(); 5].map(|()| words.next().and_then(hexadecimal).unwrap_or(0));
        Some(self.in_call(call, args).unwrap_or(Wait::Hidden))
    }

    fn in_call(self, call: i64, [a, b, c, d, e]: [u64; 5]) -> Option<Wait> {
        let has_milliseconds = |timeout: u64| timeout as i32 >= 0;
        let (input, timed) = match call {
            libc::SYS_read | libc::SYS_readv | libc::SYS_splice => (self.is_stdin(a), false),
            libc::SYS_nanosleep | libc::SYS_clock_nanosleep => (false, true),
            // A runtime's own threads wait like this between their chores.
            libc::SYS_futex if d != 0 => return Some(self.if_main(Wait::Time)),
            libc::SYS_ppoll => (self.polls_stdin(a, b)?, c != 0),
            libc::SYS_pselect6 => (self.selects_stdin(a, b)?, e != 0),
            libc::SYS_epoll_pwait => (self.epolls_stdin(a)?, has_milliseconds(d)),
            libc::SYS_epoll_pwait2 => (self.epolls_stdin(a)?, d != 0),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_poll => (self.polls_stdin(a, b)?, has_milliseconds(c)),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_select => (self.selects_stdin(a, b)?, e != 0),
            #[cfg(target_arch = "x86_64")]
            libc::SYS_epoll_wait => (self.epolls_stdin(a)?, has_milliseconds(d)),
            _ => (false, false),
        };
        Some(match (input, timed) {
            (true, false) => Wait::Input,
            (true, true) => Wait::InputOrTime,
            (false, true) => Wait::Time,
            (false, false) => Wait::Other,
        })
    }

    /// `wait` if this thread runs the program's `main`, which a JVM does in a second thread of the same name.
    fn if_main(self, wait: Wait) -> Wait {
        let is_java = || fs::read(self.file("comm")).is_ok_and(|name| name == b"java\n");
        if self.id == self.process || is_java() {
            wait
        } else {
            Wait::Other
        }
    }

    fn is_stdin(self, descriptor: u64) -> bool {
        let file = fs::metadata(self.file(&format!("fd/{}", descriptor as i32)));
        file.is_ok_and(|file| file.file_type().is_fifo() && file.ino() == self.stdin)
    }

    fn polls_stdin(self, address: u64, count: u64) -> Option<bool> {
        let list = self.memory(address, count.min(MOST_WATCHED) * 8)?;
        let mut entries = list.as_chunks().0.iter();
        Some(entries.any(|&[a, b, c, d, e, f, _, _]| {
            i16::from_ne_bytes([e, f]) & libc::POLLIN != 0
                && self.is_stdin(u32::from_ne_bytes([a, b, c, d]).into())
        }))
    }

    fn selects_stdin(self, count: u64, address: u64) -> Option<bool> {
        let count = match address {
            0 => 0,
            _ => count.min(MOST_WATCHED),
        };
        let bits = self.memory(address, count.div_ceil(8))?;
        Some((0..count).any(|fd| bits[fd as usize / 8] >> (fd % 8) & 1 == 1 && self.is_stdin(fd)))
    }

    fn epolls_stdin(self, descriptor: u64) -> Option<bool> {
        let list = fs::read_to_string(self.file(&format!("fdinfo/{descriptor}"))).ok()?;
        Some(list.lines().any(|line| {
            let field = |name| hexadecimal(line.split_once(name)?.1.split_whitespace().next()?);
            field("ino:") == Some(self.stdin)
                && field("events:").is_some_and(|events| events & libc::EPOLLIN as u64 != 0)
        }))
    }

    fn memory(self, address: u64, length: u64) -> Option<Vec<u8>> {
        let mut bytes = vec![0; length as usize];
        let memory = File::open(self.file("mem")).ok()?;
        memory.read_exact_at(&mut bytes, address).ok()?;
        Some(bytes)
    }

    fn file(self, name: &str) -> String {
        format!("/proc/{}/{name}", self.id)
    }
}

fn hexadecimal(word: &str) -> Option<u64> {
    u64::from_str_radix(word.trim_start_matches("0x"), 16).ok()
}

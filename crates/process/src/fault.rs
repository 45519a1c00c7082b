//! The ways in which a running child fails.

use std::process::ExitStatus;
use std::{fmt, io};

/// Why a child gave no reply.
#[derive(Debug)]
pub enum Fault {
    /// The deadline passed.
    Timeout {
        /// What it has written since its last newline.
        waiting: Vec<u8>,
        /// It has not taken our line: it does not read its stdin, or has closed it.
        writing: bool,
        /// It wrote blank lines in place of a reply.
        blank_lines: bool,
        /// What its tree was doing when the time ran out.
        doing: Doing,
    },
    /// It ended.
    Exited(Exit),
    /// It closed its stdout and lives on.
    ClosedOutput,
    /// It wrote a line longer than [`Options::max_line`](crate::Options::max_line).
    TooLong {
        /// How the line begins.
        start: Vec<u8>,
    },
    /// It wrote a line that is not UTF-8.
    NotUtf8 {
        /// The line, without its ending.
        line: Vec<u8>,
    },
    /// Its tree held more than [`Options::memory`](crate::Options::memory).
    Memory {
        /// The bytes that it was seen to hold.
        used: u64,
    },
    /// Confined, its tree had too many processes and threads.
    Tasks {
        /// How many are allowed.
        limit: usize,
    },
    /// Confined, it kept too much in its scratch folder.
    Scratch {
        /// The bytes allowed. Each file counts for at least 16 KiB.
        limit: u64,
    },
    /// Our own trouble, for which the child is not to blame.
    Io(io::Error),
}

/// What a tree was doing when its time ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doing {
    /// It was on a core for most of the time that it was last charged.
    Computing,
    /// It was waiting, and not for its stdin: for a time, a lock or another pipe.
    Asleep,
    /// It had read all that it was sent, and was waiting for more.
    Reading,
    /// The system does not say, or it was waiting both for its stdin and for a time. A build's is never looked into.
    Unknown,
}

/// How a process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// It exited with this status.
    Status(i32),
    /// This signal killed it.
    Signal(i32),
}

impl Exit {
    /// Whether it looks ended by another's hand: by a signal for that, or with the status that a shell or a JVM then
    /// gives.
    pub fn is_termination(self) -> bool {
        // SIGHUP, SIGINT, SIGKILL and SIGTERM, whose numbers POSIX fixes.
        matches!(
            self,
            Self::Signal(1 | 2 | 9 | 15) | Self::Status(129 | 130 | 137 | 143)
        )
    }
}

impl From<ExitStatus> for Exit {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            return Self::Signal(signal);
        }
        Self::Status(status.code().unwrap_or(-1))
    }
}

impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            // Only Windows has such a status: the code of the exception that ended the program.
            Self::Status(status @ ..-0x3000_0000) => {
                write!(f, "exited with status {status:#X}")?;
                exception_name(status).map_or(Ok(()), |name| write!(f, " ({name})"))
            }
            Self::Status(status) => write!(f, "exited with status {status}"),
            Self::Signal(signal) => {
                write!(f, "was killed by signal {signal}")?;
                signal_name(signal).map_or(Ok(()), |name| write!(f, " ({name})"))
            }
        }
    }
}

fn exception_name(status: i32) -> Option<&'static str> {
    match status.cast_unsigned() {
        0xC000_0005 => Some("an access violation"),
        0xC000_0094 => Some("a division by zero"),
        0xC000_00FD => Some("a stack overflow"),
        0xC000_0135 => Some("a DLL was not found"),
        0xC000_0409 => Some("it aborted"),
        _ => None,
    }
}

#[cfg(unix)]
fn signal_name(signal: i32) -> Option<&'static str> {
    macro_rules! names {
        ($($name:ident)*) => {
            match signal {
                $(libc::$name => Some(stringify!($name)),)*
                _ => None,
            }
        };
    }
    names!(SIGHUP SIGINT SIGQUIT SIGILL SIGTRAP SIGABRT SIGBUS SIGFPE SIGKILL SIGUSR1 SIGSEGV SIGUSR2 SIGPIPE SIGALRM
        SIGTERM SIGXCPU SIGXFSZ SIGSYS)
}

#[cfg(not(unix))]
fn signal_name(_: i32) -> Option<&'static str> {
    None
}

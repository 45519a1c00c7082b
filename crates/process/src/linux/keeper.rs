//! The keeper: the hidden role in which this program is the parent of one tree after another.

use std::ffi::CStr;
use std::mem::zeroed;
use std::os::fd::{AsFd, FromRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;
use std::{io, ptr};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{getpid, set_child_subreaper};

use super::census::{self, Census};
use super::sandbox::{Broker, Enclosure, RuleCache};
use super::wire::{self, Ended, Failure, Order, Plan, Started};
use super::{check, exec, procfs};

/// The variable that tells this program to be a keeper.
pub(super) const ROLE: &str = "MAZEREF_KEEPER";

/// Its name in `ps`. It is unlike ours, so that killing us by name leaves the keeper to clear up.
pub(super) const NAME: &CStr = c"bot-keeper";

const CENSUS_INTERVAL: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 20_000_000,
};

// The loader calls this before `main`, so the role works in binaries whose `main` is not ours, such as tests.
#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = take_up_role;

extern "C" fn take_up_role() {
    if std::env::var_os(ROLE).is_some() {
        // It always ends in an error: the closing of its socket.
        let _ = Keeper::new().and_then(|keeper| keeper.serve());
        // SAFETY: `_exit` has no precondition.
        unsafe { libc::_exit(0) }
    }
}

struct Keeper {
    socket: UnixStream,
    /// Readable when a child has ended.
    deaths: OwnedFd,
}

impl Keeper {
    fn new() -> io::Result<Self> {
        rustix::thread::set_name(NAME)?;
        set_child_subreaper(Some(getpid()))?;
        // Whatever the referee inherited must not reach a child.
        for fd in procfs::numbers("/proc/self/fd")? {
            if fd > 2 {
                // SAFETY: before `main` nothing owns a descriptor.
                unsafe { libc::close(fd) };
            }
        }
        // SAFETY: the referee gave us the socket as stdin, which nothing else here uses.
        let socket = unsafe { UnixStream::from_raw_fd(0) };
        let deaths = hold_signals()?;
        Ok(Self { socket, deaths })
    }

    fn serve(&self) -> io::Result<()> {
        let mut cache = None;
        loop {
            if let (Order::Start(plan), fds) = wire::receive(&self.socket)? {
                match self.keep(&plan, fds, &mut cache) {
                    Ok(ended) => wire::send(&self.socket, &ended, &[])?,
                    Err(failure) => wire::send(&self.socket, &Err::<Started, _>(failure), &[])?,
                }
            }
        }
    }

    /// Sees one tree through from start to end.
    fn keep(
        &self,
        plan: &Plan,
        fds: Vec<OwnedFd>,
        cache: &mut Option<RuleCache>,
    ) -> Result<Ended, Failure> {
        let enclose = |it| Enclosure::new(it, cache.get_or_insert_with(RuleCache::new));
        let enclosure = plan.confinement.as_ref().map(enclose).transpose()?;
        let earlier_cpu = cpu_so_far();
        let announce = |pid| {
            let writable = enclosure.iter().flat_map(Enclosure::writable);
            let started = Started {
                pid,
                earlier_cpu,
                writable: writable.map(Into::into).collect(),
            };
            wire::send(&self.socket, &Ok::<_, Failure>(started), &[])
        };
        let mut newborn = exec::spawn(plan, enclosure.as_ref(), fds, announce)?;
        let mut brood = Brood {
            leader: newborn.pid,
            status: None,
            peak_memory: 0,
        };
        let broker = enclosure.as_ref().zip(newborn.listener.take());
        let killed = self.attend(&mut brood, broker.map(|(walls, fd)| walls.broker(fd)));
        self.destroy(&mut brood);
        Ok(Ended {
            killed,
            status: brood.status.unwrap_or(libc::SIGKILL),
            peak_memory: brood.peak_memory,
        })
    }

    /// Waits until the tree must go. Returns whether its first process has yet to end.
    fn attend(&self, brood: &mut Brood, mut broker: Option<Broker>) -> bool {
        loop {
            let sources = [self.socket.as_fd(), self.deaths.as_fd()].into_iter();
            let sources = sources.chain(broker.as_ref().map(AsFd::as_fd));
            let mut fds: Vec<_> = sources
                .map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::IN))
                .collect();
            let failed = rustix::io::retry_on_intr(|| poll(&mut fds, None)).is_err();
            // The only order that can come now is to kill, and a referee that has died wants the same.
            let ordered = !fds[0].revents().is_empty();
            let asked = fds.get(2).map_or(PollFlags::empty(), PollFd::revents);
            self.clear_deaths();
            while brood.status.is_none() && brood.reap() == Reaped::One {}
            if failed || ordered || brood.status.is_some() {
                return brood.status.is_none();
            }
            if asked.contains(PollFlags::HUP) {
                broker = None;
            }
            if let Some(broker) = broker.as_mut().filter(|_| asked.contains(PollFlags::IN)) {
                broker.serve();
                if let Some(used) = broker.excess() {
                    brood.peak_memory = used;
                    return true;
                }
            }
        }
    }

    /// Kills and reaps until nobody is left.
    fn destroy(&self, brood: &mut Brood) {
        let mut census = Census::new(getpid().as_raw_pid(), brood.leader, true);
        loop {
            self.clear_deaths();
            match brood.reap() {
                Reaped::NoneLeft => return,
                Reaped::One => {}
                Reaped::NoneYet => {
                    census::kill_group(brood.leader);
                    // Unconfined, some may have left the group. One born during this census is found by the next.
                    let members = census.members(usize::MAX).unwrap_or_default();
                    members.into_iter().for_each(census::kill);
                    let mut fds = [PollFd::new(&self.deaths, PollFlags::IN)];
                    let _ = poll(&mut fds, Some(&CENSUS_INTERVAL));
                }
            }
        }
    }

    fn clear_deaths(&self) {
        let _ = rustix::io::read(&self.deaths, &mut [0; size_of::<libc::signalfd_siginfo>()]);
    }
}

/// Every descendant of the keeper.
struct Brood {
    leader: i32,
    /// The leader's wait status, once it is reaped.
    status: Option<i32>,
    peak_memory: u64,
}

#[derive(PartialEq)]
enum Reaped {
    One,
    NoneYet,
    NoneLeft,
}

impl Brood {
    fn reap(&mut self) -> Reaped {
        let mut status = 0;
        // SAFETY: zeroes are a valid `rusage`, and both pointers are to live locals.
        let (pid, usage) = unsafe {
            let mut usage: libc::rusage = zeroed();
            let pid = libc::wait4(-1, &mut status, libc::WNOHANG | libc::__WALL, &mut usage);
            (pid, usage)
        };
        if pid == self.leader {
            self.status.get_or_insert(status);
        }
        self.peak_memory = self.peak_memory.max(usage.ru_maxrss as u64 * 1024);
        match pid {
            -1 => Reaped::NoneLeft,
            0 => Reaped::NoneYet,
            _ => Reaped::One,
        }
    }
}

/// Blocks every signal, so that only the socket ends the keeper, and returns a descriptor that reports SIGCHLD.
fn hold_signals() -> io::Result<OwnedFd> {
    // SAFETY: the pointers are to a live local, and `signalfd` returns a new descriptor.
    unsafe {
        let mut set = zeroed();
        libc::sigfillset(&mut set);
        check(libc::sigprocmask(libc::SIG_SETMASK, &set, ptr::null_mut()))?;
        // A signal that is ignored would stay so in every child.
        for signal in 1..=libc::SIGRTMAX() {
            libc::signal(signal, libc::SIG_DFL);
        }
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, libc::SIGCHLD);
        let flags = libc::SFD_CLOEXEC | libc::SFD_NONBLOCK;
        Ok(OwnedFd::from_raw_fd(check(libc::signalfd(
            -1, &set, flags,
        ))?))
    }
}

/// The CPU time of this process and of all the children that it has reaped, rounded as `/proc` rounds it.
fn cpu_so_far() -> Duration {
    // SAFETY: zeroes are a valid `tms`, and the pointer is to a live local.
    let reaped = unsafe {
        let mut times: libc::tms = zeroed();
        libc::times(&mut times);
        times.tms_cutime + times.tms_cstime
    };
    procfs::cpu(0).unwrap_or_default() + procfs::from_ticks(reaped as u64)
}

//! A tree in a keeper's care, as we see it.

use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::task::{Context, Poll, ready};

use rustix::event::Timespec;
use rustix::fs::{OFlags, fcntl_setfl, fstat};
use rustix::process::{Pid, Signal, kill_process};
use tokio::io::Interest;
use tokio::io::unix::AsyncFd;
use tokio::net::unix::pipe::{Receiver, Sender};

use super::eager::Eager;
use super::link::Link;
use super::meter::Meter;
use super::sandbox::Quota;
use super::wire::{self, Ended, Failure, Order, Plan, Started};
use super::{census, waits};
use crate::program::Located;
use crate::runtimes::{self, Hushed};
use crate::tree::{Activity, End, Launched, Purpose, Tree};
use crate::{Command, Doing, Fault, Options, SpawnError};

pub(crate) fn launch(
    command: &Command,
    options: &Options,
    purpose: Purpose,
) -> Result<Launched, SpawnError> {
    let (mut plan, located) = match &options.sandbox {
        Some(sandbox) => sandbox.plan(command, options, purpose)?,
        None => {
            let located = Located::find(command)?;
            let name = command.program.clone();
            (
                Plan::new(command, name, &located, command.open_environment()),
                located,
            )
        }
    };
    runtimes::tell_limit(&mut plan.env, options.memory);
    let quota = options.sandbox.as_ref().map(|_| Quota::of(purpose));
    match start(plan, options.memory, quota) {
        Ok(launched) => Ok(launched),
        Err(Failure::Setup(why)) => Err(SpawnError::Ours(io::Error::other(why))),
        Err(Failure::Exec(number)) => {
            let error = io::Error::from_raw_os_error(number);
            Err(SpawnError::diagnose(
                &command.program,
                &located,
                error,
                quota.is_some(),
            ))
        }
    }
}

fn start(plan: Plan, memory: u64, quota: Option<Quota>) -> Result<Launched, Failure> {
    let link = Link::take(quota.is_some())?;
    let (their_stdin, stdin) = io::pipe()?;
    let (stdout, their_stdout) = io::pipe()?;
    let (stderr, their_stderr) = io::pipe()?;
    let stdin_inode = fstat(&stdin).map_err(io::Error::from)?.st_ino;
    let stdin = Sender::from_owned_fd_unchecked(unblocked(stdin)?)?;
    let stdout = Receiver::from_owned_fd_unchecked(unblocked(stdout)?)?;
    let stderr = Receiver::from_owned_fd_unchecked(unblocked(stderr)?)?;
    let (report, their_report) = UnixStream::pair()?;
    let theirs = [
        their_stdin.as_fd(),
        their_stdout.as_fd(),
        their_stderr.as_fd(),
        their_report.as_fd(),
    ];
    wire::send(&link.socket, &Order::Start(plan.into()), &theirs)?;
    drop((their_stdin, their_stdout, their_stderr, their_report));
    let started = wire::receive::<Result<Started, Failure>>(&link.socket)?.0?;
    // A successful `exec` closes this socket without a word.
    if let Ok((failure, _)) = wire::receive(&report) {
        return Err(failure);
    }
    let group = started.pid;
    let meter = Meter::new(link.pid(), started, memory, quota);
    // SAFETY: a link owns its socket for life.
    let link = unsafe { AsyncFd::register_with_interest(link, Interest::READABLE) };
    let tree = Kept {
        link: Some(link.map_err(io::Error::from)?),
        group,
        stdin_inode,
        meter,
        confined: quota.is_some(),
    };
    Ok(Launched {
        tree: Box::new(tree),
        stdin: Box::new(stdin),
        stdout: Box::new(Eager(stdout)),
        stderr: Box::new(Hushed(stderr)),
    })
}

fn unblocked(pipe: impl Into<OwnedFd>) -> io::Result<OwnedFd> {
    let pipe = pipe.into();
    fcntl_setfl(&pipe, OFlags::NONBLOCK)?;
    Ok(pipe)
}

struct Kept {
    /// `None` once the tree has gone.
    link: Option<AsyncFd<Link>>,
    group: i32,
    stdin_inode: u64,
    meter: Meter,
    confined: bool,
}

impl Kept {
    /// Whether the keeper has yet to report the end, after which the tree's numbers may be another's.
    fn is_running(&self) -> bool {
        let link = self.link.as_ref().map(AsyncFd::get_ref);
        link.is_some_and(|link| !link.has_news(Timespec::default()))
    }

    /// Stands in for a keeper that was killed. The kernel has killed its first child for it.
    fn orphaned(&self) -> io::Result<Ended> {
        census::kill_group(self.group);
        if self.confined {
            return Err(io::Error::other("the bot's keeper process was killed"));
        }
        // Most likely the child did it, and it must not get another try that way.
        Ok(Ended {
            status: libc::SIGKILL,
            killed: false,
            peak_memory: 0,
        })
    }
}

impl Tree for Kept {
    fn poll_end(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<End>> {
        while let Some(link) = &self.link {
            let mut readiness = ready!(link.poll_read_ready(cx))?;
            if link.get_ref().has_news(Timespec::default()) {
                break;
            }
            readiness.clear_ready();
        }
        let link = self.link.take().ok_or(io::ErrorKind::NotConnected)?;
        let link = link.into_inner();
        let ended = match wire::receive::<Ended>(&link.socket) {
            Ok((ended, _)) => {
                link.give_back();
                ended
            }
            Err(_) => self.orphaned()?,
        };
        Poll::Ready(Ok(End {
            exit: ExitStatus::from_raw(ended.status).into(),
            killed: ended.killed,
            peak_memory: ended.peak_memory,
        }))
    }

    fn kill(&mut self) {
        if let Some(link) = self.link.as_ref().map(AsyncFd::get_ref) {
            let _ = wire::send(&link.socket, &Order::Kill, &[]);
            link.rouse();
        }
    }

    fn interrupt(&mut self) {
        if let Some(first) = Pid::from_raw(self.group).filter(|_| self.is_running()) {
            let _ = kill_process(first, Signal::INT);
        }
    }

    fn waiting_for(&mut self) -> Doing {
        if !self.is_running() {
            return Doing::Unknown;
        }
        waits::doing(self.meter.processes(), self.stdin_inode)
    }

    fn inspect(&mut self) -> Result<Activity, Fault> {
        if self.link.is_none() {
            // The keeper may have another tree by now.
            return Ok(Activity::default());
        }
        self.meter.read()
    }
}

//! Has a keeper start a tree, and follows that tree from our side.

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

use super::keeper_handle::KeeperHandle;
use super::meter::Meter;
use super::read_first::ReadFirst;
use super::sandbox::{Confined, Quota};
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
    // `name` is what the program is told that it is called.
    let (name, located, mut env, confinement) = match &options.sandbox {
        Some(sandbox) => {
            let Confined {
                located,
                environment,
                confinement,
            } = sandbox.confine(command, options, purpose)?;
            // An interpreter finds its installation through its own name, so give it the whole path.
            (
                located.program.clone().into(),
                located,
                environment,
                Some(confinement),
            )
        }
        None => (
            command.program.clone(),
            Located::find(command)?,
            command.open_environment(),
            None,
        ),
    };
    runtimes::tell_limit(&mut env, options.memory);
    let plan = Plan {
        program: located.program.clone().into(),
        args: [&[name], &command.args[..]].concat(),
        dir: located.dir.clone().into(),
        env,
        confinement,
    };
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
    let keeper = KeeperHandle::take(quota.is_some())?;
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
    wire::send(&keeper.socket, &Order::Start(plan.into()), &theirs)?;
    drop((their_stdin, their_stdout, their_stderr, their_report));
    let started = wire::receive::<Result<Started, Failure>>(&keeper.socket)?.0?;
    // A successful `exec` closes this socket without a word.
    if let Ok((failure, _)) = wire::receive(&report) {
        return Err(failure);
    }
    let group = started.pid;
    let meter = Meter::new(keeper.pid(), started, memory, quota);
    // SAFETY: a handle owns its socket for life.
    let keeper = unsafe { AsyncFd::register_with_interest(keeper, Interest::READABLE) };
    let tree = KeeperTree {
        keeper: Some(keeper.map_err(io::Error::from)?),
        group,
        stdin_inode,
        meter,
        confined: quota.is_some(),
    };
    Ok(Launched {
        tree: Box::new(tree),
        stdin: Box::new(stdin),
        stdout: Box::new(ReadFirst(stdout)),
        stderr: Box::new(Hushed(stderr)),
    })
}

fn unblocked(pipe: impl Into<OwnedFd>) -> io::Result<OwnedFd> {
    let pipe = pipe.into();
    fcntl_setfl(&pipe, OFlags::NONBLOCK)?;
    Ok(pipe)
}

struct KeeperTree {
    /// `None` once the tree has gone.
    keeper: Option<AsyncFd<KeeperHandle>>,
    group: i32,
    stdin_inode: u64,
    meter: Meter,
    confined: bool,
}

impl KeeperTree {
    /// Whether the keeper has yet to report the end, after which the tree's numbers may be another's.
    fn is_running(&self) -> bool {
        let keeper = self.keeper.as_ref().map(AsyncFd::get_ref);
        keeper.is_some_and(|keeper| !keeper.has_news(Timespec::default()))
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

impl Tree for KeeperTree {
    fn poll_end(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<End>> {
        while let Some(keeper) = &self.keeper {
            let mut readiness = ready!(keeper.poll_read_ready(cx))?;
            if keeper.get_ref().has_news(Timespec::default()) {
                break;
            }
            readiness.clear_ready();
        }
        let keeper = self.keeper.take().ok_or(io::ErrorKind::NotConnected)?;
        let keeper = keeper.into_inner();
        let ended = match wire::receive::<Ended>(&keeper.socket) {
            Ok((ended, _)) => {
                keeper.give_back();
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
        if let Some(keeper) = self.keeper.as_ref().map(AsyncFd::get_ref) {
            let _ = wire::send(&keeper.socket, &Order::Kill, &[]);
            keeper.rouse();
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
        if self.keeper.is_none() {
            // The keeper may have another tree by now.
            return Ok(Activity::default());
        }
        self.meter.read()
    }
}

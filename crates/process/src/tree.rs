//! The one interface behind which each platform keeps a tree of processes.

use std::io;
use std::task::{Context, Poll};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite};

use crate::{Doing, Exit, Fault};

pub(crate) type Input = Box<dyn AsyncWrite + Send + Unpin>;
pub(crate) type Output = Box<dyn AsyncRead + Send + Unpin>;

/// A tree that has just started, and the pipes to it.
pub(crate) struct Launched {
    pub(crate) tree: Box<dyn Tree>,
    pub(crate) stdin: Input,
    pub(crate) stdout: Output,
    pub(crate) stderr: Output,
}

/// What a child is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    /// To answer lines.
    Converse,
    /// To run to its end. Even confined, it may write in its working folder.
    Build,
}

/// A child and its descendants. Dropping it kills them.
pub(crate) trait Tree: Send {
    /// Ready, once, when the first process has ended and the rest have been killed.
    fn poll_end(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<End>>;

    /// Starts killing the tree.
    fn kill(&mut self);

    /// Sends the first process SIGINT, if there is such a thing.
    fn interrupt(&mut self);

    /// What the tree is waiting for, given that it is not computing. Slow.
    fn waiting_for(&mut self) -> Doing;

    /// Measures the tree, and fails if it is over a limit. Too slow to call at every step.
    fn inspect(&mut self) -> Result<Activity, Fault>;
}

/// How a tree ended.
#[derive(Clone, Copy, Debug)]
pub(crate) struct End {
    pub(crate) exit: Exit,
    /// We killed it.
    pub(crate) killed: bool,
    /// The most memory that any one of its processes held, in bytes.
    pub(crate) peak_memory: u64,
}

/// What a tree has done since it was last inspected.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Activity {
    /// Time on a core, over all its threads.
    pub(crate) ran: Duration,
    /// Time that its threads were ready to run and had no core. The kernel counts such a wait only when it is over.
    pub(crate) queued: Duration,
    /// The same for our own thread.
    pub(crate) late: Duration,
    pub(crate) readiness: Readiness,
    /// Its processes come and go, so it may have used time that we cannot see. One that has gone takes its CPU time
    /// with it if its parent refuses to reap it.
    pub(crate) opaque: bool,
    /// The part of a core that the machine's other work leaves it now, if that is known: 1 on an idle machine.
    pub(crate) fair_share: Option<f64>,
}

/// Whether a tree wants a core now, and since when.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(
    not(target_os = "linux"),
    allow(dead_code, reason = "only Linux tells")
)]
pub(crate) enum Readiness {
    #[default]
    Asleep,
    /// One of its threads has not slept since the last inspection.
    Throughout,
    /// It has slept, and no thread has been waiting for a core since before the last inspection.
    Lately,
    /// It wants one, and we cannot tell since when.
    Untraced,
    /// It waits inside the kernel, most likely for a disk.
    Stalled,
}

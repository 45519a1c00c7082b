//! A conversation in lines with a running child.

use std::collections::VecDeque;
use std::future::poll_fn;
use std::io::ErrorKind;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::AsyncWrite;

use crate::excerpt::{Drain, Excerpt};
use crate::replies::Replies;
use crate::tree::{Input, Launched, Purpose};
use crate::watch::Watch;
use crate::{Command, Doing, Exit, Fault, Options, SpawnError, platform};

const STDERR_TAIL: usize = 4096;

/// How long a child whose output has closed gets to exit, so that we can tell how it ended.
const EXIT_TIME: Duration = Duration::from_millis(250);

/// The most grace for a child whose time has run out: enough to say where it was.
const LAST_GRACE: Duration = Duration::from_millis(100);

/// A running child and its descendants. Dropping it kills them all and removes their scratch folder.
pub struct Child {
    watch: Watch,
    /// `None` once either side has closed it.
    stdin: Option<Input>,
    replies: Replies,
    log: Log,
    timed_out: bool,
}

/// What is left when a child has gone.
#[derive(Clone, Debug)]
pub struct Remains {
    /// The last 4 KiB of its stderr. Control characters are still in it.
    pub stderr_tail: String,
    /// How it ended, or `None` if we had to kill it.
    pub exit: Option<Exit>,
    /// The most memory, in bytes, that any one of its processes held; 0 if unknown. This can show that it passed
    /// [`Options::memory`] too briefly to be stopped.
    pub peak_memory: u64,
}

impl Child {
    /// Starts `command`. Must be called inside a tokio runtime that has I/O and time enabled.
    pub fn spawn(command: &Command, options: &Options) -> Result<Self, SpawnError> {
        let launched = platform::launch(command, options, Purpose::Converse)?;
        Ok(Self::new(launched, options))
    }

    pub(crate) fn new(launched: Launched, options: &Options) -> Self {
        Self {
            watch: Watch::new(launched.tree),
            stdin: Some(launched.stdin),
            timed_out: false,
            replies: Replies::new(launched.stdout, options.max_line),
            log: Log {
                pipe: Drain(Some(launched.stderr)),
                tail: Excerpt::new(0, STDERR_TAIL),
                echo: options.echo_stderr,
            },
        }
    }

    /// The time charged to the child so far: how long we have waited for it, less the time for which a busy machine
    /// kept it or us from a core. It never goes back.
    pub fn clock(&self) -> Duration {
        self.watch.clock()
    }

    /// Writes `line`, which includes its newline, and reads the next line that is not blank, without its ending.
    /// Both must be done when [`clock`](Self::clock) reaches `deadline`.
    ///
    /// A reply counts even if it was written early, or by a child that has since exited. After a fault the only thing
    /// left to do is to [`finish`](Self::finish).
    pub async fn exchange(&mut self, line: &[u8], deadline: Duration) -> Result<String, Fault> {
        let mut unsent = line;
        self.watch.begin(deadline);
        let reply = poll_fn(|cx| self.poll_reply(cx, &mut unsent)).await;
        let in_time = self.watch.pause();
        let answered = reply.is_ok();
        match reply.and_then(|reply| in_time.map(|()| reply)) {
            Ok(Some(reply)) => Ok(reply),
            Ok(None) => self.last_word().await,
            Err(Fault::Timeout { .. }) => Err(self.timeout(!unsent.is_empty(), answered).await),
            Err(fault) => Err(fault),
        }
    }

    /// For a child that speaks first, and whose bytes are not ours to judge. Adds the next that it writes to `heard`,
    /// by the `deadline`. Meanwhile it is sent as much of `unsent` as it takes, which need not be any.
    pub async fn trade(
        &mut self,
        unsent: &mut VecDeque<u8>,
        heard: &mut Vec<u8>,
        deadline: Duration,
    ) -> Result<(), Fault> {
        self.watch.begin(deadline);
        let is_open = poll_fn(|cx| {
            while let (mut rest @ [_, ..], _) = unsent.as_slices() {
                let offered = rest.len();
                let is_taken = poll_send(&mut self.stdin, cx, &mut rest)?.is_ready();
                unsent.drain(
                    ..if is_taken {
                        offered
                    } else {
                        offered - rest.len()
                    },
                );
                if !is_taken {
                    break;
                }
            }
            if let Poll::Ready(fault) = self.watch.poll_breach(cx) {
                return Poll::Ready(Err(fault));
            }
            if let Poll::Ready(is_open) = self.replies.poll_bytes(cx, heard) {
                return Poll::Ready(is_open);
            }
            self.log.poll(cx);
            let _ = self.watch.poll_end(cx)?;
            Poll::Pending
        })
        .await;
        let in_time = self.watch.pause();
        let answered = is_open.is_ok();
        match is_open.and_then(|is_open| in_time.map(|()| is_open)) {
            Ok(true) => Ok(()),
            Ok(false) => Err(self.why_closed().await),
            Err(Fault::Timeout { .. }) => Err(self.timeout(!unsent.is_empty(), answered).await),
            Err(fault) => Err(fault),
        }
    }

    /// Sends the first process SIGINT, as Ctrl-C would, so that an interpreter says which line it was on. What it says
    /// is in the [`Remains`]. Does nothing on a system without signals, or once the process has gone.
    pub fn interrupt(&mut self) {
        self.watch.interrupt();
    }

    /// Writes `farewell` if the child takes it, closes its stdin, and gives it `grace` on the clock to exit, or at most
    /// 100 ms after a timeout. Then kills whatever is left of its tree.
    pub async fn finish(mut self, farewell: &[u8], grace: Duration) -> Remains {
        let grace = if self.timed_out {
            grace.min(LAST_GRACE)
        } else {
            grace
        };
        let mut unsent = farewell;
        let mut stdout = Drain(self.replies.into_pipe());
        self.watch.begin(self.watch.clock().saturating_add(grace));
        poll_fn(|cx| {
            if poll_send(&mut self.stdin, cx, &mut unsent).is_ready() {
                self.stdin = None;
            }
            let _ = stdout.poll(cx, |_| ());
            self.log.poll(cx);
            let over = self.watch.poll_end(cx).is_ready() || self.watch.poll_breach(cx).is_ready();
            if over { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
        remains(self.watch, self.log).await
    }

    /// Kills its tree at once, so that it never sees the end of its input.
    pub async fn kill(self) -> Remains {
        remains(self.watch, self.log).await
    }

    /// Ready with `None` when the output is closed. An exit closes it too, since the rest of the tree is then killed.
    fn poll_reply(
        &mut self,
        cx: &mut Context<'_>,
        unsent: &mut &[u8],
    ) -> Poll<Result<Option<String>, Fault>> {
        let sent = poll_send(&mut self.stdin, cx, unsent)?.is_ready();
        if let Poll::Ready(fault) = self.watch.poll_breach(cx) {
            return Poll::Ready(Err(fault));
        }
        if sent && let Poll::Ready(reply) = self.replies.poll_next(cx) {
            return Poll::Ready(reply);
        }
        self.log.poll(cx);
        let _ = self.watch.poll_end(cx)?;
        Poll::Pending
    }

    async fn timeout(&mut self, writing: bool, answered: bool) -> Fault {
        self.timed_out = true;
        Fault::Timeout {
            waiting: self.replies.waiting(),
            writing,
            blank_lines: self.replies.blank_lines,
            doing: self.doing(answered).await,
        }
    }

    /// Finds out where the time went.
    async fn doing(&mut self, answered: bool) -> Doing {
        let doing = self.watch.doing();
        let next = poll_fn(|cx| Poll::Ready(self.replies.poll_next(cx)));
        // A child that has answered, though too late, has only now gone back to its stdin.
        if doing == Doing::Reading && (answered || next.await.is_ready()) {
            return Doing::Asleep;
        }
        doing
    }

    async fn last_word(&mut self) -> Result<String, Fault> {
        match self.why_closed().await {
            // A line that a crash cut short is no reply, but one that merely lacks its newline is.
            fault @ Fault::Exited(Exit::Status(0)) => self.replies.last_line()?.ok_or(fault),
            fault => Err(fault),
        }
    }

    /// Finds out why the output closed.
    async fn why_closed(&mut self) -> Fault {
        self.watch.begin(self.watch.clock() + EXIT_TIME);
        let end = poll_fn(|cx| {
            self.log.poll(cx);
            match self.watch.poll_end(cx) {
                Poll::Pending => self.watch.poll_breach(cx).map(Err),
                end => end,
            }
        });
        match end.await {
            Ok(end) => Fault::Exited(end.exit),
            Err(Fault::Timeout { .. }) => Fault::ClosedOutput,
            Err(fault) => fault,
        }
    }
}

async fn remains(mut watch: Watch, log: Log) -> Remains {
    let end = watch.kill().await;
    Remains {
        stderr_tail: log.finish().await,
        exit: end.filter(|end| !end.killed).map(|end| end.exit),
        peak_memory: end.map_or(0, |end| end.peak_memory),
    }
}

/// Ready when all is sent, or when the child has closed its stdin: it may have a reply for us even so.
fn poll_send(
    stdin: &mut Option<Input>,
    cx: &mut Context<'_>,
    unsent: &mut &[u8],
) -> Poll<Result<(), Fault>> {
    while let Some(pipe) = stdin.as_mut().filter(|_| !unsent.is_empty()) {
        match ready!(Pin::new(pipe).poll_write(cx, unsent)) {
            Ok(count) => *unsent = &unsent[count..],
            Err(error) if error.kind() == ErrorKind::BrokenPipe => *stdin = None,
            Err(error) => return Poll::Ready(Err(Fault::Io(error))),
        }
    }
    Poll::Ready(Ok(()))
}

/// The child's stderr.
struct Log {
    pipe: Drain,
    tail: Excerpt,
    echo: Option<fn(&[u8])>,
}

impl Log {
    fn poll(&mut self, cx: &mut Context<'_>) {
        let _ = self.pipe.poll(cx, Self::sink(&mut self.tail, self.echo));
    }

    async fn finish(mut self) -> String {
        let sink = Self::sink(&mut self.tail, self.echo);
        self.pipe.finish(sink).await;
        self.tail.into_text()
    }

    fn sink(tail: &mut Excerpt, echo: Option<fn(&[u8])>) -> impl FnMut(&[u8]) {
        move |bytes| {
            tail.push(bytes);
            if let Some(echo) = echo {
                echo(bytes);
            }
        }
    }
}

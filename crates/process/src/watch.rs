//! Holds a tree to its deadline and its limits, with one coarse timer that a quick exchange never touches.

use std::hash::{BuildHasher, RandomState};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::{Duration, Instant};

use tokio::time::Sleep;

use crate::clock::{Clock, TICK};
use crate::tree::{End, Readiness, Tree};
use crate::{Doing, Fault};

/// How long a killed tree may take to go. Only a process stuck in the kernel needs more.
pub(crate) const KILL_TIME: Duration = Duration::from_secs(10);

pub(crate) struct Watch {
    tree: Box<dyn Tree>,
    end: Option<End>,
    clock: Clock,
    /// When the clock was last advanced. It runs only from `begin` to `pause`: the time between is ours.
    mark: Instant,
    deadline: Duration,
    timer: Pin<Box<Sleep>>,
}

impl Watch {
    pub(crate) fn new(tree: Box<dyn Tree>) -> Self {
        Self {
            tree,
            end: None,
            clock: Clock::default(),
            mark: Instant::now(),
            deadline: Duration::ZERO,
            timer: Box::pin(tokio::time::sleep(TICK)),
        }
    }

    pub(crate) fn clock(&self) -> Duration {
        self.clock.reading()
    }

    /// Starts the clock on a wait that must be over by `deadline`.
    pub(crate) fn begin(&mut self, deadline: Duration) {
        self.mark = Instant::now();
        self.deadline = deadline;
        let next_look = self.mark + self.time_to_next_look();
        if next_look < self.timer.deadline().into_std() {
            self.timer.as_mut().reset(next_look.into());
        }
    }

    /// Stops the clock. Fails if the wait took too long.
    pub(crate) fn pause(&mut self) -> Result<(), Fault> {
        self.advance();
        let mut verdict = Ok(());
        if self.clock.is_stale() || self.is_overdue() {
            // A child that has just replied is runnable even if it slept until now.
            verdict = self.inspect(false);
        }
        self.clock.publish();
        verdict
    }

    /// Ready when the tree has passed its deadline or a limit.
    pub(crate) fn poll_breach(&mut self, cx: &mut Context<'_>) -> Poll<Fault> {
        loop {
            ready!(self.timer.as_mut().poll(cx));
            self.advance();
            let verdict = self.inspect(true);
            let next_look = Instant::now() + self.time_to_next_look().min(surprise());
            self.timer.as_mut().reset(next_look.into());
            if let Err(fault) = verdict {
                return Poll::Ready(fault);
            }
        }
    }

    /// Ready from the moment that the tree is gone.
    pub(crate) fn poll_end(&mut self, cx: &mut Context<'_>) -> Poll<Result<End, Fault>> {
        let end = match self.end {
            Some(end) => end,
            None => ready!(self.tree.poll_end(cx)).map_err(Fault::Io)?,
        };
        Poll::Ready(Ok(*self.end.insert(end)))
    }

    /// What the tree has been doing lately.
    pub(crate) fn doing(&mut self) -> Doing {
        if self.clock.is_computing() {
            return Doing::Computing;
        }
        self.tree.waiting_for()
    }

    pub(crate) fn interrupt(&mut self) {
        self.tree.interrupt();
    }

    /// Kills what is left of the tree, and waits until it is gone.
    pub(crate) async fn kill(&mut self) -> Option<End> {
        if self.end.is_none() {
            self.tree.kill();
            let gone = std::future::poll_fn(|cx| self.poll_end(cx));
            let _ = tokio::time::timeout(KILL_TIME, gone).await;
        }
        self.end
    }

    fn advance(&mut self) {
        let now = Instant::now();
        self.clock.advance(now - self.mark);
        self.mark = now;
    }

    fn is_overdue(&self) -> bool {
        self.clock.estimate() > self.deadline
    }

    fn time_to_next_look(&self) -> Duration {
        let left = self.deadline.saturating_sub(self.clock.estimate());
        left.clamp(Duration::from_millis(1), TICK)
    }

    fn inspect(&mut self, still_waiting: bool) -> Result<(), Fault> {
        let mut activity = self.tree.inspect().inspect_err(|_| self.tree.kill())?;
        if !still_waiting {
            activity.readiness = Readiness::Asleep;
        }
        self.clock.settle(activity);
        if self.is_overdue() {
            return Err(Fault::Timeout {
                waiting: Vec::new(),
                writing: false,
                blank_lines: false,
                doing: Doing::Unknown,
            });
        }
        Ok(())
    }
}

/// A time that is sometimes less than a tick, so that a tree cannot count on hiding its processes between two looks.
fn surprise() -> Duration {
    let random = RandomState::new().hash_one(());
    Duration::from_millis(1 + random % (4 * TICK.as_millis() as u64))
}

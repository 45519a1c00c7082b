//! The way to a bot and back, which can also tell its stderr apart by step.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::future::poll_fn;
use std::mem::take;
use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use mazeref_process::{Child, Fault, Remains};
use mazeref_record::Log;

/// Enough reads to empty the largest pipe. A thread that floods it must not hold up the match.
const MOST_READS: usize = 64;
/// A look never waits, so it only needs a deadline that has not passed.
const LOOK_TIME: Duration = Duration::from_secs(1);

tokio::task_local! {
    /// A child hands its stderr to a plain function, which finds its match here.
    static HEARD: RefCell<Heard>;
}

struct Heard {
    /// Since it was last taken, and up to a little more than a step keeps.
    text: Vec<u8>,
    reads: usize,
    echo: Option<fn(&[u8])>,
}

/// Runs a match whose child gives its stderr to [`hear`].
pub(crate) async fn listening<T>(echo: Option<fn(&[u8])>, play: impl Future<Output = T>) -> T {
    let (text, reads) = (Vec::new(), 0);
    HEARD
        .scope(RefCell::new(Heard { text, reads, echo }), play)
        .await
}

pub(crate) fn hear(bytes: &[u8]) {
    let _ = HEARD.try_with(|heard| {
        let mut heard = heard.borrow_mut();
        let room = Log::STEP_BYTES + 1 - heard.text.len();
        heard.text.extend(&bytes[..bytes.len().min(room)]);
        heard.reads += 1;
        heard.echo.inspect(|echo| echo(bytes));
    });
}

/// What has been heard since this was last called.
pub(crate) fn take_heard() -> String {
    let text = HEARD.try_with(|heard| take(&mut heard.borrow_mut().text));
    String::from_utf8_lossy(&text.unwrap_or_default()).into_owned()
}

/// A running bot.
pub(crate) struct Channel {
    pub(crate) child: Child,
    /// An answer that the bot gave before it was asked, met while catching up.
    early: Option<Result<String, Fault>>,
    /// The request that `early` answered, which goes out with the next.
    owed: Vec<u8>,
    /// Added to the child's clock.
    pub(crate) toll: Duration,
    /// It has been sent SIGINT, and may have something to say to that.
    pub(crate) is_interrupted: bool,
}

impl Channel {
    pub(crate) fn new(child: Child) -> Self {
        Self {
            child,
            early: None,
            owed: Vec::new(),
            toll: Duration::ZERO,
            is_interrupted: false,
        }
    }

    /// The time charged to the bot so far.
    pub(crate) fn clock(&self) -> Duration {
        self.child.clock() + self.toll
    }

    /// Sends a request, and reads the reply by the time that the bot's clock reaches `deadline`.
    pub(crate) async fn ask(
        &mut self,
        request: &[u8],
        deadline: Duration,
    ) -> Result<String, Fault> {
        if self.early.is_none() && self.owed.is_empty() {
            return self.child.exchange(request, deadline).await;
        }
        self.owed.extend(request);
        match self.early.take() {
            Some(early) => early,
            None => self.child.exchange(&take(&mut self.owed), deadline).await,
        }
    }

    /// Hears all that the bot wrote to stderr before its last reply. That is in the pipe by now,
    /// but the reply can overtake it, and once the next request is out more may follow it.
    pub(crate) async fn catch_up(&mut self) {
        if self.owed.is_empty() {
            self.hear_out(async |child, deadline| child.exchange(b"", deadline).await.map(Some))
                .await;
        }
    }

    /// A child's stderr is read only while it is waited for, so this waits for no time at all.
    async fn hear_out(
        &mut self,
        mut wait: impl AsyncFnMut(&mut Child, Duration) -> Result<Option<String>, Fault>,
    ) {
        let reads = || HEARD.try_with(|heard| heard.borrow().reads).ok();
        for _ in 0..MOST_READS {
            // Lets the runtime learn which pipes have something in them.
            tokio::task::yield_now().await;
            let (before, deadline) = (reads(), self.child.clock() + LOOK_TIME);
            let mut look = pin!(wait(&mut self.child, deadline));
            if let Poll::Ready(early) = poll_fn(|cx| Poll::Ready(look.as_mut().poll(cx))).await {
                self.early = early.transpose();
            }
            if self.early.is_some() || reads() == before {
                return;
            }
        }
    }

    /// Sends what the bot will take, and adds what it writes next to `heard`.
    pub(crate) async fn trade(
        &mut self,
        unsent: &mut VecDeque<u8>,
        heard: &mut Vec<u8>,
        deadline: Duration,
    ) -> Result<(), Fault> {
        if let Some(Err(fault)) = self.early.take() {
            return Err(fault);
        }
        (self
            .child
            .trade(unsent, heard, deadline.saturating_sub(self.toll)))
        .await
    }

    /// Like [`catch_up`](Self::catch_up), for a bot that is traded with.
    pub(crate) async fn catch_up_trading(&mut self, heard: &mut Vec<u8>) {
        let look = async |child: &mut Child, deadline| {
            let traded = child.trade(&mut VecDeque::new(), heard, deadline).await;
            traded.map(|()| None)
        };
        self.hear_out(look).await;
    }

    pub(crate) async fn finish(mut self, farewell: &[u8], grace: Duration) -> Remains {
        self.owed.extend(farewell);
        self.child.finish(&self.owed, grace).await
    }
}

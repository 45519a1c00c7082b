//! A contest that is being served: what is fixed, and the one lock on what changes.

mod entrants;
mod opening;
mod submissions;

use std::fmt::Display;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use jiff::Timestamp;
use mazeref_catalog::Playable;
use mazeref_loader::{Choice, Loaded, Loader, Secrets, Starter, Workspace};
use mazeref_referee::Setup;

use mazeref_tournament::{Entry, Jobs, Plan, Terms};
use serde::Serialize;
use tokio_util::sync::CancellationToken;
use utoipa::ToSchema;

use crate::Trouble;
use crate::folder::Folder;
use crate::ledger::Ledger;
use crate::queue::Queue;
use crate::refusal::Refusal;
use crate::settings::Settings;
use crate::tables::Errand;
use crate::token::Token;
pub(crate) use entrants::{Joined, Who};
pub(crate) use submissions::Backlog;

/// How often those who wait look at the clock.
pub(crate) const TICK: Duration = Duration::from_millis(500);

/// What a contest takes from the command line, and not from its folder.
pub struct Machine {
    /// How bots are loaded and confined. Each load gets secrets and a workspace of its own.
    pub loader: Loader,
    /// The `allow_read` and `python` that tournaments are to record.
    pub terms: Terms,
    /// Each job judges one submission at a time.
    pub jobs: Jobs,
    /// What entrants may download, under any rules.
    pub starters: Vec<Starter>,
    /// Is given each line for the organiser's log. None holds a token.
    pub log: fn(&str),
}

/// How far the contest has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Phase {
    Open,
    Closed,
    Published,
}

pub(crate) struct Contest {
    pub(crate) folder: Folder,
    pub(crate) settings: Settings,
    pub(crate) machine: Machine,
    pub(crate) organiser: Token,
    pub(crate) invite: Token,
    pub(crate) practice_mazes: Vec<Playable>,
    pub(crate) final_mazes: Vec<Playable>,
    pub(crate) stopped: CancellationToken,
    pub(crate) errands: mpsc::Sender<Errand>,
    books: Mutex<Books>,
    changed: Condvar,
}

/// All that changes.
pub(crate) struct Books {
    pub(crate) ledger: Ledger,
    pub(crate) queue: Queue,
    /// The latest thing that went wrong, for the organiser's page.
    trouble: Option<(Timestamp, String)>,
}

impl Contest {
    pub(crate) fn books(&self) -> MutexGuard<'_, Books> {
        // A transaction that a panic cuts short is rolled back, so the books are still sound.
        self.books.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until `look` finds something, or the server stops.
    pub(crate) fn wait_for<T>(
        &self,
        mut look: impl FnMut(&mut Books) -> Result<Option<T>, Trouble>,
    ) -> Option<T> {
        let mut books = self.books();
        while !self.stopped.is_cancelled() {
            match look(&mut books) {
                Ok(None) => {}
                Ok(found) => return found,
                Err(trouble) => books.complain(self, trouble),
            }
            books = (self.changed.wait_timeout(books, TICK))
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
        None
    }

    /// Has those who wait look again.
    pub(crate) fn wake(&self) {
        self.changed.notify_all();
    }

    /// Waits until the tables show what the books say, so that a change is seen once it is answered.
    fn refresh(&self) {
        let (done, wait) = mpsc::channel();
        let _ = self.errands.send(Errand::Refresh(done));
        self.wake();
        let _ = wait.recv();
    }

    pub(crate) fn stop(&self) {
        self.stopped.cancel();
        let _ = self.errands.send(Errand::Refresh(mpsc::channel().0));
        let _books = self.books();
        self.wake();
    }

    pub(crate) fn log(&self, line: impl Display) {
        (self.machine.log)(&line.to_string());
    }

    pub(crate) fn complain(&self, trouble: impl Display) {
        self.books().complain(self, trouble);
    }

    pub(crate) fn phase(&self, ledger: &Ledger, at: Timestamp) -> rusqlite::Result<Phase> {
        let (closed, published) = ledger.progress()?;
        let has_passed = |end: Option<Timestamp>| end.is_some_and(|end| at >= end);
        Ok(
            match has_passed(closed) || has_passed(self.settings.deadline) {
                _ if published => Phase::Published,
                true => Phase::Closed,
                false => Phase::Open,
            },
        )
    }

    fn check_open(&self, ledger: &Ledger, at: Timestamp) -> Result<(), Refusal> {
        match self.phase(ledger, at)? {
            Phase::Open => Ok(()),
            _ => Err(Refusal::Conflict("the contest has closed".into())),
        }
    }

    pub(crate) fn close(&self) -> Result<(), Refusal> {
        self.books().ledger.close(Timestamp::now())?;
        self.log("the contest is closed");
        self.refresh();
        Ok(())
    }

    pub(crate) fn publish(&self) -> Result<(), Refusal> {
        let books = self.books();
        if self.phase(&books.ledger, Timestamp::now())? == Phase::Open {
            return Err(Refusal::Conflict("close the contest first".into()));
        }
        books.ledger.publish()?;
        drop(books);
        self.log("the final is published");
        self.refresh();
        Ok(())
    }

    pub(crate) fn setup(&self) -> Setup {
        Setup {
            rules: self.settings.rules,
            limits: self.settings.limits,
            sandbox: self.machine.loader.sandbox.clone(),
            ..Setup::default()
        }
    }

    pub(crate) fn terms(&self) -> Terms {
        let Terms {
            allow_read, python, ..
        } = self.machine.terms.clone();
        Terms {
            allow_read,
            python,
            ..(&self.setup()).into()
        }
    }

    pub(crate) fn plan(&self, bots: Vec<Entry>, mazes: &[Playable]) -> Result<Plan, Trouble> {
        let mazes = mazes.iter().map(|maze| maze.named.clone()).collect();
        Plan::new(self.terms(), bots, mazes).map_err(|why| Trouble::setup(why, "use fewer mazes"))
    }

    /// For bots that will play these mazes. What it builds goes when it does, or every upload would
    /// stay in the organiser's cache.
    pub(crate) fn loader(&self, mazes: &[Playable]) -> Loader {
        let mazes = mazes.iter().map(|maze| maze.named.maze.clone()).collect();
        Loader {
            secrets: Secrets::new(mazes, vec![self.folder.token_file()]),
            workspace: Workspace::with_its_builds(),
            on_build: |_| {},
            ..self.machine.loader.clone()
        }
    }

    /// An entry that is written for other rules loses, and is told why.
    pub(crate) async fn load(&self, loader: &Loader, choice: &Choice) -> Result<Loaded, Trouble> {
        let mut loaded = loader.load(choice, &[]).await?;
        if let Some(why) = loaded.bot.refusal(self.settings.rules) {
            loaded.bot.launch = Err(why.lines().next().unwrap_or_default().into());
        }
        Ok(loaded)
    }

    pub(crate) fn starters(&self) -> impl Iterator<Item = &Starter> {
        self.machine
            .starters
            .iter()
            .filter(|it| it.rules == self.settings.rules)
    }
}

impl Books {
    /// Work is tried again and again, but the log hears of the same trouble once a minute.
    fn complain(&mut self, contest: &Contest, trouble: impl Display) {
        let (now, trouble) = (Timestamp::now(), trouble.to_string());
        let is_known = |(at, known): &(Timestamp, String)| {
            *known == trouble && now.duration_since(*at).as_secs() < 60
        };
        if !self.trouble.as_ref().is_some_and(is_known) {
            contest.log(&trouble);
            self.trouble = Some((now, trouble));
        }
    }
}

//! Keeps the standings and the pages that show them ready, so that a request only copies bytes.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use jiff::Timestamp;
use mazeref_report::{Board, StandingsJson};
use mazeref_tournament::{Entry, MatchResult, Plan, Standings, Store};
use tokio::sync::watch;

use crate::contest::{Contest, Phase, TICK};
use crate::judge::Judged;
use crate::ledger::Ticket;
use crate::pages::{self, Prepared};
use crate::queue::RETRY;
use crate::{Trouble, finals};

/// After its work the clerk rests this many times as long, which leaves the cores to the matches.
const REST: u32 = 30;

/// What the clerk is asked to do.
pub(crate) enum Errand {
    Record(Box<Judged>),
    /// The sender is dropped once the tables are up to date.
    Refresh(#[expect(dead_code)] Sender<()>),
}

/// The contest at one moment.
pub(crate) struct Shown {
    pub(crate) phase: Phase,
    pub(crate) practice: Arc<Table>,
    /// Not for all eyes until it is published.
    pub(crate) finals: Option<Arc<Table>>,
    pub(crate) front: Prepared,
    pub(crate) projector: Prepared,
}

/// One tournament's standings.
pub(crate) struct Table {
    /// Its bots are called by their entrants' names.
    pub(crate) plan: Plan,
    pub(crate) standings: Standings,
    pub(crate) json: Prepared,
}

impl Table {
    fn new(mut plan: Plan, standings: Standings) -> Arc<Self> {
        let json = serde_json::to_string(&StandingsJson::new(&plan, &standings));
        let json = Prepared::new(json.expect("it is plain data"));
        plan.bots
            .iter_mut()
            .for_each(|bot| bot.name.clone_from(&bot.entry));
        Arc::new(Self {
            plan,
            standings,
            json,
        })
    }

    pub(crate) fn board(&self) -> Board {
        Board::new(String::new(), &self.plan, &self.standings)
    }
}

/// The one thread that calls a submission judged, and that works out the tables.
pub(crate) struct Clerk {
    inbox: Receiver<Errand>,
    shown: watch::Sender<Arc<Shown>>,
    sources: Sources,
}

/// What the tables were last made from.
#[derive(Default)]
struct Sources {
    counted: Vec<Ticket>,
    /// By the folder that they are stored in.
    matches: HashMap<Box<Path>, (Entry, Vec<MatchResult>)>,
    final_stamp: Vec<(u64, SystemTime)>,
}

impl Clerk {
    pub(crate) fn new(contest: &Contest, inbox: Receiver<Errand>) -> Result<Self, Trouble> {
        let mut sources = Sources::default();
        let first = sources
            .update(contest, None)?
            .expect("there was nothing before");
        Ok(Self {
            inbox,
            shown: watch::Sender::new(Arc::new(first)),
            sources,
        })
    }

    pub(crate) fn shown(&self) -> watch::Receiver<Arc<Shown>> {
        self.shown.subscribe()
    }

    pub(crate) fn work(mut self, contest: &Contest) {
        while !contest.stopped.is_cancelled() {
            let first = self.inbox.recv_timeout(TICK);
            let errands: Vec<_> = first.into_iter().chain(self.inbox.try_iter()).collect();
            let judged = Vec::from_iter(errands.iter().filter_map(|errand| match errand {
                Errand::Record(judged) => Some(&**judged),
                Errand::Refresh(_) => None,
            }));
            let pause = record(contest, &judged);
            let begun = Instant::now();
            let old = self.shown.borrow().clone();
            match self.sources.update(contest, Some(&old)) {
                Ok(new) => drop(new.map(|new| self.shown.send_replace(Arc::new(new)))),
                Err(trouble) => {
                    contest.complain(format_args!("the tables are out of date: {trouble}"))
                }
            }
            let mut books = contest.books();
            judged
                .iter()
                .for_each(|it| books.queue.end(it.ticket.entrant, pause));
            drop((books, errands));
            contest.wake();
            thread::sleep((begun.elapsed() * REST).min(TICK));
        }
    }
}

/// Gives the pause before those entrants' next turns.
fn record(contest: &Contest, judged: &[&Judged]) -> Duration {
    let books = contest.books();
    let set = |it: &&Judged| {
        books
            .ledger
            .set_judged(it.ticket.id, &it.summary, &it.results, it.bytes)
    };
    let recorded = books.ledger.atomically(|| judged.iter().try_for_each(set));
    drop(books);
    if let Err(error) = recorded {
        contest.complain(format_args!(
            "submissions must wait: {}",
            Trouble::from(error)
        ));
        return RETRY;
    }
    for Judged {
        ticket, summary, ..
    } in judged
    {
        let (id, name) = (ticket.id, &ticket.name);
        contest.log(format_args!(
            "submission {id} by {name} finished {} of {}",
            summary.finished, summary.matches
        ));
    }
    Duration::ZERO
}

impl Sources {
    /// `None` if nothing has changed.
    fn update(&mut self, contest: &Contest, old: Option<&Shown>) -> Result<Option<Shown>, Trouble> {
        let books = contest.books();
        let (phase, counted) = (
            contest.phase(&books.ledger, Timestamp::now())?,
            books.ledger.counted()?,
        );
        drop(books);
        let stamp = Store::stamp(&contest.folder.finals());
        let same_field = old.filter(|_| counted == self.counted);
        let same_final = same_field.filter(|old| old.phase == phase && stamp == self.final_stamp);
        if same_final.is_some() {
            return Ok(None);
        }
        let practice = match same_field {
            Some(old) => old.practice.clone(),
            None => self.practice(contest, &counted)?,
        };
        let finals = (phase != Phase::Open)
            .then(|| final_table(contest, &counted))
            .flatten();
        (self.counted, self.final_stamp) = (counted, stamp);
        let public = finals.as_deref().filter(|_| phase == Phase::Published);
        Ok(Some(Shown {
            front: pages::front(contest, phase, &practice, public),
            projector: pages::projector(contest, &practice, public),
            phase,
            practice,
            finals,
        }))
    }

    fn practice(&mut self, contest: &Contest, counted: &[Ticket]) -> Result<Arc<Table>, Trouble> {
        let dirs = counted
            .iter()
            .map(|it| contest.folder.practice(it.id, it.round));
        let mut known = std::mem::take(&mut self.matches);
        for dir in dirs.chain([contest.folder.reference()]) {
            let read = || {
                Store::open(&dir)
                    .and_then(|store| Ok((store.plan().bots[0].clone(), store.results()?)))
            };
            match known.remove(&*dir).map_or_else(read, Ok) {
                Ok(found) => drop(self.matches.insert(dir.into(), found)),
                Err(error) => contest.complain(format_args!(
                    "the table lacks a row until its submission is played again: {error}"
                )),
            }
        }
        let bots = self.matches.values().map(|(bot, _)| bot.clone());
        let plan = contest.plan(bots.collect(), &contest.practice_mazes)?;
        let mut results = Vec::new();
        for (index, bot) in plan.bots.iter().enumerate() {
            let own = self
                .matches
                .values()
                .filter(|(other, _)| other.name == bot.name);
            for mut result in own.flat_map(|(_, matches)| matches).copied() {
                result.key.bot = index;
                results.push(result);
            }
        }
        let standings = Standings::of(&plan, results);
        Ok(Table::new(plan, standings))
    }
}

fn final_table(contest: &Contest, finalists: &[Ticket]) -> Option<Arc<Table>> {
    let read = Store::open(&contest.folder.finals())
        .and_then(|store| Ok((store.plan().clone(), store.standings()?)));
    match read {
        Ok((mut plan, standings)) => {
            for bot in &mut plan.bots {
                bot.entry = finals::entrants_name(&bot.entry, finalists).into();
            }
            Some(Table::new(plan, standings))
        }
        Err(error) => {
            if !error.is_absence() {
                contest.complain(error);
            }
            None
        }
    }
}

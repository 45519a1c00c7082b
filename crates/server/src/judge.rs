//! Builds a submission and plays it on the practice mazes, as a tournament of one.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::time::Duration;
use std::{fs, io};

use mazeref_loader::{Choice, Loaded, Source};
use mazeref_process::remove_tree;
use mazeref_protocol::Outcome;
use mazeref_record::with_stderr;
use mazeref_referee::Bot;
use mazeref_report::{ComparisonReport, Report, rounded};
use mazeref_text::{printable, printable_lines};
use mazeref_tournament::{Comparison, Forget, Jobs, MatchResult, Store, StoreError, play_missing};
use tokio::runtime::{Builder, Runtime};
use tokio_util::sync::CancellationToken;

use crate::contest::Contest;
use crate::ledger::Ticket;
use crate::queue::RETRY;
use crate::tables::Errand;
use crate::{Match, Results, Summary, Trouble};

/// A submission whose matches are stored, and which the ledger does not yet call judged.
pub(crate) struct Judged {
    pub(crate) ticket: Ticket,
    pub(crate) summary: Summary,
    pub(crate) results: Results,
    /// What its matches take on the disk.
    pub(crate) bytes: u64,
}

/// One job, which judges until the server stops.
pub(crate) fn work(contest: &Contest, number: usize) {
    let all = contest.machine.jobs;
    let jobs = Jobs {
        count: 1,
        first_core: all.first_core + number,
        ..all
    };
    while let Some((ticket, stop)) = contest.wait_for(|books| {
        let stop = contest.stopped.child_token();
        let ticket = books.queue.begin(books.ledger.unjudged()?, stop.clone());
        Ok(ticket.map(|ticket| (ticket, stop)))
    }) {
        // A bug that one upload meets must not cost everyone a job.
        let judged = panic::catch_unwind(AssertUnwindSafe(|| judge(contest, &ticket, jobs, &stop)));
        let bug = |_| {
            Err(io::Error::other(format!("submission {} met a bug in mazeref", ticket.id)).into())
        };
        match judged.unwrap_or_else(bug) {
            Ok(Some(judged)) => drop(contest.errands.send(Errand::Record(Box::new(judged)))),
            Ok(None) => contest.books().queue.end(ticket.entrant, Duration::ZERO),
            Err(trouble) => {
                contest.complain(format_args!("submissions must wait: {trouble}"));
                contest.books().queue.end(ticket.entrant, RETRY);
            }
        }
    }
}

pub(crate) fn runtime() -> io::Result<Runtime> {
    Builder::new_current_thread().enable_all().build()
}

/// The entry of a submission, which messages call by its entrant's folder alone.
pub(crate) fn choice(contest: &Contest, ticket: &Ticket) -> Choice {
    Choice::Path(Source::among_rivals(
        contest.folder.upload(ticket.id).join(ticket.folder()),
    ))
}

/// `None` if it was stopped.
fn judge(
    contest: &Contest,
    ticket: &Ticket,
    jobs: Jobs,
    stop: &CancellationToken,
) -> Result<Option<Judged>, Trouble> {
    let (loader, choice) = (
        contest.loader(&contest.practice_mazes),
        choice(contest, ticket),
    );
    let loaded = runtime()?.block_on(stop.run_until_cancelled(contest.load(&loader, &choice)));
    let Some(mut loaded) = loaded.transpose()? else {
        return Ok(None);
    };
    (loaded.bot.name, loaded.bot.entry) = (ticket.name.clone(), ticket.name.clone());
    let dir = contest.folder.practice(ticket.id, ticket.round);
    let store = play(contest, &loaded.bot, &dir, jobs, stop)?;
    if stop.is_cancelled() {
        return Ok(None);
    }

    let (summary, mut results) = sum_up(&store, loaded)?;
    let previous = contest.books().ledger.previous(ticket)?;
    if let Some(previous) = previous.filter(|_| summary.started) {
        // The organiser may be playing that one again just now.
        let old = Store::open(&contest.folder.practice(previous.id, previous.round));
        if let Ok(old) = old.and_then(|old| old.results()) {
            compare(&mut results, &store, &old, previous.id)?;
        }
    }
    drop(store);
    let files = fs::read_dir(&dir).map_err(Trouble::file(&dir))?.flatten();
    let bytes = files
        .flat_map(|file| file.metadata())
        .map(|it| it.len())
        .sum();
    Ok(Some(Judged {
        ticket: ticket.clone(),
        summary,
        results,
        bytes,
    }))
}

/// Plays what the tournament in `dir` still lacks, so that a restart plays no match twice.
pub(crate) fn play(
    contest: &Contest,
    bot: &Bot,
    dir: &Path,
    jobs: Jobs,
    stop: &CancellationToken,
) -> Result<Store, Trouble> {
    let plan = contest.plan(vec![bot.into()], &contest.practice_mazes)?;
    // A reader needs no room on the disk, so a server can start on a full one.
    if let Ok(store) = Store::open(dir)
        && store.plan().bots == plan.bots
        && store.missing()?.is_empty()
    {
        return Ok(store);
    }
    let enter = || Store::enter(dir, plan.clone(), &Forget::default());
    let store = match enter() {
        Err(error) if error.changes().is_some() => {
            remove_tree(dir);
            enter()?
        }
        store => store?,
    };
    let (bots, setup) = (std::slice::from_ref(bot), contest.setup());
    play_missing(
        &store,
        &store.missing()?,
        bots,
        &setup,
        jobs,
        stop.cancelled(),
        |_| {},
    )?;
    Ok(store)
}

fn sum_up(store: &Store, loaded: Loaded) -> Result<(Summary, Results), Trouble> {
    let (report, plan) = (Report::of(store)?, store.plan());
    let mut notes = loaded.notes;
    notes.extend(
        loaded
            .hidden
            .iter()
            .take(5)
            .map(|file| format!("{file} is hidden from the bot, as it gives a maze away")),
    );
    notes.extend(report.causes.misfits(plan));
    let mut results = Results {
        notes: notes.iter().map(|note| printable(note)).collect(),
        build_log: loaded.build_log.as_deref().map(printable_lines),
        failure: None,
        previous: None,
        verdict: None,
        comparison: None,
        matches: Vec::new(),
    };
    let mut started = false;
    for result in store.results()? {
        started = started
            || result.score().is_some()
            || store
                .record(result.key)?
                .is_some_and(|it| it.step_count() > 0);
        let mut failure = store
            .failure(&result)?
            .map(|it| printable_lines(&with_stderr(it.detail, &it.stderr)));
        if result.outcome == Outcome::LaunchFailed {
            results.failure = failure.take();
        }
        results.matches.push(Match {
            maze: plan.names(result.key).1.into(),
            outcome: result.outcome.to_string(),
            score: result.score().map(|score| score.rounded()),
            previous_score: None,
            optimal: plan.optimum(result.key.maze).rounded(),
            failure,
        });
    }
    let row = &report.standings.rows[0];
    let summary = Summary {
        started,
        matches: row.matches,
        finished: row.finished,
        mean_score: row.mean_score.map(rounded),
        mean_over_optimal: row.mean_over_optimal.map(rounded),
        cause: report.causes.commonest(0).map(|cause| cause.line.clone()),
    };
    Ok((summary, results))
}

fn compare(
    results: &mut Results,
    store: &Store,
    old: &[MatchResult],
    previous: i64,
) -> Result<(), StoreError> {
    let pairs: Vec<_> = old
        .iter()
        .zip(store.results()?)
        .map(|(&old, new)| [old, new])
        .collect();
    let comparison = Comparison::of(&pairs, store.plan().mazes.len());
    let report = ComparisonReport {
        plan: store.plan(),
        comparison: &comparison,
        names: [format!("submission {previous}"), "this one".into()],
        watch: &|_| String::new(),
    };
    let mut sentence = report.sentence();
    sentence[..1].make_ascii_uppercase();
    results.previous = Some(previous);
    results.verdict = Some(comparison.verdict.word().into());
    results.comparison = Some(sentence);
    for (shown, old) in results.matches.iter_mut().zip(old) {
        shown.previous_score = old.score().map(|score| score.rounded());
    }
    Ok(())
}

//! Plays the final, once the contest has closed and every upload has been judged.

use std::collections::BTreeSet;
use std::time::Instant;
use std::{fs, io};

use jiff::Timestamp;
use mazeref_loader::{Choice, name_apart};
use mazeref_referee::Bot;
use mazeref_report::Report;
use mazeref_tournament::{Entry, Forget, Jobs, Store, in_parallel, play_missing};

use crate::contest::{Contest, Phase};
use crate::ledger::Ticket;
use crate::queue::RETRY;
use crate::{Trouble, folder, judge};

/// Keeps `entries` and `final` true to the finalists, who change if one is removed.
pub(crate) fn work(contest: &Contest) {
    let (mut settled, mut not_before) = (None, Instant::now());
    while let Some(finalists) = contest.wait_for(|books| {
        let is_open = contest.phase(&books.ledger, Timestamp::now())? == Phase::Open;
        if is_open || Instant::now() < not_before || !books.ledger.unjudged()?.is_empty() {
            return Ok(None);
        }
        Ok(Some(books.ledger.counted()?).filter(|now| settled.as_ref() != Some(now)))
    }) {
        match settle(contest, &finalists) {
            Ok(()) => settled = Some(finalists),
            Err(trouble) => {
                contest.complain(format_args!("the final must wait: {trouble}"));
                not_before = Instant::now() + RETRY;
            }
        }
    }
}

/// A deadline that was moved opens the contest again, and a final from before is then out of date.
pub(crate) fn set_aside_if_reopened(contest: &Contest) -> Result<(), Trouble> {
    let (dir, now) = (contest.folder.finals(), Timestamp::now());
    if dir.exists() && contest.phase(&contest.books().ledger, now)? == Phase::Open {
        let aside = dir.with_file_name(now.strftime("final-before-%Y%m%d-%H%M%S").to_string());
        fs::rename(&dir, &aside).map_err(Trouble::file(&dir))?;
        contest.log(format_args!(
            "the contest is open again, so its final has been moved to {}",
            aside.display()
        ));
    }
    Ok(())
}

fn settle(contest: &Contest, finalists: &[Ticket]) -> Result<(), Trouble> {
    let list = Vec::from_iter(finalists.iter().map(|it| it.id.to_string())).join(" ");
    let known = contest.books().ledger.finalists()?;
    let (entries, dir) = (contest.folder.entries(), contest.folder.finals());
    if known.as_ref() != Some(&list) || !entries.is_dir() {
        export(contest, finalists).map_err(Trouble::file(&entries))?;
    }
    if !contest.settings.play_final {
        contest.log(format_args!(
            "the entries are in {}; put their tournament in {}",
            entries.display(),
            dir.display()
        ));
    } else if !(known.as_ref().is_none_or(|known| *known == list) && is_whole(contest, finalists)) {
        contest.log("playing the final");
        if !play(contest, finalists)? {
            return Ok(());
        }
        contest.log(format_args!(
            "the final has been played, and is in {}",
            dir.display()
        ));
    }
    if known.as_ref() != Some(&list) {
        contest.books().ledger.set_finalists(&list)?;
    }
    Ok(())
}

fn export(contest: &Contest, finalists: &[Ticket]) -> io::Result<()> {
    let draft = contest.folder.draft()?;
    for ticket in finalists {
        let dir = draft.path().join(ticket.folder());
        fs::create_dir(&dir)?;
        fs::copy(contest.uploaded_file(ticket), dir.join(&ticket.file))?;
    }
    folder::place(draft, &contest.folder.entries())
}

/// Whether a final of these entrants is there already, wherever it was played.
fn is_whole(contest: &Contest, finalists: &[Ticket]) -> bool {
    Store::open(&contest.folder.finals()).is_ok_and(|store| {
        let plan = store.plan();
        let entries: BTreeSet<_> = plan
            .bots
            .iter()
            .map(|bot| entrants_name(&bot.entry, finalists))
            .collect();
        let is_played = plan.terms.shard.is_none() && store.missing().is_ok_and(|it| it.is_empty());
        is_played
            && entries
                .into_iter()
                .eq(BTreeSet::from_iter(finalists.iter().map(|it| &*it.name)))
    })
}

/// A final that was played elsewhere knows entrants by their folders.
pub(crate) fn entrants_name<'a>(entry: &'a str, finalists: &'a [Ticket]) -> &'a str {
    let is_named = finalists.iter().any(|it| it.name == entry);
    let owner = finalists
        .iter()
        .find(|it| !is_named && it.folder() == entry);
    owner.map_or(entry, |it| &it.name)
}

/// False if it was stopped.
fn play(contest: &Contest, finalists: &[Ticket]) -> Result<bool, Trouble> {
    let (loader, jobs) = (contest.loader(&contest.final_mazes), contest.machine.jobs);
    let choices: Vec<_> = finalists
        .iter()
        .map(|it| judge::choice(contest, it))
        .collect();
    let load = async |choice: &Choice| contest.load(&loader, choice).await;
    let unpinned = Jobs {
        pinned: false,
        ..jobs
    };
    let Some(mut loaded) = in_parallel(&choices, unpinned, contest.stopped.cancelled(), load)?
    else {
        return Ok(false);
    };
    name_apart(&mut loaded, &choices);
    let named = loaded.into_iter().zip(finalists);
    let mut bots: Vec<_> = named
        .map(|(loaded, ticket)| Bot {
            entry: ticket.name.clone(),
            ..loaded.bot
        })
        .collect();
    // A tournament needs a bot.
    if bots.is_empty() {
        bots.push(contest.reference()?);
    }

    let dir = contest.folder.finals();
    let plan = contest.plan(bots.iter().map(Entry::from).collect(), &contest.final_mazes)?;
    let stored = Store::open(&dir)
        .map(|store| store.plan().bots.clone())
        .unwrap_or_default();
    let stays = |old: &Entry| {
        plan.bots
            .iter()
            .any(|new| new.entry == old.entry && new.has_code_of(old))
    };
    let forget = Forget {
        bots: stored
            .into_iter()
            .filter(|old| !stays(old))
            .map(|old| old.name)
            .collect(),
        ..Forget::default()
    };
    let store = Store::enter(&dir, plan, &forget).map_err(|error| match error.changes() {
        Some(changes) => Trouble::setup(
            format!(
                "{} was begun under other conditions{}",
                dir.display(),
                changes
            ),
            "undo the change, or move that folder away to play the final afresh",
        ),
        None => error.into(),
    })?;
    let (setup, stop) = (contest.setup(), contest.stopped.cancelled());
    let killed = play_missing(&store, &store.missing()?, &bots, &setup, jobs, stop, |_| {})?;
    if !killed.is_empty() {
        contest.complain(format_args!(
            "a bot was killed by a signal that mazeref did not send, in {} of the final's matches\n  \
             help: if the machine ran out of memory, move {} away and start again",
            killed.len(),
            dir.display()
        ));
    }
    if contest.stopped.is_cancelled() {
        return Ok(false);
    }
    let title = contest.settings.title.clone();
    Report {
        title,
        ..Report::of(&store)?
    }
    .write(&dir)?;
    Ok(true)
}

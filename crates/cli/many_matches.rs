//! Plays many matches as a tournament, for `tournament`, `compare` and `check --bots`.

use std::env;

use anyhow::{Context, anyhow};
use mazeref_catalog::Playable;
use mazeref_process::PrivateFolder;
use mazeref_referee::{Bot, Setup};
use mazeref_tournament::{Entry, Forget, Jobs, Key, Plan, Store, Terms};

use crate::interrupt;
use crate::progress::Progress;

/// For results that nobody asked to keep.
pub(crate) fn temporary_folder() -> anyhow::Result<PrivateFolder> {
    PrivateFolder::new("mazeref-results-")
        .with_context(|| format!("cannot write in {}", env::temp_dir().display()))
}

pub(crate) fn plan(terms: Terms, bots: &[Bot], mazes: Vec<Playable>) -> anyhow::Result<Plan> {
    let entries = bots.iter().map(Entry::from).collect();
    let mazes = mazes.into_iter().map(|maze| maze.named).collect();
    Plan::new(terms, entries, mazes).map_err(|why| anyhow!(why))
}

/// Plays what the store lacks, until a signal comes. Gives the matches whose bot was killed.
pub(crate) fn play_out(
    store: &Store,
    bots: &[Bot],
    setup: &Setup,
    jobs: Jobs,
) -> anyhow::Result<Vec<Key>> {
    let missing = store.missing()?;
    let progress = Progress::begin(store.plan(), missing.len());
    let (stop, advance) = (interrupt::arrived(), |matches| progress.advance(matches));
    Ok(mazeref_tournament::play_missing(
        store, &missing, bots, setup, jobs, stop, advance,
    )?)
}

/// Plays the whole of a plan that is not kept.
pub(crate) fn play_in(
    folder: &PrivateFolder,
    plan: Plan,
    bots: &[Bot],
    setup: &Setup,
    jobs: Jobs,
) -> anyhow::Result<Store> {
    let store = Store::enter(folder.path(), plan, &Forget::default())?;
    play_out(&store, bots, setup, jobs)?;
    interrupt::check()?;
    Ok(store)
}

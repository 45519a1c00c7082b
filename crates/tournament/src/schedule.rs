//! Plays a tournament's matches. Jobs only play: the caller's thread alone writes to the store.

use std::time::Duration;

use mazeref_protocol::Outcome;
use mazeref_referee::{Bot, NamedMaze, Played, Setup, Trouble};
use tokio::sync::RwLock;
use tokio::time::sleep;

use crate::jobs::{JobError, Jobs, stream};
use crate::store::Packed;
use crate::{Key, Store, StoreError};

/// The pauses before a match that met the referee's own trouble is played again.
const RETRIES: [Duration; 3] = [
    Duration::from_millis(100),
    Duration::from_millis(500),
    Duration::from_secs(2),
];
/// A scheduler or a shutdown signals every process, and may reach a bot before it reaches us.
/// Waiting this long before storing such a match keeps it from being scored.
const SHUTDOWN_LAG: Duration = Duration::from_millis(500);

/// Why a tournament stopped early. It can be resumed.
#[derive(Debug, thiserror::Error)]
pub enum PlayError {
    /// A match could not be stored.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// A match could not be played, through no fault of its bot.
    #[error(
        "{0}\n  help: that match was not scored; run the same command again, perhaps with fewer --jobs"
    )]
    Trouble(Trouble),
    /// A job could not be started.
    #[error(transparent)]
    Job(#[from] JobError),
}

/// Plays and stores the `missing` matches, until they are done or `stop` comes.
///
/// `bots` are the plan's, in any order. `progress` is told how many more have been stored. Gives
/// the matches in which a bot was killed, though not by us: by the kernel, by a person, or by itself.
pub fn play_missing(
    store: &Store,
    missing: &[Key],
    bots: &[Bot],
    setup: &Setup,
    jobs: Jobs,
    stop: impl Future,
    mut progress: impl FnMut(usize),
) -> Result<Vec<Key>, PlayError> {
    let mut bots: Vec<_> = bots.iter().collect();
    bots.sort_by_key(|bot| &bot.name);
    let (mazes, machine) = (&store.plan().mazes, RwLock::new(()));
    let play = async |&key: &Key| {
        let played = play(bots[key.bot], &mazes[key.maze], key.seed, setup, &machine).await;
        let played = played.map_err(PlayError::Trouble)?;
        let was_killed = played.terminated && played.record.outcome == Outcome::Crashed;
        Ok((Packed::new(key, played.record), was_killed))
    };
    let mut killed = Vec::new();
    stream(missing, jobs, stop, play, |batch| {
        let of_killed = batch.iter().filter(|(_, (_, was_killed))| *was_killed);
        killed.extend(of_killed.map(|(index, _)| missing[*index]));
        let matches: Vec<_> = batch.into_iter().map(|(_, (packed, _))| packed).collect();
        store.insert(&matches)?;
        progress(matches.len());
        Ok::<_, PlayError>(())
    })?;
    killed.sort();
    Ok(killed)
}

/// Matches share the `machine`. One that met trouble tries again alone, since what it lacked may
/// have been taken by another bot.
async fn play(
    bot: &Bot,
    maze: &NamedMaze,
    seed: u32,
    setup: &Setup,
    machine: &RwLock<()>,
) -> Result<Played, Trouble> {
    let beside_others = machine.read().await;
    let mut played = mazeref_referee::play(bot, maze, seed, setup).await;
    drop(beside_others);
    for pause in RETRIES {
        if played.is_err() {
            let _alone = machine.write().await;
            sleep(pause).await;
            played = mazeref_referee::play(bot, maze, seed, setup).await;
        }
    }
    if played.as_ref().is_ok_and(|played| played.terminated) {
        sleep(SHUTDOWN_LAG).await;
    }
    played
}

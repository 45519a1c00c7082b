//! Plays a tournament's matches. Jobs only play: the caller's thread alone writes to the store.

use std::time::Duration;

use mazeref_referee::{Bot, NamedMaze, Played, Setup, Trouble};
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
/// `bots` are the plan's, in any order. `progress` is told how many more have been stored.
pub fn play_missing(
    store: &Store,
    missing: &[Key],
    bots: &[Bot],
    setup: &Setup,
    jobs: Jobs,
    stop: impl Future,
    mut progress: impl FnMut(usize),
) -> Result<(), PlayError> {
    let mut bots: Vec<_> = bots.iter().collect();
    bots.sort_by_key(|bot| &bot.name);
    let mazes = &store.plan().mazes;
    let play = async |&key: &Key| {
        let played = play(bots[key.bot], &mazes[key.maze], key.seed, setup).await;
        Ok(Packed::new(key, played.map_err(PlayError::Trouble)?.record))
    };
    stream(missing, jobs, stop, play, |batch| {
        let matches: Vec<_> = batch.into_iter().map(|(_, packed)| packed).collect();
        store.insert(&matches)?;
        progress(matches.len());
        Ok(())
    })
}

async fn play(bot: &Bot, maze: &NamedMaze, seed: u32, setup: &Setup) -> Result<Played, Trouble> {
    let mut retries = RETRIES.into_iter();
    loop {
        match mazeref_referee::play(bot, maze, seed, setup).await {
            Ok(played) => {
                if played.terminated {
                    sleep(SHUTDOWN_LAG).await;
                }
                return Ok(played);
            }
            Err(trouble) => sleep(retries.next().ok_or(trouble)?).await,
        }
    }
}

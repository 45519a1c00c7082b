//! Plays matches side by side.
//!
//! Each job is a thread with a runtime of its own, and only plays. The caller's thread alone
//! writes to the store.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{io, thread};

use mazeref_referee::{Bot, Played, Setup, Trouble};
use tokio::runtime::{Builder, Runtime};
use tokio::sync::mpsc;
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use crate::store::Packed;
use crate::{Key, Plan, Store, StoreError};

/// Matches that may wait for the store. Past this the jobs wait too, so memory stays bounded.
const BACKLOG: usize = 32;
/// The pauses before a match that met the referee's own trouble is played again.
const RETRIES: [Duration; 3] = [
    Duration::from_millis(100),
    Duration::from_millis(500),
    Duration::from_secs(2),
];
/// A scheduler or a shutdown signals every process, and may reach a bot before it reaches us.
/// Waiting this long before storing such a match keeps it from being scored.
const SHUTDOWN_LAG: Duration = Duration::from_millis(500);

/// How to use the machine.
#[derive(Clone, Copy, Debug)]
pub struct Jobs {
    /// Matches at a time.
    pub count: usize,
    /// Keeps each job and its bot on one core: waking another is most of a step's cost.
    pub pinned: bool,
}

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
    #[error(
        "the referee could not start a job: {0}\n  help: run the same command with fewer --jobs"
    )]
    Job(io::Error),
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
    let work = Work {
        plan: store.plan(),
        bots,
        setup,
        missing,
        next: AtomicUsize::new(0),
        cancel: CancellationToken::new(),
    };
    let cores = if jobs.pinned {
        mazeref_process::allowed_cores()
    } else {
        Vec::new()
    };
    // Tournaments that share a machine should not all begin with its first core.
    let mut cores = cores
        .into_iter()
        .cycle()
        .skip(std::process::id() as usize % 1024);

    mazeref_process::make_room_for(jobs.count);

    thread::scope(|scope| {
        let _stop_jobs = work.cancel.drop_guard_ref();
        let (sender, mut receiver) = mpsc::channel(BACKLOG);
        for _ in 0..jobs.count.min(missing.len()) {
            let (work, sender, core, runtime) = (&work, sender.clone(), cores.next(), runtime()?);
            let job = move || {
                // Pinning only saves time, so a system that refuses it can still play.
                let _ = core.map(mazeref_process::pin_thread);
                runtime.block_on(work.cancel.run_until_cancelled(work.job(sender)));
            };
            thread::Builder::new()
                .spawn_scoped(scope, job)
                .map_err(PlayError::Job)?;
        }
        drop(sender);

        let collect = async {
            let mut batch = Vec::new();
            while receiver.recv_many(&mut batch, BACKLOG).await > 0 {
                let matches = batch.drain(..).collect::<Result<Vec<_>, _>>();
                let matches = matches.map_err(PlayError::Trouble)?;
                store.insert(&matches)?;
                progress(matches.len());
            }
            Ok(())
        };
        runtime()?.block_on(async {
            tokio::select! {
                biased;
                _ = stop => Ok(()),
                result = collect => result,
            }
        })
    })
}

fn runtime() -> Result<Runtime, PlayError> {
    Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(PlayError::Job)
}

struct Work<'a> {
    plan: &'a Plan,
    bots: Vec<&'a Bot>,
    setup: &'a Setup,
    missing: &'a [Key],
    next: AtomicUsize,
    cancel: CancellationToken,
}

impl Work<'_> {
    async fn job(&self, results: mpsc::Sender<Result<Packed, Trouble>>) {
        while let Some(&key) = self.missing.get(self.next.fetch_add(1, Ordering::Relaxed)) {
            let packed = self
                .play(key)
                .await
                .map(|played| Packed::new(key, played.record));
            if results.send(packed).await.is_err() {
                return;
            }
        }
    }

    async fn play(&self, key: Key) -> Result<Played, Trouble> {
        let (bot, maze) = (self.bots[key.bot], &self.plan.mazes[key.maze]);
        let mut retries = RETRIES.into_iter();
        loop {
            match mazeref_referee::play(bot, maze, key.seed, self.setup).await {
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
}

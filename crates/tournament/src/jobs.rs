//! Does work side by side. Each job is a thread with a runtime of its own, and hands its results
//! to the caller's thread.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{io, thread};

use tokio::runtime::{Builder, Runtime};
use tokio::sync::mpsc;
use tokio_util::sync::CancellationToken;

/// Results that may wait for the caller. Past this the jobs wait too, so memory stays bounded.
const BACKLOG: usize = 32;

/// How to use the machine.
#[derive(Clone, Copy, Debug)]
pub struct Jobs {
    /// Matches at a time.
    pub count: usize,
    /// Keeps each job and its bot on one core: waking another is most of a step's cost.
    pub pinned: bool,
    /// Where pinning begins among the cores, counting round and round.
    pub first_core: usize,
}

impl Default for Jobs {
    /// A pinned job for each core.
    fn default() -> Self {
        Self {
            count: thread::available_parallelism().map_or(1, NonZeroUsize::get),
            pinned: true,
            // Tournaments that share a machine should not all begin with its first core.
            first_core: std::process::id() as usize % 1024,
        }
    }
}

/// A job could not be started.
#[derive(Debug, thiserror::Error)]
#[error("the referee could not start a job: {0}\n  help: run the same command with fewer --jobs")]
pub struct JobError(io::Error);

/// Does `work` on each item, and gives the results in the items' order, or `None` if `stop` comes
/// first. The first error ends all the work.
pub fn in_parallel<T: Sync, R: Send, E: Send + From<JobError>>(
    items: &[T],
    jobs: Jobs,
    stop: impl Future,
    work: impl AsyncFn(&T) -> Result<R, E> + Sync,
) -> Result<Option<Vec<R>>, E> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    stream(items, jobs, stop, work, |batch| {
        for (index, result) in batch {
            results[index] = Some(result);
        }
        Ok(())
    })?;
    Ok(results.into_iter().collect())
}

/// Gives `collect` the results as they come, each with its item's index.
pub(crate) fn stream<T: Sync, R: Send, E: Send + From<JobError>>(
    items: &[T],
    jobs: Jobs,
    stop: impl Future,
    work: impl AsyncFn(&T) -> Result<R, E> + Sync,
    mut collect: impl FnMut(Vec<(usize, R)>) -> Result<(), E>,
) -> Result<(), E> {
    let (next, cancel) = (AtomicUsize::new(0), CancellationToken::new());
    let job = async |results: mpsc::Sender<_>| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return };
            let result = work(item).await.map(|result| (index, result));
            if results.send(result).await.is_err() {
                return;
            }
        }
    };
    let cores = if jobs.pinned {
        mazeref_process::allowed_cores()
    } else {
        Vec::new()
    };
    let mut cores = cores.into_iter().cycle().skip(jobs.first_core);

    mazeref_process::allow_open_files_for(jobs.count);

    thread::scope(|scope| {
        let _stop_jobs = cancel.drop_guard_ref();
        let (sender, mut receiver) = mpsc::channel(BACKLOG);
        for _ in 0..jobs.count.min(items.len()) {
            let (job, cancel) = (&job, &cancel);
            let (sender, core, runtime) = (sender.clone(), cores.next(), runtime()?);
            let pinned_job = move || {
                // Pinning only saves time, so a system that refuses it can still play.
                let _ = core.map(mazeref_process::pin_thread);
                runtime.block_on(cancel.run_until_cancelled(job(sender)));
            };
            thread::Builder::new()
                .spawn_scoped(scope, pinned_job)
                .map_err(JobError)?;
        }
        drop(sender);

        let collect_all = async {
            let mut batch = Vec::new();
            while receiver.recv_many(&mut batch, BACKLOG).await > 0 {
                collect(batch.drain(..).collect::<Result<_, E>>()?)?;
            }
            Ok(())
        };
        runtime()?.block_on(async {
            tokio::select! {
                biased;
                _ = stop => Ok(()),
                result = collect_all => result,
            }
        })
    })
}

fn runtime() -> Result<Runtime, JobError> {
    let runtime = Builder::new_current_thread().enable_all().build();
    runtime.map_err(JobError)
}

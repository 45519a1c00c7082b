//! Ctrl-C and its kin, for commands that have bots to end and folders to remove first.

use std::sync::{LazyLock, OnceLock, mpsc};
use std::time::Duration;
use std::{io, process, thread};

use mazeref_tournament::Jobs;
use tokio::runtime::Builder;
use tokio_util::sync::CancellationToken;

use crate::status::Interrupted;

/// How long the command has to clean up. It may be stuck, as on a pipe that nobody reads.
const PATIENCE: Duration = Duration::from_secs(1);

static CAUSE: OnceLock<Interrupted> = OnceLock::new();

/// One listener for the life of the process, so that no signal falls between two waits.
static TOKEN: LazyLock<CancellationToken> = LazyLock::new(|| {
    let token = CancellationToken::new();
    let (listening, wait) = mpsc::channel::<()>();
    let arrived = token.clone();
    // If this fails, a signal simply kills us, and the bots die with us.
    let _ = thread::Builder::new().spawn(move || -> io::Result<()> {
        let runtime = Builder::new_current_thread().enable_io().build()?;
        let (signal, ()) = runtime.block_on(async {
            tokio::join!(biased; mazeref_process::stop_requested(), async { drop(listening) })
        });
        let cause = Interrupted { signal: signal? };
        CAUSE.get_or_init(|| cause);
        arrived.cancel();
        thread::sleep(PATIENCE);
        process::exit(cause.status().into())
    });
    let _ = wait.recv();
    token
});

/// From now on a signal waits to be asked about.
pub(crate) fn listen() {
    LazyLock::force(&TOKEN);
}

/// Starts listening, and is ready once a signal has come.
pub(crate) async fn arrived() -> Interrupted {
    TOKEN.cancelled().await;
    *CAUSE.wait()
}

/// Fails if a signal has come.
pub(crate) fn check() -> Result<(), Interrupted> {
    CAUSE.get().map_or(Ok(()), |&cause| Err(cause))
}

/// Runs `work` to its end. On Ctrl-C it is dropped instead, which ends every bot that it started.
pub(crate) fn block_on<T>(work: impl Future<Output = T>) -> anyhow::Result<T> {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        tokio::select! {
            biased;
            cause = arrived() => Err(cause.into()),
            done = work => Ok(done),
        }
    })
}

/// Does `work` on each item, side by side. Ctrl-C ends it as it does [`block_on`].
pub(crate) fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    jobs: Jobs,
    work: impl AsyncFn(&T) -> anyhow::Result<R> + Sync,
) -> anyhow::Result<Vec<R>> {
    let results = mazeref_tournament::in_parallel(items, jobs, arrived(), work)?;
    check()?;
    Ok(results.expect("only a signal stops the work"))
}

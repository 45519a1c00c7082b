//! Ctrl-C, for commands that have bots to end first.

use std::sync::{LazyLock, mpsc};
use std::time::Duration;
use std::{process, thread};

use tokio::runtime::Builder;
use tokio_util::sync::CancellationToken;

use crate::status::{INTERRUPTED, Interrupted};

/// How long the command has to clean up. It may be stuck, as on a pipe that nobody reads.
const PATIENCE: Duration = Duration::from_secs(1);

/// One listener for the life of the process, so that no Ctrl-C falls between two waits.
static TOKEN: LazyLock<CancellationToken> = LazyLock::new(|| {
    let token = CancellationToken::new();
    let (listening, wait) = mpsc::channel::<()>();
    let pressed = token.clone();
    // If this fails, Ctrl-C simply kills us, and the bots die with us.
    let _ = thread::Builder::new().spawn(move || {
        let runtime = Builder::new_current_thread().enable_io().build()?;
        let listen =
            async { tokio::join!(biased; tokio::signal::ctrl_c(), async { drop(listening) }).0 };
        runtime.block_on(listen)?;
        pressed.cancel();
        thread::sleep(PATIENCE);
        process::exit(INTERRUPTED.into()) as std::io::Result<()>
    });
    let _ = wait.recv();
    token
});

/// Starts listening, and is ready once Ctrl-C has been pressed.
pub(crate) fn arrived() -> impl Future<Output = ()> {
    TOKEN.cancelled()
}

/// Fails if Ctrl-C has been pressed.
pub(crate) fn check() -> Result<(), Interrupted> {
    if TOKEN.is_cancelled() {
        Err(Interrupted)
    } else {
        Ok(())
    }
}

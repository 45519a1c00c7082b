//! Runs a command that takes no input, such as a build, to its end.

use std::future::poll_fn;
use std::task::Poll;
use std::time::Duration;

use crate::excerpt::{Drain, Excerpt};
use crate::tree::Purpose;
use crate::watch::Watch;
use crate::{Command, Exit, Fault, Options, SpawnError, platform};

/// How much is kept of each end of the output. A compiler's first error and its last word both matter.
const KEPT: usize = 8 << 10;

/// What a command did.
#[derive(Debug)]
pub struct Finished {
    /// Its stdout and stderr together, without the middle if they pass 16 KiB. Control characters are still in it.
    pub output: String,
    /// How it ended, or why we ended it.
    pub result: Result<Exit, Fault>,
}

/// Runs `command` with its stdin closed, for at most `time_limit` on the fair clock. If it is confined, it may also
/// write in [`Command::dir`].
pub async fn run_to_end(
    command: &Command,
    options: &Options,
    time_limit: Duration,
) -> Result<Finished, SpawnError> {
    let launched = platform::launch(command, options, Purpose::Build)?;
    drop(launched.stdin);
    let mut watch = Watch::new(launched.tree);
    let mut pipes = [launched.stdout, launched.stderr].map(|pipe| Drain(Some(pipe)));
    let mut output = Excerpt::new(KEPT, KEPT);
    watch.begin(time_limit);
    let result = poll_fn(|cx| {
        for pipe in &mut pipes {
            let _ = pipe.poll(cx, |bytes| output.push(bytes));
        }
        match watch.poll_end(cx) {
            Poll::Ready(end) => Poll::Ready(end.map(|end| end.exit)),
            Poll::Pending => watch.poll_breach(cx).map(Err),
        }
    })
    .await;
    watch.kill().await;
    for pipe in pipes {
        pipe.finish(|bytes| output.push(bytes)).await;
    }
    let output = output.into_text();
    Ok(Finished { output, result })
}

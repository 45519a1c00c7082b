//! A bot, ready to be started.

use mazeref_process::Command;

/// A bot, ready to be started any number of times.
#[derive(Clone, Debug)]
pub struct Bot {
    /// What to call it.
    pub name: String,
    /// How to start it, or why it cannot be: then each of its matches is `launch_failed`.
    pub launch: Result<Command, String>,
    /// Changes when its code does.
    pub fingerprint: String,
}

//! A bot, ready to be started.

use mazeref_process::Command;

use crate::{Hint, Shapes};

/// A bot, ready to be started any number of times.
#[derive(Clone, Debug)]
pub struct Bot {
    /// What to call it.
    pub name: String,
    /// The name of the folder, archive or file that it came in, less any extension.
    pub entry: String,
    /// How to start it, or why it cannot be: then each of its matches is `launch_failed`.
    pub launch: Result<Command, String>,
    /// Changes when its code does.
    pub fingerprint: String,
    /// The mazes that it can be told about.
    pub shapes: Shapes,
    /// What is known of its files that could explain a failure.
    pub hints: Vec<Hint>,
}

impl Bot {
    /// A bot that is its own entry, and can play any maze.
    pub fn new(name: String, launch: Result<Command, String>, fingerprint: String) -> Self {
        Self {
            entry: name.clone(),
            name,
            launch,
            fingerprint,
            shapes: Shapes::Any,
            hints: Vec::new(),
        }
    }
}

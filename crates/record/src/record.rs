//! Everything that happened in one match.

use mazeref_maze::Maze;
use mazeref_protocol::Outcome;
use mazeref_text::printable_lines;

use crate::{Limits, Play};

/// Lines of a bot's stderr that a message shows.
const STDERR_LINES: usize = 20;

/// Everything that happened in one match. Its texts are a stranger's: escape them to show them.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// What the maze was called.
    pub maze_name: String,
    /// The maze.
    pub maze: Maze,
    /// What the bot was called.
    pub bot: String,
    /// The seed that the bot was given.
    pub seed: u32,
    /// What the bot could spend.
    pub limits: Limits,
    /// What the bot decided, under the match's rules.
    pub play: Play,
    /// Why the match ended.
    pub outcome: Outcome,
    /// If anything went wrong: a line on what happened, then indented evidence and help.
    pub detail: Option<String>,
    /// If anything went wrong: the end of the bot's stderr.
    pub stderr: String,
}

impl Record {
    /// What went wrong, with the last lines of the bot's stderr. Safe for a terminal. A mouse's
    /// match may be finished even so.
    pub fn failure(&self) -> Option<String> {
        Some(printable_lines(&with_stderr(
            self.detail.clone()?,
            &self.stderr,
        )))
    }
}

/// The message, and under it the last lines of a bot's stderr, if it wrote any.
pub fn with_stderr(mut message: String, stderr: &str) -> String {
    let lines: Vec<_> = stderr.trim_end().lines().collect();
    if !lines.is_empty() {
        message += "\n  its stderr ended with:";
    }
    for line in &lines[lines.len().saturating_sub(STDERR_LINES)..] {
        message += format!("\n    | {line}").trim_end();
    }
    message
}

//! `mazeref maze`, the built-in mazes, and how commands find their mazes.

mod built_in;
mod commands;
mod generate;
#[cfg(unix)]
mod loading;
#[path = "../support/mod.rs"]
mod support;

use support::{Folder, Ran};

/// The best race is 5 steps.
const SMALL: &str = "3\n1,5,6\n3,4,10\n9,5,12\n";

/// The goal is walled in.
const CLOSED: &str = "3\n1,5,6\n2,0,10\n9,5,12\n";

/// Cell (1, 1) has a wall that its neighbour lacks.
const DAMAGED: &str = "3\n1,5,6\n3,0,10\n9,5,12\n";

/// Runs `mazeref` on words that hold no spaces.
fn run(folder: &Folder, words: &str) -> Ran {
    folder.mazeref(words.split(' '))
}

//! A class's entries as they come, and what their teacher is told.

#![cfg(unix)]

mod archives;
mod cases;
mod downloads;
mod feedback;
mod messy;
mod pack;
mod pages;
mod pythons;
mod search;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;

use pack::{tar, tar_gz, zip};
use support::scripts::PRELUDE;
use support::{Folder, Ran};

/// Of a shape that a Udacity robot can play. Its goal is one cell north and one east.
const MAZE: &str = "\
o---o---o---o---o
|               |
o   o---o---o   o
|   | G   G |   |
o   o   o   o   o
|     G   G |   |
o   o---o---o   o
| S             |
o---o---o---o---o
";
const SCORE: &str = "2.100";

/// Scores [`SCORE`], under either Python.
const ROBOT: &str = "\
class Robot(object):
    def __init__(self, maze_dim):
        self.moves = [(0, 1), (90, 1), ('Reset', 'Reset'), (0, 1), (90, 1)]

    def next_move(self, sensors):
        return self.moves.pop(0) if self.moves else (0, 0)
";

/// A shell bot that runs `first`, and then scores [`SCORE`].
fn script(first: &str) -> String {
    format!("#!/bin/sh\n{PRELUDE}{first}\nhello; go 0 1; go 90 1; reset; go 0 1; go 90 1\n")
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("secret.txt", MAZE);
    folder
}

fn mazeref(folder: &Folder, args: &str) -> Ran {
    folder.mazeref(args.split_whitespace())
}

/// A tournament, with each entry's score or else its cause.
struct Played {
    ran: Ran,
    results: BTreeMap<String, String>,
}

fn play(folder: &Folder, flags: &str) -> Played {
    let args = format!("tournament --mazes secret.txt --out results {flags}");
    let ran = mazeref(folder, &args).exits(0);
    let csv = folder.read("results/matches.csv");
    let result = |row: &str| {
        let cells: Vec<_> = row.splitn(10, ',').collect();
        let (cause, entry) = cells[9].rsplit_once(',').unwrap();
        (entry.to_owned(), cells[4].to_owned() + cause)
    };
    let results: BTreeMap<_, _> = csv.lines().skip(1).map(result).collect();
    assert_eq!(results.len(), csv.lines().count() - 1, "{csv}");
    Played { ran, results }
}

impl Played {
    /// Asserts that these are all the entries, and that each one's result holds its text.
    #[track_caller]
    fn gives(self, expected: &[(&str, &str)]) -> Ran {
        let (results, stderr) = (&self.results, &self.ran.stderr);
        for (entry, text) in expected {
            let holds = results.get(*entry).is_some_and(|it| it.contains(text));
            assert!(holds, "{entry} lacks {text:?}: {results:#?}\n{stderr}");
        }
        assert_eq!(results.len(), expected.len(), "{results:#?}");
        self.ran
    }
}

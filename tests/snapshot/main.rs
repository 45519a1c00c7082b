//! `mazeref snapshot`, as a bot's author uses it.

#![cfg(unix)]

mod checking;
mod folder;
mod reports;
#[path = "../support/mod.rs"]
mod support;
mod versions;

use support::scripts::CORRIDOR;
use support::{Folder, Ran};

const PLAIN: &str = "hello; go 0 0; win";

/// A folder with snapshots of the plain bot on two mazes.
fn stored() -> Folder {
    let folder = Folder::new();
    folder.write("mazes/a.txt", CORRIDOR);
    folder.write("mazes/b.txt", CORRIDOR);
    snapshot(&folder, PLAIN, &["--update"])
        .exits(0)
        .prints("2 new");
    folder
}

fn snapshot(folder: &Folder, script: &str, flags: &[&str]) -> Ran {
    folder.write_bot("bot.sh", script);
    folder.mazeref(
        ["snapshot", "--bot", "bot.sh", "--mazes", "mazes"]
            .iter()
            .chain(flags),
    )
}

/// A corridor of this many cells, whose goal is the second. Each length is another layout.
fn corridor(cells: usize) -> String {
    format!(
        "o---o\n{}| G |\no   o\n| S |\no---o\n",
        "|   |\no   o\n".repeat(cells - 2)
    )
}

/// The names of the files in the folder of snapshots.
fn files(folder: &Folder) -> Vec<String> {
    let entries = folder.path("snapshots").read_dir().unwrap();
    let mut names: Vec<_> =
        (entries.map(|entry| entry.unwrap().file_name().into_string().unwrap())).collect();
    names.sort();
    names
}

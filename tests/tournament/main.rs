//! Tournaments, through the real binary.
//!
//! Most are played with `--no-sandbox`, so that they pass on any kernel.

#![cfg(unix)]

mod fairness;
mod machine;
mod results;
mod resume;
mod shards;
mod slurm;
#[path = "../support/mod.rs"]
mod support;

use support::scripts::CORRIDOR;
use support::{Folder, Ran};

/// Quick reference bots, one of them random, on mazes that tell them apart.
const FIELD: &str = "--bot flood-fill --bot counter --bot dead-end --mazes tiny --mazes classic";

/// Runs `mazeref tournament` with flags that hold no spaces.
fn tournament(folder: &Folder, flags: &str) -> Ran {
    mazeref(folder, &format!("tournament --no-sandbox {flags}"))
}

fn mazeref(folder: &Folder, args: &str) -> Ran {
    folder.mazeref(args.split_whitespace())
}

/// The standings and every match, for comparing two tournaments.
fn everything(folder: &Folder, dir: &str) -> String {
    let show = |flags| {
        mazeref(folder, &format!("standings {dir} {flags}"))
            .exits(0)
            .stdout
    };
    show("--json") + &show("--csv --matches")
}

/// A class: two entries in `entries`, and two corridors in `secret`.
fn class() -> Folder {
    let folder = Folder::new();
    folder.write_bot("entries/quick.sh", "hello; win");
    folder.write_bot("entries/slow.sh", "hello; go 0 0; win");
    folder.write("secret/a.txt", CORRIDOR);
    folder.write("secret/b.txt", CORRIDOR);
    folder
}

const CLASS: &str = "--bots entries --mazes secret --out results";

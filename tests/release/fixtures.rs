//! What a release stored opens whole in every later one.
//!
//! The files in `tests/fixtures` are never made again: a new version of a format gets new ones.

use std::fs;

use crate::support::{Folder, project};

/// A copy of version 1's files, since opening a store may write beside it.
fn version_1() -> Folder {
    let folder = Folder::new();
    for name in [
        "bot.sh",
        "maze.txt",
        "record.jsonl",
        "snapshots/maze.snap",
        "shard-1/tournament.sqlite",
        "shard-2/tournament.sqlite",
    ] {
        folder.write(
            name,
            fs::read(project("tests/fixtures/v1").join(name)).unwrap(),
        );
    }
    folder
}

#[test]
fn a_version_1_record_verifies_and_plays() {
    let folder = version_1();
    folder
        .mazeref(["replay", "record.jsonl", "--verify"])
        .exits(0);
    let ran = folder.mazeref(["replay", "record.jsonl"]).exits(0);
    ran.prints("FOUL: hit a wall")
        .prints("first thought")
        .prints("2.167");
}

#[test]
fn a_version_1_snapshot_still_matches_its_bot() {
    let ran = version_1().mazeref(["snapshot", "--bot", "bot.sh", "--mazes", "maze.txt"]);
    ran.exits(0).prints("maze: same (2.167)");
}

#[test]
fn version_1_shards_resume_merge_and_give_back_their_records() {
    let folder = version_1();
    let mazeref = |args: &str| folder.mazeref(args.split_whitespace()).exits(0);
    let tournament = "tournament --no-sandbox --bot bot.sh --mazes maze.txt --repeats 3";
    mazeref(&format!("{tournament} --shard 1/2 --out shard-1")).says("playing 0 of 3");
    let row = &mazeref("merge shard-1 shard-2 --out all --json").json()["standings"][0];
    assert_eq!(
        (row["finished"].as_u64(), row["mean_score"].as_f64()),
        (Some(3), Some(2.167))
    );

    mazeref("export all --bot bot --maze maze --replay exported.jsonl");
    let open = |name| {
        mazeref_record::Record::read(folder.read(name).as_bytes())
            .unwrap()
            .record
    };
    assert_eq!(open("exported.jsonl"), open("record.jsonl"));
}

//! What a release stored opens whole in every later one.
//!
//! The files in `tests/fixtures` are never made again: a new version of a format gets new ones.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, project};

fn version_1() -> Folder {
    copy_of("tests/fixtures/v1")
}

/// Opening a store may write beside it.
fn copy_of(fixtures: &str) -> Folder {
    let (folder, root) = (Folder::new(), project(fixtures));
    let mut unseen = vec![root.clone()];
    while let Some(path) = unseen.pop() {
        if path.is_dir() {
            unseen.extend(fs::read_dir(path).unwrap().map(|it| it.unwrap().path()));
        } else {
            let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
            folder.write(name, fs::read(&path).unwrap());
        }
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
fn version_1_failures_keep_their_reasons_in_records_and_in_a_store() {
    let folder = copy_of("tests/fixtures/v1/failures");
    let mazeref = |args: &str| folder.mazeref(args.split_whitespace()).exits(0);
    let lines = |text: &str| Vec::from_iter(text.lines().map(|it| it.parse::<Value>().unwrap()));
    let outcomes = "out_of_steps timeout crashed protocol_error memory_limit launch_failed";
    for outcome in outcomes.split(' ') {
        let stored = lines(&folder.read(&format!("{outcome}.jsonl")));
        let detail = stored.last().unwrap()["detail"].as_str().unwrap();
        mazeref(&format!("replay {outcome}.jsonl --verify"));
        mazeref(&format!("replay {outcome}.jsonl")).says(detail.lines().next().unwrap());

        let exported = lines(&mazeref(&format!("export . --bot {outcome} --maze maze")).stdout);
        assert_eq!(exported.len(), stored.len());
        for (today, old) in exported.iter().zip(&stored) {
            for (key, value) in old.as_object().unwrap() {
                assert!(key == "version" || today[key] == *value, "{key} in {today}");
            }
        }
    }
}

#[test]
fn a_version_1_report_is_written_again_with_the_cells_that_it_had() {
    let folder = copy_of("tests/fixtures/v1/failures");
    let files = ["standings.csv", "matches.csv"];
    let stored = files.map(|name| folder.read(name));
    for name in files {
        folder.write(name, "");
    }
    folder.mazeref(["report", "."]).exits(0);
    for (today, old) in files.map(|name| folder.read(name)).iter().zip(stored) {
        assert_eq!(today.lines().count(), old.lines().count());
        for (today, old) in today.lines().zip(old.lines()) {
            assert!(
                format!("{today},").starts_with(&format!("{old},")),
                "{today}"
            );
        }
    }
}

#[test]
fn a_stored_maze_opens_in_each_format_and_is_written_as_it_was() {
    let folder = copy_of("tests/fixtures/v1/mazes");
    let files = [
        ("drawing", "contest.txt"),
        ("udacity", "contest.csv"),
        ("num", "contest.num"),
        ("binary", "contest.maz"),
    ];
    let bytes = |name| fs::read(folder.path(name)).unwrap();
    for (index, (_, from)) in files.into_iter().enumerate() {
        let (format, stored) = files[(index + 1) % files.len()];
        let args = format!("maze convert {from} --to {format} --out today --force");
        folder.mazeref(args.split(' ')).exits(0);
        assert_eq!(bytes("today"), bytes(stored), "from {from} to {format}");
    }
}

/// An organiser may have kept only the seed of a contest's mazes.
#[test]
fn a_seed_gives_the_maze_that_it_gave() {
    let folder = copy_of("tests/fixtures/v1/mazes");
    for (style, size) in [("contest", "16"), ("division", "9x5"), ("perfect", "9x5")] {
        let args = format!("maze generate --seed 2026 --style {style} --size {size}");
        let ran = folder.mazeref(args.split(' ')).exits(0);
        assert_eq!(ran.stdout, folder.read(&format!("{style}.txt")));
    }
}

#[test]
#[cfg(unix)]
fn version_1_snapshots_still_match_their_bot() {
    let folder = version_1();
    let snapshot = |flags: &str| {
        let args = format!("snapshot --bot bot.sh --mazes maze.txt {flags}");
        folder.mazeref(args.split_whitespace()).exits(0)
    };
    snapshot("").prints("maze: same (2.167)");
    snapshot("--dir unfinished --max-steps 6").prints("maze: same (out_of_steps)");
}

#[test]
#[cfg(unix)]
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

#[test]
#[ignore = "needs Landlock"]
fn confined_version_1_tournaments_resume_and_merge_with_new_shards() {
    let folder = version_1();
    let mazeref = |args: &str| folder.mazeref(args.split_whitespace());
    let play = |flags: &str| {
        mazeref(&format!(
            "tournament --bots confined/entries --mazes maze.txt --repeats 4 {flags}"
        ))
    };
    // The columns up to `fouls`: the words for a cause may change.
    let matches = |dir| {
        let csv = mazeref(&format!("standings {dir} --csv --matches"))
            .exits(0)
            .stdout;
        Vec::from_iter(
            csv.lines()
                .map(|row| Vec::from_iter(row.split(',').take(9)).join(",")),
        )
    };
    play("--out new").exits(0).prints("4/4");

    // It was killed in play, so all that it stored is in SQLite's log.
    play("--out confined/killed")
        .exits(0)
        .says("playing 10 of 16");
    assert_eq!(matches("confined/killed"), matches("new"));
    play("--shard 2/2 --out second").exits(0);
    mazeref("merge confined/shard-1 second --out merged").exits(0);
    assert_eq!(matches("merged"), matches("new"));
    play("--shard 1/2 --out confined/shard-1")
        .exits(0)
        .says("playing 0 of");

    // Version 1 took this file for a log. From the first resuming on, it counts.
    folder.write("confined/entries/folder/output/policy.json", "[]");
    for dir in ["confined/killed", "merged"] {
        play(&format!("--out {dir}"))
            .exits(2)
            .says("folder has different code");
    }
}

const REFERENCES: &str =
    "tournament --no-sandbox --bot flood-fill --bot counter --mazes maze.txt --out references";

#[test]
fn stored_matches_of_reference_bots_that_play_as_they_did_are_kept() {
    let ran = version_1().mazeref(REFERENCES.split(' '));
    ran.exits(0).says("playing 0 of 2");
}

#[test]
fn a_reference_bot_that_plays_differently_is_refused_with_a_way_to_go_on() {
    let folder = version_1();
    let path = folder.path("references/tournament.sqlite");
    let (mut store, stored) = (fs::read(&path).unwrap(), b"counter 0.1.0");
    let at = store.windows(stored.len()).position(|it| it == stored);
    store[at.unwrap()..][..stored.len()].copy_from_slice(b"counter 0.0.9");
    fs::write(path, store).unwrap();

    let ran = folder.mazeref(REFERENCES.split(' ')).exits(2);
    assert!(!ran.stderr.contains("flood-fill"), "{}", ran.stderr);
    ran.says("the reference bot counter plays differently in another version of mazeref")
        .says("add --forget-bot=counter to play just that bot again");
    let ran = folder.mazeref(REFERENCES.split(' ').chain(["--forget-bot=counter"]));
    ran.exits(0).says("playing 1 of 2");
}

#[test]
#[cfg(unix)]
fn a_mouses_version_2_snapshot_and_store_still_hold() {
    let folder = copy_of("tests/fixtures/v2/mms");
    let mazeref = |args: &str| folder.mazeref(args.split_whitespace()).exits(0);
    mazeref("snapshot --bot mouse --mazes small.txt").prints("small: same (20.200)");
    mazeref("tournament --no-sandbox --bot mouse --mazes small.txt --out results")
        .says("playing 0 of 1");
    mazeref("export results --bot mouse --maze small --replay match.jsonl");
    mazeref("replay match.jsonl --verify").prints("20.2 = a best run of 18");
    assert!(folder.read("match.jsonl").contains("setColor 0 0 G"));
}

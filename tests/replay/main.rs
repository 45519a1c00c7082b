//! `mazeref replay`.

#![cfg(unix)]

mod input;
mod player;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use support::{Folder, project};

const MAZE: &str = include_str!("hook.txt");

/// Hits a wall, reaches the goal at step 3, and races. Its first note would clear a terminal.
const BOT: &str = r#"
say() { read -r _ || exit; printf '%s\n' "$1"; }
go() { say "{\"type\":\"move\",\"rotation\":$1,\"movement\":$2$3}"; }
say '{"type":"ready","name":"tester"}'
go 0 2 ',"note":"two\nlines \u001b[2J"'; go 90 2; go 90 1
[ -z "$1" ] || { printf 'lost \033[2J\n' >&2; exit 3; }
say '{"type":"reset"}'
go 0 1; go 90 2; go 90 1
"#;

/// A folder with `match.jsonl`, and `crash.jsonl` from a bot that exits at the goal.
fn played() -> Folder {
    let folder = Folder::new();
    folder.write("hook.txt", MAZE);
    folder.write("bot.sh", BOT);
    let run =
        |rest: &str| folder.mazeref(format!("run --maze hook.txt --record {rest}").split(' '));
    run("match.jsonl -- sh bot.sh").exits(0);
    run("crash.jsonl -- sh bot.sh crash").exits(1);
    folder
}

#[test]
fn without_a_terminal_it_prints_a_line_a_step_and_the_result() {
    let ran = played().mazeref(["replay", "match.jsonl"]).exits(0);
    assert_eq!(ran.stderr, "");
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn a_failed_match_replays_with_its_reason_as_plain_text() {
    let ran = played().mazeref(["replay", "crash.jsonl"]).exits(0);
    ran.prints("crashed on hook")
        .says("status 3")
        .says(r"| lost \u{1b}[2J");
}

#[test]
fn an_honest_record_verifies_whatever_its_outcome_and_line_endings() {
    let folder = played();
    let saved = format!(
        "\u{feff}{}",
        folder.read("match.jsonl").replace('\n', "\r\n")
    );
    folder.write("windows.jsonl", saved);
    for file in ["match.jsonl", "crash.jsonl", "windows.jsonl"] {
        let ran = folder.mazeref(["replay", file, "--verify"]).exits(0);
        ran.prints(&format!("verified: {file} agrees with the rules"));
    }
}

#[test]
fn a_version_2_record_opens_whole() {
    let file = fs::read(project("tests/fixtures/v2/record.jsonl")).unwrap();
    let opened = mazeref_record::Record::read(&file[..]).unwrap();
    assert_eq!(opened.disagreement, None);
    let (summary, replies) = (
        opened.record.udacity().unwrap().summary(),
        &opened.record.udacity().unwrap().play,
    );
    assert_eq!(summary.score.unwrap().to_string(), "2.100");
    assert_eq!((summary.beliefs.sent, summary.beliefs.wrong), (4, 2));
    assert_eq!(replies.belief(2).unwrap().cell, [-1, 3]);
    assert_eq!(replies.remarks().len(), 2);
    let stderr = [
        (0, "loading\nnorth, café\n"),
        (2, "at the goal\n"),
        (5, "done\n"),
    ];
    assert!(replies.stderr().iter().eq(stderr));
}

#[test]
fn an_edited_record_fails_at_the_first_step_that_disagrees() {
    let folder = played();
    let edited = folder.read("match.jsonl").replace(
        r#""rotation":90,"movement":2"#,
        r#""rotation":90,"movement":1"#,
    );
    folder.write("match.jsonl", edited);
    let ran = folder.mazeref(["replay", "match.jsonl", "--verify", "--html", "match.html"]);
    let ran = ran
        .exits(1)
        .says("error: in match.jsonl, step 2 disagrees about where the robot ends");
    assert!(ran.stdout.is_empty() && !folder.path("match.html").exists());
    folder
        .mazeref(["replay", "match.jsonl"])
        .exits(0)
        .says("warning: in match.jsonl, step 2");
}

#[test]
fn a_file_that_is_no_whole_record_is_bad_input() {
    let folder = played();
    let whole = folder.read("match.jsonl");
    let cases = [
        (String::new(), "is not a record"),
        (MAZE.into(), "is not a record"),
        (whole[..whole.len() - 20].into(), "is cut short at line 9"),
        (
            whole.replacen("\"sensors\"", "\"sensors", 1),
            "is damaged at line 2",
        ),
        (
            whole.replacen("\"version\":2", "\"version\":99", 1),
            "is a version 99 record",
        ),
    ];
    for (text, problem) in cases {
        folder.write("bad.jsonl", text);
        let ran = folder.mazeref(["replay", "bad.jsonl", "--verify"]);
        ran.exits(2).says(&format!("error: bad.jsonl {problem}"));
    }
    folder
        .mazeref(["replay", "absent"])
        .exits(2)
        .says("absent cannot be read");
}

#[test]
fn a_page_and_a_picture_are_written_in_one_go() {
    let folder = played();
    let ran = folder.mazeref([
        "replay",
        "match.jsonl",
        "--html",
        "a.html",
        "--svg",
        "a.svg",
    ]);
    assert_eq!(ran.exits(0).stdout, "");
    assert!(folder.read("a.html").starts_with("<!doctype html>"));
    assert!(
        folder
            .read("a.svg")
            .contains("score 3.133 = 3 race steps + 4 explore steps / 30")
    );
    let ran = folder.mazeref(["replay", "match.jsonl", "--html", "absent/a.html"]);
    ran.exits(2).says("cannot write absent/a.html");
}

#[test]
fn a_line_shows_a_wrong_belief_and_the_stderr_of_its_step() {
    let record = project("tests/fixtures/v2/record.jsonl");
    let ran = Folder::new().mazeref(["replay", record.to_str().unwrap()]);
    ran.exits(0)
        .prints("# first thought  | loading\\nnorth, café\n")
        .prints("north  THOUGHT: (-1, 3) east  | at the goal\n");
}

#[test]
fn two_records_of_one_maze_share_a_page() {
    let folder = played();
    let mazeref = |args: &str| folder.mazeref(args.split(' '));
    mazeref("replay match.jsonl crash.jsonl --html both.html").exits(0);
    let page = folder.read("both.html");
    assert!(page.contains("3.133") && page.contains("exited with status 3"));

    mazeref("replay match.jsonl crash.jsonl")
        .exits(2)
        .says("add --open");
    mazeref("run --maze tiny --record tiny.jsonl").exits(0);
    let refused = mazeref("replay match.jsonl tiny.jsonl --html no.html");
    refused.exits(2).says("different mazes (hook and tiny)");
    assert!(!folder.path("no.html").exists());
}

#[test]
fn the_record_is_not_written_over_under_any_name() {
    let folder = played();
    let before = folder.read("match.jsonl");
    fs::hard_link(folder.path("match.jsonl"), folder.path("linked")).unwrap();
    for (flag, path) in [("--html", "./match.jsonl"), ("--svg", "linked")] {
        let ran = folder.mazeref(["replay", "match.jsonl", flag, path]);
        ran.exits(2).says("it is a record");
    }
    assert_eq!(folder.read("match.jsonl"), before);
}

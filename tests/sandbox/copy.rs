//! A confined bot plays from a private copy of its entry.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::{MetadataExt, chown};
use std::process::Stdio;

use super::support::scripts::CORRIDOR;
use super::*;

const TOURNAMENT: &str = "tournament --bots entries --mazes secret --out results --jobs 1";

/// A tournament on one corridor, whose entry `ann` wins.
fn class() -> Stage {
    let stage = Stage::new();
    stage.write("secret/maze.txt", CORRIDOR);
    enter(&stage, "ann", "hello; win");
    stage
}

fn enter(stage: &Stage, name: &str, script: &str) {
    stage.write(
        &format!("entries/{name}/bot.toml"),
        "run = ['sh', 'bot.sh']",
    );
    stage.write_bot(&format!("entries/{name}/bot.sh"), script);
}

fn play(stage: &Stage, more: &[&str]) -> Option<Ran> {
    confined(stage.command(TOURNAMENT.split(' ')).args(more))
}

/// The record of the bot's match, with its stderr if it failed.
fn record(stage: &Stage, bot: &str) -> String {
    let export = ["export", "results", "--maze", "maze", "--bot", bot];
    stage.mazeref(export).exits(0).stdout
}

#[test]
fn an_entry_that_is_a_link_gets_nothing_of_its_target() {
    let stage = class();
    // A shell quotes the line that it cannot run.
    stage.write("notes.txt", "unpublished_words\n");
    stage.link("entries/link.sh", "notes.txt");
    if let Some(ran) = play(&stage, &[]) {
        let ran = ran.exits(0).prints("1 launch_failed").says("link");
        assert!(!(ran.stderr + &record(&stage, "link")).contains("unpublished"));
    }
}

#[test]
fn hard_links_to_the_store_and_to_a_maze_give_nothing_and_stop_nobody() {
    let stage = class();
    let Some(ran) = play(&stage, &[]) else { return };
    ran.exits(0);
    enter(&stage, "bob", "echo sees * >&2");
    for (secret, name) in [("results/tournament.sqlite", "a"), ("secret/maze.txt", "b")] {
        fs::hard_link(stage.path(secret), stage.path("entries/bob").join(name)).unwrap();
    }
    let ran = play(&stage, &[]).unwrap().exits(0).prints("1/1");
    ran.says("hidden: a in bob, b in bob");
    assert!(record(&stage, "bob").contains(r"sees bot.sh bot.toml\n"));
    // The store has changed since, and the entry has not.
    play(&stage, &[]).unwrap().exits(0).says("playing 0 of 2");
}

#[test]
fn copies_of_the_maze_in_any_format_are_hidden_with_one_note() {
    let stage = Stage::with_script("echo sees * */* >&2");
    let mazeref = |args: &str| stage.mazeref(args.split(' ')).exits(0);
    fs::create_dir(stage.path("bot/old")).unwrap();
    mazeref("maze generate --seed 1 --out bot/played.txt");
    mazeref("maze generate --seed 2 --out bot/practice.txt");
    for format in ["udacity", "num", "binary"] {
        mazeref(&format!(
            "maze convert bot/played.txt --to {format} --out bot/old/{format}"
        ));
    }
    mazeref("run --maze bot/played.txt --replay bot/old/match.jsonl");
    if let Some(ran) = stage.confined(&["--maze", "bot/played.txt"]) {
        let ran = ran.says("sees bot.sh bot.toml old practice.txt */*\n");
        assert_eq!(ran.stderr.matches("hidden: played.txt in bot").count(), 1);
    }
}

#[test]
#[ignore = "needs root and Landlock"]
fn root_plays_entries_that_only_their_owner_can_read() {
    let stage = class();
    stage.write_bot("entries/bob.sh", "hello; win");
    for (name, mode) in [
        ("entries", 0o750),
        ("entries/ann", 0o700),
        ("entries/ann/bot.sh", 0o600),
        ("entries/bob.sh", 0o600),
    ] {
        chown(stage.path(name), Some(4321), Some(4321)).unwrap();
        fs::set_permissions(stage.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }
    assert_eq!(play(&stage, &[]).unwrap().stdout.matches("1/1").count(), 2);
}

#[test]
fn an_entry_that_changes_during_play_plays_on_as_it_was() {
    if mazeref_process::Sandbox::new(&[]).is_err() {
        return assert!(play(&class(), &[]).is_none());
    }
    let stage = class();
    // The first match waits here until the change has been made.
    enter(
        &stage,
        "abe",
        &format!("read -r _ <'{}'", stage.text("open/gate")),
    );
    fs::create_dir(stage.path("open")).unwrap();
    stage.fifo("open/gate");
    let mut command = stage.command(TOURNAMENT.split(' '));
    command.args(["--allow-read", "open", "--startup-time", "1m"]);
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut referee = command.spawn().unwrap();
    let mut log = BufReader::new(referee.stderr.take().unwrap());
    let mut first = String::new();
    log.read_line(&mut first).unwrap();
    assert!(first.contains("playing 2 of 2"), "{first}");

    enter(&stage, "ann", "exit 1");
    stage.write("open/gate", "\n");
    log.read_to_string(&mut first).unwrap();
    Ran::from(referee.wait_with_output().unwrap()).exits(0);
    assert!(record(&stage, "ann").contains("finished"));
}

#[test]
fn a_change_to_any_file_that_the_bot_can_read_is_noticed() {
    for name in ["output/policy.json", "moves.log", "README.md"] {
        let (stage, name) = (class(), format!("entries/ann/{name}"));
        stage.write(&name, "left");
        let Some(ran) = play(&stage, &[]) else { return };
        ran.exits(0);
        stage.write(&name, "right");
        let ran = play(&stage, &[]).unwrap();
        ran.exits(2).says("ann has different code");
    }
}

#[test]
fn what_the_fingerprint_leaves_out_the_bot_cannot_read() {
    let stage = Stage::with_script("echo sees .[a-z]* * >&2");
    for name in [
        ".git/HEAD",
        ".vscode/a",
        "__pycache__/a",
        "target/CACHEDIR.TAG",
    ] {
        stage.write(&format!("bot/{name}"), "");
    }
    if let Some(ran) = stage.confined(&[]) {
        ran.says("sees .[a-z]* bot.sh bot.toml\n");
    }
}

#[test]
fn the_copy_is_read_only_and_keeps_no_mark_of_being_read() {
    let script = "cat data; echo x >>data; touch new; stat -c 'read at %X' data >&2";
    let stage = Stage::with_script(script);
    let written = stage.write("bot/data", "").metadata().unwrap().mtime();
    if let Some(ran) = stage.confined(&[]) {
        let (_, time) = ran.stderr.split_once("read at ").unwrap();
        let time: i64 = time.lines().next().unwrap().parse().unwrap();
        // The kernel renews only a time that is in the past.
        assert!(time > written + 365 * 24 * 60 * 60);
        ran.says("data: Permission denied")
            .says("new': Permission denied");
    }
}

#[test]
#[ignore = "needs Python 3 and Landlock"]
fn a_robot_writes_to_a_long_log_of_its_own() {
    let stage = Stage::new();
    let log = "a line of the log\n".repeat(40_000);
    for name in ["bot/added.log", "bot/new.log", "bot/logs/deep.log"] {
        stage.write(name, &log);
    }
    let robot = "import os, sys
class Robot:
    def __init__(self, size):
        for name, mode in ('added.log', 'a'), ('new.log', 'w'), ('logs/deep.log', 'a'):
            with open(name, mode) as log:
                log.write('more')
            print(name, os.path.getsize(name), file=sys.stderr)
    def next_move(self, sensors):
        return 0, 0
";
    stage.write("bot/robot.py", robot);
    let ran = stage.confined(&["--max-steps", "1"]).unwrap();
    ran.says("added.log 720004\nnew.log 4\nlogs/deep.log 720004\n");
    assert_eq!(stage.read("bot/added.log"), log);
}

#[test]
fn check_pins_a_confined_bot_as_a_tournament_does() {
    let stage = Stage::with_script(r#"echo "on $(nproc) core" >&2"#);
    if let Some(ran) = confined(&mut stage.command(["check", "--bot", "bot"])) {
        ran.prints("on 1 core");
    }
}

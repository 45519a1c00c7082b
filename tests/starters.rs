//! `mazeref new`, and the bots that it writes.

mod support;

use std::fs;
use std::process::{Command, Stdio};

use mazeref_protocol::referee::decode_reply;
use mazeref_record::Record;
use support::{Folder, Ran, shared};

const BOT: &str = "my own bot";

fn written_in(language: &str) -> Folder {
    let folder = Folder::new();
    folder.mazeref(["new", language, BOT]).exits(0);
    folder
}

/// The record of a match that must finish.
#[track_caller]
fn play(folder: &Folder, more: &[&str]) -> String {
    let mut command = folder.command(["run", "--bot", BOT, "--replay", "match.jsonl"]);
    command
        .args(more)
        .env("XDG_CACHE_HOME", folder.path("cache"));
    Ran::from(command.output().unwrap()).exits(0);
    folder.read("match.jsonl")
}

/// All the starters have one strategy, so each must play the shell starter's very match, down to
/// its notes, marks, beliefs and what it prints.
fn works(language: &str) {
    let (folder, model) = (written_in(language), written_in("shell"));
    // The Rust starter must not mind a workspace above it, nor the Go one a broken repository.
    folder.write("Cargo.toml", "[workspace]\n");
    folder.write(".git/HEAD", "");
    let checked = folder.mazeref(["check", "--bot", BOT]);
    checked
        .exits(0)
        .prints("my own bot passed 11 of 11 checks\n");
    for maze in ["large", "lopsided", "classic"] {
        let record = |folder| play(folder, &["--maze", maze]);
        assert!(record(&folder) == record(&model), "{maze}");
    }
    plays_again_from_a_file(&folder);
    sends_any_note(&folder);
}

/// With no referee, and nothing on stdin.
fn plays_again_from_a_file(folder: &Folder) {
    let input = folder
        .mazeref(["replay", "match.jsonl", "--input"])
        .exits(0);
    let manifest = folder.read(&format!("{BOT}/bot.toml"));
    let run = manifest
        .lines()
        .find_map(|line| line.strip_prefix("run = "));
    let run: Vec<String> = serde_json::from_str(run.unwrap()).unwrap();
    let mut bot = Command::new("env");
    bot.args(run).arg(folder.write("input.jsonl", input.stdout));
    let ran = Ran::from(
        bot.current_dir(folder.path(BOT))
            .stdin(Stdio::null())
            .output()
            .unwrap(),
    );
    let ran = ran.exits(0).says("cells to race: ");
    let replies = ran
        .stdout
        .lines()
        .skip(1)
        .map(|line| decode_reply(line).unwrap().reply);
    let record = open(&folder.read("match.jsonl"));
    let played = record.udacity().unwrap().play;
    assert!(replies.eq((0..played.actions().len()).map(|index| played.reply(index))));
}

fn sends_any_note(folder: &Folder) {
    let folders = [folder.path(BOT).join("src"), folder.path(BOT)].map(fs::read_dir);
    for file in folders.into_iter().flatten().flatten() {
        let path = file.unwrap().path();
        if path.file_stem().unwrap().eq_ignore_ascii_case("strategy") {
            let source = fs::read_to_string(&path).unwrap();
            fs::write(path, source.replace("a dead end", r#"\"é\" \\ %s"#)).unwrap();
        }
    }
    let record = open(&play(folder, &[]));
    let replies = record.udacity().unwrap().play;
    let remark = replies.remarks().values().next().unwrap();
    assert_eq!(remark.note.as_deref(), Some(r#""é" \ %s"#));
}

fn open(record: &str) -> Record {
    Record::read(record.as_bytes()).unwrap().record
}

/// Plays the shell starter, for all of them, and gives how many mazes it played.
fn finishes_all(mazes: &[&str]) -> u64 {
    let folder = written_in("shell");
    let tournament = [
        "tournament",
        "--no-sandbox",
        "--json",
        "--out",
        "out",
        "--bot",
        BOT,
    ];
    let result = folder
        .mazeref([&tournament, mazes].concat())
        .exits(0)
        .json();
    let row = &result["standings"][0];
    assert_eq!(row["finished"], row["matches"], "{row}");
    row["matches"].as_u64().unwrap()
}

macro_rules! starters {
    ($($language:ident needs $needs:literal,)*) => {$(
        mod $language {
            #[test]
            #[ignore = $needs]
            fn builds_passes_the_checks_and_finishes() {
                super::works(stringify!($language));
            }

            #[test]
            #[ignore = $needs]
            #[cfg(target_os = "linux")]
            fn builds_and_finishes_confined() {
                super::play(&super::written_in(stringify!($language)), &["--sandbox"]);
            }
        }
    )*};
}

starters! {
    python needs "needs Python 3",
    javascript needs "needs Node",
    c needs "needs a C compiler",
    cpp needs "needs a C++ compiler",
    java needs "needs a JDK",
    go needs "needs Go",
    rust needs "needs cargo in PATH",
    shell needs "needs Landlock for one of the two",
}

#[test]
fn a_new_bot_scores_in_two_commands() {
    let folder = Folder::new();
    let written = folder.mazeref(["new", "shell", BOT]).exits(0);
    written
        .prints("my own bot/strategy.sh")
        .prints("mazeref run --bot 'my own bot'");
    let result = folder
        .mazeref(["run", "--bot", BOT, "--json"])
        .exits(0)
        .json();
    assert_eq!((&result["bot"], &result["fouls"]), (&BOT.into(), &0.into()));
}

#[test]
fn the_strategy_finishes_every_built_in_maze() {
    assert!(finishes_all(&[]) >= 12);
}

#[test]
fn the_strategy_knows_where_it_is_and_shows_what_it_thinks() {
    let record = play(&written_in("shell"), &["--maze", "lopsided"]);
    let summary = open(&record).udacity().unwrap().summary();
    assert_eq!(
        (summary.beliefs.sent, summary.beliefs.wrong),
        (summary.steps, 0)
    );
    for part in [
        r#""note":"a dead end""#,
        r#""color":"gray""#,
        r#""stderr":"cells to race: "#,
    ] {
        assert!(record.contains(part), "{part}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_strategy_finishes_the_udacity_and_contest_mazes() {
    let table = fs::read_to_string(shared("mazes/expected.tsv")).unwrap();
    let is_wanted = |row: &&str| {
        let is_classic = row.starts_with("contest/") && row.contains("\t16\t16\t");
        (is_classic || row.starts_with("udacity/")) && !row.contains("\tnone")
    };
    let file = |row: &str| shared(&format!("mazes/{}", row.split('\t').next().unwrap()));
    let flag = |row| format!("--mazes={}", file(row).display());
    let flags: Vec<_> = table.lines().filter(is_wanted).map(flag).collect();
    assert!(finishes_all(&flags.iter().map(String::as_str).collect::<Vec<_>>()) > 200);
}

#[test]
fn new_writes_nothing_if_one_file_is_in_the_way() {
    let folder = Folder::new();
    folder.write("bot/strategy.py", "mine");
    let refused = folder.mazeref(["new", "python", "bot"]).exits(2);
    refused.says("bot/strategy.py already exists");
    assert_eq!(folder.read("bot/strategy.py"), "mine");
    assert_eq!(fs::read_dir(folder.path("bot")).unwrap().count(), 1);
}

#[test]
fn new_writes_beside_other_files_and_drops_the_disguises() {
    let folder = Folder::new();
    folder.write(".gitignore", "mine");
    folder.mazeref(["new", "rust", "."]).exits(0);
    assert_eq!(folder.read(".gitignore"), "mine");
    assert!(folder.read("Cargo.toml").contains("[workspace]"));
    assert!(folder.read("src/main.rs").contains("fn main"));
}

#[test]
#[cfg(unix)]
fn any_folder_name_makes_a_valid_manifest_and_a_command_that_finds_it() {
    let folder = Folder::new();
    let odd = r#"é "x" \ y"#;
    folder.mazeref(["new", "shell", odd]).exits(0);
    let result = folder.mazeref(["run", "--bot", odd, "--maze", "tiny", "--json"]);
    assert_eq!(result.exits(0).json()["bot"], odd);
    folder
        .mazeref(["new", "shell", "scout"])
        .prints("--bot ./scout\n");
}

#[test]
fn an_unknown_language_lists_the_known_ones() {
    let refused = Folder::new().mazeref(["new", "cobol", "bot"]).exits(2);
    refused.says("python, javascript, c, cpp, java, go, rust, shell");
}

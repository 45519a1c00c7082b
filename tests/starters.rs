//! `mazeref new`, and the bots that it writes.

mod support;

use std::fs;

use support::{Folder, shared};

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
    support::Ran::from(command.output().unwrap()).exits(0);
    folder.read("match.jsonl")
}

/// All the starters have one strategy, so each must play the shell starter's very match.
fn works(language: &str) {
    let (folder, model) = (written_in(language), written_in("shell"));
    // The Rust starter must not mind a workspace above it, nor the Go one a broken repository.
    folder.write("Cargo.toml", "[workspace]\n");
    folder.write(".git/HEAD", "");
    let checked = folder.mazeref(["check", "--bot", BOT]);
    checked
        .exits(0)
        .prints("my own bot passed 11 of 11 checks\n");
    assert_eq!(play(&folder, &[]), play(&model, &[]));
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
#[ignore = "needs ../shared"]
fn the_strategy_finishes_the_udacity_mazes() {
    let folder = written_in("shell");
    for number in 1..=3 {
        let maze = shared(&format!("mazes/udacity/test_maze_0{number}.txt"));
        play(&folder, &["--maze", maze.to_str().unwrap()]);
    }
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

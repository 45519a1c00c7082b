//! A script that was written against a release keeps working in every later one.
//!
//! Each file in `tests/fixtures/v1/surface` is a series of commands, with [facts] of what release
//! 0.1.0 did for each. Today's program may add to those facts, and may lose none.

#[cfg(unix)]
mod bots;
mod facts;

use std::fs;

use crate::support::{Folder, project};

fn stored(name: &str) -> String {
    fs::read_to_string(project("tests/fixtures/v1").join(name)).unwrap()
}

fn stage() -> Folder {
    let folder = Folder::new();
    for name in ["bot.sh", "maze.txt", "record.jsonl"] {
        folder.write(name, stored(name));
    }
    folder
}

#[track_caller]
fn assert_still_true(folder: &Folder, transcript: &str) {
    let transcript = stored(&format!("surface/{transcript}"));
    let commands = Vec::from_iter(transcript.split("$ mazeref ").skip(1));
    assert!(!commands.is_empty());
    let mut lost = String::new();
    for command in commands {
        let mut lines = command.trim_end().lines();
        let args = lines.next().unwrap();
        let today = facts::of(folder, args);
        for fact in lines.filter(|fact| !today.contains(*fact)) {
            lost += &format!("\n  mazeref {args}: {fact}");
        }
    }
    assert!(lost.is_empty(), "this is no longer true:{lost}");
}

#[test]
fn every_flag_is_still_offered_with_its_default_and_values() {
    assert_still_true(&stage(), "flags.txt");
}

#[test]
fn commands_that_need_no_bot_keep_their_statuses_fields_and_files() {
    let folder = stage();
    folder.write("shut.txt", "o---o---o\n| S | G |\no---o---o\n");
    let forged = stored("record.jsonl").replace("2.167", "2.1");
    folder.write("forged.jsonl", forged);
    assert_still_true(&folder, "tools.txt");
}

#[test]
#[cfg(unix)]
fn single_matches_keep_their_statuses_fields_and_files() {
    assert_still_true(&stage(), "matches.txt");
}

#[test]
#[cfg(unix)]
fn tournaments_keep_their_statuses_fields_columns_and_names() {
    let folder = stage();
    for entry in ["ann", "bob"] {
        let manifest = "name = 'twin'\nrun = ['sh', '../../bot.sh']";
        folder.write(&format!("entries/{entry}/bot.toml"), manifest);
    }
    folder.write("entries/quitter.sh", "exit 3");
    folder.write("entries/broken/bot.toml", "run = [");
    folder.write("entries/notes.txt", "not a bot");
    assert_still_true(&folder, "tournaments.txt");
}

/// A bot may read a message without a JSON library, so new fields can come only after the old.
#[test]
#[cfg(unix)]
fn each_message_to_a_bot_begins_as_it_did() {
    let script = stored("bot.sh");
    let replies = script.lines().filter(|line| line.starts_with('{'));
    let flags = ["--maze", "maze.txt", "--seed", "5"];
    let (ran, heard) = stage().parrot(&flags, &Vec::from_iter(replies.map(String::from)));
    ran.exits(0);
    let sent = stored("surface/messages.jsonl");
    assert_eq!(heard.len(), sent.lines().count());
    for (today, old) in heard.iter().zip(sent.lines()) {
        let rest = today.strip_prefix(old.strip_suffix('}').unwrap());
        let is_whole = rest.is_some_and(|rest| rest.starts_with([',', '}']));
        assert!(is_whole, "{old} has become {today}");
    }
}

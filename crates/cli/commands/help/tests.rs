//! Keeps `docs/commands.md` the same as `--help`, and the commands alike.

use std::collections::BTreeMap;
use std::{env, fs};

use clap::Command;

use super::{GROUPS, command};

const PREFACE: &str = "\
# Commands

This page is generated from `--help`.

Results go to stdout; progress, warnings and errors go to stderr. Colour is used only on a
terminal, and not if `NO_COLOR` is set.

| exit status | meaning |
|---|---|
| 0 | success; a tournament that was played out, whatever its bots did |
| 1 | a bot did not finish, a check, verification or snapshot failed, or `compare` found the new bot worse |
| 2 | wrong usage, bad input, or the referee's own trouble |
| 130 | Ctrl-C; likewise 129 after SIGHUP and 143 after SIGTERM |
";

fn all_commands() -> Vec<Command> {
    fn walk(command: &Command) -> Vec<Command> {
        let below = command
            .get_subcommands()
            .filter(|sub| sub.get_name() != "help");
        [command.clone()]
            .into_iter()
            .chain(below.flat_map(walk))
            .collect()
    }
    let mut root = command().term_width(100);
    root.build();
    walk(&root)
}

fn name(command: &Command) -> &str {
    command.get_bin_name().unwrap_or("mazeref")
}

#[test]
fn the_command_reference_matches_the_help() {
    let mut page = PREFACE.to_owned();
    for mut command in all_commands() {
        let help = command.render_help().to_string();
        let lines: Vec<_> = help.lines().map(str::trim_end).collect();
        page += &format!(
            "\n## {}\n\n```text\n{}\n```\n",
            name(&command),
            lines.join("\n")
        );
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    if env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(path, &page).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().lines().eq(page.lines()),
        "docs/commands.md is out of date; run the tests with UPDATE_GENERATED=1"
    );
}

#[test]
fn every_help_has_an_example_of_its_command() {
    for command in all_commands() {
        let examples = command.get_after_help().map(ToString::to_string);
        assert!(
            examples.is_some_and(|text| text.contains(name(&command))),
            "{}",
            name(&command)
        );
    }
}

#[test]
fn every_command_that_plays_takes_the_same_limits() {
    let mut limits = BTreeMap::<_, Vec<_>>::new();
    for command in all_commands() {
        for arg in command
            .get_arguments()
            .filter(|arg| arg.get_help_heading() == Some("Limits"))
        {
            limits
                .entry(arg.get_id().clone())
                .or_default()
                .push(command.get_name().to_owned());
        }
    }
    assert!(limits.len() >= 5);
    for (flag, commands) in limits {
        assert_eq!(
            commands,
            ["run", "check", "compare", "snapshot", "tournament"],
            "{flag}"
        );
    }
}

#[test]
fn every_command_is_in_one_group() {
    let root = command();
    let mut all: Vec<_> = root.get_subcommands().map(Command::get_name).collect();
    let mut grouped = GROUPS.map(|(_, names)| names).concat();
    all.sort();
    grouped.sort();
    assert_eq!(grouped, all);
}

//! The sandbox fails closed.

use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};

use super::*;

const MAZE: &str = "2\n1,6\n1,12\n";

/// Runs `command` as on a kernel that lacks one system call.
fn without(call: i64, mut command: Command) -> Ran {
    let filter = SeccompFilter::new(
        [(call, Vec::new())].into(),
        SeccompAction::Allow,
        SeccompAction::Errno(libc::ENOSYS as u32),
        std::env::consts::ARCH.try_into().unwrap(),
    );
    let filter: BpfProgram = filter.unwrap().try_into().unwrap();
    // The filter binds only this thread and what it starts.
    let thread = std::thread::spawn(move || {
        seccompiler::apply_filter(&filter).unwrap();
        output(&mut command)
    });
    thread.join().unwrap()
}

#[test]
fn without_landlock_nothing_is_played_confined() {
    let stage = Stage::with_script("echo started >&2");
    let call = libc::SYS_landlock_create_ruleset;
    let ran = without(call, stage.run(&["--sandbox"]))
        .exits(2)
        .says(NO_LANDLOCK);
    assert!(!ran.stderr.contains("started"));
    without(call, stage.run(&[])).says("started");
    let tournament = stage.command(["tournament", "--bot", "scout", "--bot", "bot"]);
    without(call, tournament)
        .exits(2)
        .says(NO_LANDLOCK)
        .says("--no-sandbox");
    let ours = || stage.command(["tournament", "--bot", "scout", "--mazes", "tiny"]);
    without(call, ours()).exits(0).prints("1/1");
    let mut insisting = ours();
    insisting.arg("--sandbox");
    without(call, insisting).exits(2).says(NO_LANDLOCK);
}

#[test]
fn without_seccomp_nothing_is_played_confined() {
    let stage = Stage::with_script("");
    let ran = without(libc::SYS_seccomp, stage.run(&["--sandbox"])).exits(2);
    assert!(ran.stderr.contains("seccomp is not available") || ran.stderr.contains(NO_LANDLOCK));
}

#[test]
fn a_wall_that_fails_at_the_last_moment_stops_the_match_unscored() {
    let stage = Stage::with_script("echo started >&2");
    let ran = without(libc::SYS_landlock_restrict_self, stage.run(&["--sandbox"])).exits(2);
    assert!(!ran.stderr.contains("started"));
    assert_eq!(ran.stdout, "");
}

#[test]
fn a_maze_or_a_record_that_the_bot_could_read_is_refused_or_hidden() {
    let stage = Stage::with_script("");
    for maze in ["bot/maze.txt", "data/maze.txt", "private/maze.txt"] {
        stage.write(maze, MAZE);
    }
    stage.link("private/in-bot.txt", "bot/maze.txt");
    stage.link("private/dangling.jsonl", "data/record.jsonl");
    fs::hard_link(stage.path("private/maze.txt"), stage.path("bot/twin")).unwrap();
    let allowed: [&[&str]; 3] = [
        &["--maze", "data/maze.txt"],
        &["--replay", "private/../data/record.jsonl"],
        &["--replay", "private/dangling.jsonl"],
    ];
    for args in allowed {
        if let Some(ran) = stage.confined(&[args, &["--allow-read", "data"]].concat()) {
            ran.exits(2)
                .says("a confined bot could read")
                .says("a narrower path");
        }
    }
    for maze in ["bot/maze.txt", "private/in-bot.txt", "private/maze.txt"] {
        if let Some(ran) = stage.confined(&["--maze", maze]) {
            ran.exits(1)
                .says("these are hidden: maze.txt in bot, twin in bot");
        }
    }
}

#[test]
fn a_path_to_allow_must_exist() {
    if let Some(ran) = Stage::with_script("").confined(&["--allow-read", "nowhere"]) {
        ran.exits(2).says(r#"cannot let bots read "nowhere""#);
    }
}

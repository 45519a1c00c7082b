//! When a bot's processes end, and what they are given while they live.

use std::process::{Child, Stdio};

use rustix::process::Signal;

use crate::support::scripts::{Lifeline, signal};
use crate::support::{Folder, Ran};

/// Ignores SIGTERM, and has a child that would speak up if it outlived the match.
const STUBBORN: &str =
    "trap '' TERM INT; exec 5>lifeline; (sleep 30; echo survived >&5) & echo up >&5";

fn start_stubborn(folder: &Folder, then: &str) -> (Child, Lifeline) {
    folder.fifo("lifeline");
    let script = format!("{STUBBORN}; {then}; sleep 30; echo survived >&5");
    let mut command = folder.script_command(&["--startup-time", "1m"], &script);
    let referee = command.stdout(Stdio::null()).spawn().unwrap();
    (referee, folder.await_line("lifeline"))
}

#[test]
fn the_whole_tree_is_gone_when_the_match_ends() {
    let (mut referee, lifeline) = start_stubborn(&Folder::new(), "hello; win");
    assert_eq!(referee.wait().unwrap().code(), Some(0));
    lifeline.assert_cut();
}

#[test]
fn ctrl_c_ends_the_bot_and_exits_130() {
    let (mut referee, lifeline) = start_stubborn(&Folder::new(), ":");
    signal(&referee, Signal::INT);
    assert_eq!(referee.wait().unwrap().code(), Some(130));
    lifeline.assert_cut();
}

#[cfg(target_os = "linux")]
#[test]
fn the_bot_dies_with_a_referee_that_is_killed() {
    let (mut referee, lifeline) = start_stubborn(&Folder::new(), ":");
    signal(&referee, Signal::KILL);
    referee.wait().unwrap();
    lifeline.assert_cut();
}

#[test]
fn a_bot_has_time_to_finish_up_after_end() {
    let folder = Folder::new();
    folder
        .run_script(&[], "hello; win; cat >rest; sleep 0.2; echo saved >>rest")
        .exits(0);
    assert_eq!(
        folder.read("rest"),
        "{\"type\":\"end\",\"outcome\":\"finished\",\"score\":1.067}\nsaved\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_bot_inherits_three_descriptors_and_no_word_of_the_maze() {
    let folder = Folder::new();
    folder.write("secret-maze.txt", crate::support::scripts::CORRIDOR);
    folder.write_bot(
        "bot.sh",
        "env >environment; read -r start; echo \"$0 $* $start\" >>environment",
    );
    let referee = r#"exec 7<secret-maze.txt
        "$0" run --maze secret-maze.txt -- sh bot.sh
        "$0" run --maze secret-maze.txt -- sh -c '(ls /proc/$$/fd >&2); exit 1'"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", referee, crate::support::MAZEREF])
        .current_dir(folder.root())
        .output();
    assert!(
        Ran::from(output.unwrap())
            .stderr
            .ends_with("with:\n    | 0\n    | 1\n    | 2\n")
    );
    let given = folder.read("environment");
    assert!(given.contains("max_steps") && !given.contains("secret-maze"));
}

#[test]
fn a_reader_that_has_gone_is_a_quiet_exit() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Folder::new()
        .command(["run", "--bot", "flood-fill"])
        .stdout(writer)
        .output();
    assert_eq!(Ran::from(output.unwrap()).exits(0).stderr, "");
}

#[test]
fn stderr_can_be_shown_live_and_stays_text() {
    let ran = Folder::new().run_script(&["--stderr"], "printf 'hi\\033[2J\\n' >&2; hello; win");
    assert_eq!(ran.exits(0).stderr, "hi\\u{1b}[2J\n");
}

//! Limits, and the end of a bot's processes.

use std::io::Read;
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::{Child, Stdio};

use crate::parts::LIFELINE;
use crate::support::{Folder, Ran};
use crate::with_bot;

const RUN: &str = "run --bot bot --maze maze.txt --json";

fn run(part: &str, flags: &str) -> Ran {
    with_bot(part).mazeref(format!("{RUN} {flags}").split_whitespace())
}

/// Starts mazeref, and waits until this many of the bot's processes have called.
pub(crate) fn start<const N: usize>(folder: &Folder, args: &str) -> (Child, [TcpStream; N]) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mut command = folder.command(args.split(' '));
    command.args(["--startup-time", "2m"]);
    command.env(LIFELINE, listener.local_addr().unwrap().to_string());
    let referee = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    (
        referee.unwrap(),
        [(); N].map(|()| listener.accept().unwrap().0),
    )
}

/// Waits until the processes have gone, and asserts that none lived to write.
pub(crate) fn assert_cut<const N: usize>(lines: [TcpStream; N]) {
    for mut line in lines {
        let mut said = String::new();
        // Windows resets the line of a process that is killed.
        let _ = line.read_to_string(&mut said);
        assert_eq!(said, "");
    }
}

pub(crate) fn a_silent_bot_times_out() {
    let ran = run("sleep", "--startup-time 300ms").exits(1);
    assert_eq!(ran.json()["outcome"], "timeout");
}

pub(crate) fn a_bot_that_exits_has_crashed_and_its_stderr_is_kept() {
    let ran = run("crash", "").says("status 3").says("last words");
    assert_eq!(ran.json()["outcome"], "crashed");
}

pub(crate) fn stderr_is_kept_with_the_step_that_wrote_it() {
    let folder = with_bot("win");
    folder
        .mazeref(format!("{RUN} --replay match.jsonl").split(' '))
        .exits(0);
    let record = folder.read("match.jsonl");
    let last_step = record.lines().nth(3).unwrap();
    assert!(last_step.contains(r#":"thought 3\n""#), "{record}");
}

pub(crate) fn a_child_dies_with_its_bot() {
    let folder = with_bot("leave a child");
    let (mut referee, lines) = start::<2>(&folder, RUN);
    for line in &lines {
        line.shutdown(Shutdown::Write).unwrap();
    }
    assert_eq!(referee.wait().unwrap().code(), Some(1));
    assert_cut(lines);
}

pub(crate) fn a_bot_and_its_child_die_with_the_referee() {
    let folder = with_bot("sleep with a child");
    let (mut referee, lines) = start::<2>(&folder, RUN);
    referee.kill().and_then(|()| referee.wait()).unwrap();
    assert_cut(lines);
}

pub(crate) fn memory_counts_over_a_bot_and_its_child() {
    for (part, flags, outcome) in [
        ("hoard", "--memory 80MiB --startup-time 30s", "memory_limit"),
        ("hoard", "--memory 180MiB --startup-time 1s", "timeout"),
        (
            "hoard with a child",
            "--memory 180MiB --startup-time 30s",
            "memory_limit",
        ),
    ] {
        assert_eq!(
            run(part, flags).json()["outcome"],
            outcome,
            "{part} {flags}"
        );
    }
}

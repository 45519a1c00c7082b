//! A starter plays a recorded match under a debugger, as docs/debugging.md says.

mod support;

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use support::Folder;

/// Waits for each text in turn, and then types its line.
fn debug(language: &str, command: &str, session: &[(&str, &str)]) {
    let folder = Folder::new();
    let mazeref = |args: &str| folder.mazeref(args.split(' ')).exits(0);
    mazeref(&format!("new {language} bot"));
    mazeref("run --bot bot --maze tiny --record match.jsonl");
    folder.write(
        "bot/input.jsonl",
        mazeref("replay match.jsonl --input").stdout,
    );

    let mut shell = Command::new("timeout");
    shell.args(["120", "sh", "-c", &format!("exec 2>&1; {command}")]);
    shell.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut debugger = shell.current_dir(folder.path("bot")).spawn().unwrap();
    let (mut keys, mut screen) = (
        debugger.stdin.take().unwrap(),
        debugger.stdout.take().unwrap(),
    );
    for (awaited, line) in session {
        let (mut shown, mut buffer) = (String::new(), [0; 4096]);
        while !shown.contains(awaited) {
            let count = screen.read(&mut buffer).unwrap();
            assert!(count > 0, "no {awaited:?} in:\n{shown}");
            shown += &String::from_utf8_lossy(&buffer[..count]);
        }
        writeln!(keys, "{line}").unwrap();
    }
    drop(keys);
    debugger.wait().unwrap();
}

#[test]
#[ignore = "needs Python 3"]
fn pdb_stops_in_the_strategy() {
    let session = [
        ("(Pdb)", "import strategy"),
        ("(Pdb)", "break strategy.Strategy.race"),
        ("Breakpoint 1", "continue"),
        ("race()", "p 'readings', len(sensors)"),
        ("('readings', 3)", "quit"),
    ];
    debug("python", "python3 -m pdb bot.py input.jsonl", &session);
}

#[test]
#[ignore = "needs a C compiler and gdb"]
fn gdb_stops_in_the_strategy() {
    let command = "cc -g -o debug main.c strategy.c && gdb --args ./debug input.jsonl";
    let session = [
        ("(gdb)", "break race"),
        ("Breakpoint 1 at", "run"),
        ("Breakpoint 1, race (", "quit"),
    ];
    debug("c", command, &session);
}

#[test]
#[ignore = "needs Node"]
fn node_inspect_stops_in_the_strategy() {
    let command = "sed -i 's/^  race(.*{$/& debugger;/' strategy.mjs && \
                   node inspect --port=0 bot.mjs input.jsonl";
    let session = [
        ("reak on start", "cont"),
        (
            "break in strategy.mjs",
            "exec 'has path: ' + Array.isArray(this.path)",
        ),
        ("has path: true", ".exit"),
    ];
    debug("javascript", command, &session);
}

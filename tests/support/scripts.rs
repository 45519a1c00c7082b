//! Small bots in POSIX sh, and ways to watch them.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, kill_process};

use super::{Folder, Ran};

/// Shell functions for a bot: `hello` does the handshake, and `go R M` plays one step.
pub(crate) const PRELUDE: &str = r#"
hello() { read -r start; echo '{"type":"ready","name":"tester"}'; }
go() { read -r sense; echo "{\"type\":\"move\",\"rotation\":$1,\"movement\":$2}"; }
reset() { read -r sense; echo '{"type":"reset"}'; }
win() { go 0 1; reset; go 0 1; }
"#;

/// A corridor whose goal is one cell north of the start, so that `win` scores 1.067.
pub(crate) const CORRIDOR: &str = "\
o---o
|   |
o   o
| G |
o   o
| S |
o---o
";

/// Answers each line with the next of `replies`, and keeps what it was told in `heard`.
const PARROT: &str = r#"
while read -r line; do
    printf '%s\n' "$line"
    if read -r reply <&3; then printf '%s\n' "$reply" >&4; fi
done 3<replies 4>&1 >heard
"#;

impl Folder {
    /// `mazeref run` on the corridor with a shell script for a bot, not yet started.
    pub(crate) fn script_command(&self, flags: &[&str], script: &str) -> Command {
        self.write("corridor.txt", CORRIDOR);
        let mut command = self.command(["run", "--maze", "corridor.txt"]);
        command.args(flags).args(["--", "sh", "-c"]);
        command.arg(format!("{PRELUDE}{script}"));
        command
    }

    pub(crate) fn run_script(&self, flags: &[&str], script: &str) -> Ran {
        self.script_command(flags, script).output().unwrap().into()
    }

    /// Writes a shell script as a single-file bot.
    pub(crate) fn write_bot(&self, name: &str, script: &str) {
        self.write(name, format!("{PRELUDE}{script}\n"));
    }

    /// Runs a bot that sends these lines in turn. Gives the lines that the referee sent, too.
    pub(crate) fn parrot(&self, flags: &[&str], replies: &[String]) -> (Ran, Vec<String>) {
        self.write("replies", replies.join("\n") + "\n");
        let args = ["run"]
            .iter()
            .chain(flags)
            .chain(&["--", "sh", "-c", PARROT]);
        let ran = self.mazeref(args);
        (ran, self.read("heard").lines().map(String::from).collect())
    }

    /// Makes a named pipe, on which a test can wait for a bot.
    pub(crate) fn fifo(&self, name: &str) {
        let made = Command::new("mkfifo").arg(self.path(name)).status();
        assert!(made.unwrap().success());
    }

    /// Waits for a bot to write a line to a named pipe, and gives the pipe.
    pub(crate) fn await_line(&self, fifo: &str) -> Lifeline {
        let mut pipe = BufReader::new(File::open(self.path(fifo)).unwrap());
        pipe.read_line(&mut String::new()).unwrap();
        Lifeline(pipe)
    }
}

/// A pipe that a bot's processes hold open for as long as they live.
pub(crate) struct Lifeline(BufReader<File>);

impl Lifeline {
    /// Waits until they have all gone, and asserts that none lived to write again.
    #[track_caller]
    pub(crate) fn assert_cut(mut self) {
        let mut last_words = String::new();
        self.0.read_to_string(&mut last_words).unwrap();
        assert_eq!(last_words, "");
    }
}

pub(crate) fn signal(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

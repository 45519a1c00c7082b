//! Each limit at its edge and past it, with mazeref itself held to little memory and CPU time.

#![cfg(target_os = "linux")]

mod archives;
mod contests;
mod files;
mod flags;
#[allow(dead_code, reason = "it serves the contest's own tests too")]
#[path = "../serve/host.rs"]
mod host;
mod mazes;
#[allow(dead_code, reason = "it serves the class's own tests too")]
#[path = "../class/pack.rs"]
mod pack;
mod replies;
mod sandbox;
#[path = "../support/mod.rs"]
mod support;

use std::fs::File;
use std::process::{Command, Stdio};

use support::{Folder, MAZEREF, Ran, scripts};

const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;
const GIB: usize = 1 << 30;
/// Nothing could read this much within the caps.
const HUGE: usize = 1 << 40;

/// The usual cap. It is on data, since one on addresses would count what malloc only reserves.
const MEMORY: usize = 96 * MIB;
const CPU_SECONDS: u32 = 30;

/// An exit status, and words on stdout or stderr.
type Verdict = (i32, &'static str);

const FINISHES: Verdict = (0, "1.067");

/// Has `corridor.txt`, and `bot.sh`, which finishes it.
fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("corridor.txt", scripts::CORRIDOR);
    folder.write_bot("bot.sh", "hello; win");
    folder
}

/// The text, with spaces after it up to this many bytes.
fn padded(text: &str, length: usize) -> String {
    text.to_owned() + &" ".repeat(length - text.len())
}

/// A path of this many bytes, none of whose names is too long.
fn path_of(length: usize) -> String {
    ("d".repeat(99) + "/").repeat(10) + &"f".repeat(length - 1000)
}

impl Folder {
    /// A command under the caps, not yet started. The shell reads it, with mazeref for `$0`.
    fn capped(&self, memory: usize, line: &str) -> Command {
        let caps = format!("ulimit -d {} && ulimit -t {CPU_SECONDS}", memory / KIB);
        let mut command = Command::new("sh");
        command.args([
            "-c",
            &format!("{caps} && ulimit -c 0 && exec {line}"),
            MAZEREF,
        ]);
        command.env("XDG_CACHE_HOME", self.path(".cache"));
        command.env_remove("CLICOLOR_FORCE");
        command.current_dir(self.root()).stdin(Stdio::null());
        command
    }

    /// The timeout only keeps a failure from hanging.
    fn run_within(&self, memory: usize, args: &str) -> Ran {
        let mut command = self.capped(memory, &format!("timeout 180 \"$0\" {args}"));
        command.output().unwrap().into()
    }

    fn run(&self, args: &str) -> Ran {
        self.run_within(MEMORY, args)
    }

    fn play(&self, flags: &str) -> Ran {
        self.run(&format!("run --maze corridor.txt {flags}"))
    }

    /// Makes a file this long, with zeros that take no disk.
    fn stretch(&self, name: &str, length: usize) {
        let file = File::options()
            .create(true)
            .append(true)
            .open(self.path(name));
        file.unwrap().set_len(length as u64).unwrap();
    }
}

impl Ran {
    /// `case` tells the row of a table that failed.
    #[track_caller]
    fn gives(&self, (status, words): Verdict, case: impl std::fmt::Debug) {
        let said = format!("{}{}", self.stdout, self.stderr);
        assert!(
            self.status == Some(status) && said.contains(words),
            "{case:?} should exit with {status} and say {words:?}, but gave {:?}:\n{said:.2000}",
            self.status
        );
    }
}

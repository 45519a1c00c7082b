//! The sandbox, through the real binary. Single system calls are tried in the `process` crate's own tests.

#![cfg(target_os = "linux")]

mod builds;
mod copy;
mod endings;
mod reach;
mod refusals;
mod runtimes;
#[path = "../support/mod.rs"]
mod support;
mod toolchains;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use support::{Folder, Ran};

const SECRET: &str = "the way to the goal";
const NO_LANDLOCK: &str = "Landlock is not available";

/// An organiser's files: a home folder, a temporary folder, a secret, and a bot in `bot`.
struct Stage(Folder);

impl std::ops::Deref for Stage {
    type Target = Folder;

    fn deref(&self) -> &Folder {
        &self.0
    }
}

impl Stage {
    fn new() -> Self {
        let folder = Folder::new();
        for dir in ["home", "tmp"] {
            fs::create_dir(folder.path(dir)).unwrap();
        }
        folder.write("private/secret", SECRET);
        Self(folder)
    }

    /// Makes the bot a shell script, which finds the stage in `$1`. It need not play.
    fn with_script(script: &str) -> Self {
        let stage = Self::new();
        stage.write("bot/bot.sh", script);
        stage.runs(&["sh", "bot.sh", &stage.text("")]);
        stage
    }

    fn runs(&self, command: &[&str]) {
        self.write("bot/bot.toml", format!("run = {command:?}"));
    }

    fn text(&self, name: &str) -> String {
        self.path(name).display().to_string()
    }

    fn executable(&self, name: &str, script: &str) -> PathBuf {
        let path = self.write(name, format!("#!/bin/sh\n{script}"));
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        path
    }

    fn link(&self, name: &str, target: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(self.path(target), self.path(name)).unwrap();
    }

    /// `mazeref run` on the bot, with its stderr shown. None of the tester's own toolchains is in sight.
    fn run(&self, more: &[&str]) -> Command {
        let mut command = self.command(["run", "--json", "--stderr", "--bot", "bot"]);
        command.args(more).env_clear();
        command.env("PATH", "/usr/bin:/bin");
        command.env("HOME", self.path("home"));
        command.env("TMPDIR", self.path("tmp"));
        command
    }

    fn open(&self) -> Ran {
        output(&mut self.run(&[]))
    }

    fn confined(&self, more: &[&str]) -> Option<Ran> {
        confined(&mut self.run(more))
    }
}

fn output(command: &mut Command) -> Ran {
    command.output().unwrap().into()
}

/// Runs `command` with `--sandbox`. Where the kernel has no Landlock that must be refused, and gives `None`.
fn confined(command: &mut Command) -> Option<Ran> {
    let ran = output(command.arg("--sandbox"));
    if ran.stderr.contains(NO_LANDLOCK) {
        assert_eq!(ran.exits(2).stdout, "");
        return None;
    }
    Some(ran)
}

/// Asserts that the bot ran, was denied something, and did not get at the secret.
#[track_caller]
fn assert_denied(ran: Option<Ran>) {
    if let Some(ran) = ran {
        let ran = ran.exits(1).says("--allow-read");
        assert!(!ran.stderr.contains(SECRET), "{}", ran.stderr);
    }
}

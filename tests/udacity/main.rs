//! The Udacity adapter, with robots that do what public ones do, under Python 2.7 and 3.

#![cfg(unix)]

mod habits;
mod libraries;
#[path = "../support/mod.rs"]
mod support;
mod versions;

use std::sync::LazyLock;

use support::{Folder, Ran};

/// Both interpreters by their real paths, since going through pyenv costs more than a match.
fn pythons() -> [&'static str; 2] {
    static PATHS: LazyLock<[String; 2]> = LazyLock::new(|| {
        ["python2", "python3"].map(|name| {
            let folder = robot("print(sys.executable)", "(0, 0)");
            let ran = plays(run(&folder, 1, &["--python", name]));
            ran.stderr.lines().next().unwrap().to_owned()
        })
    });
    PATHS.each_ref().map(String::as_str)
}

/// Writes `bot/robot.py`: `top`, then a robot that gives these answers, one a step.
fn robot(top: &str, answers: &str) -> Folder {
    let folder = Folder::new();
    let source = format!(
        "import sys\n{top}\n\n\
         class Robot(object):\n    \
             def __init__(self, maze_dim):\n        self.dim, self.step = maze_dim, -1\n    \
             def next_move(self, sensors):\n        \
                 self.step += 1\n        return [{answers}][self.step]\n"
    );
    folder.write("bot/robot.py", source);
    folder
}

fn command(folder: &Folder, steps: usize, more: &[&str]) -> std::process::Command {
    let mut command = folder.command(["run", "--json", "--stderr", "--replay", "match.jsonl"]);
    command.args(["--max-steps", &steps.to_string()]);
    if !more.contains(&"--bot") {
        command.args(["--bot", "bot"]);
    }
    command.args(more);
    command
}

/// Plays `bot` for some steps, showing all its stderr.
fn run(folder: &Folder, steps: usize, more: &[&str]) -> Ran {
    command(folder, steps, more).output().unwrap().into()
}

#[track_caller]
fn ends(outcome: &str, ran: Ran) -> Ran {
    assert_eq!(ran.json()["outcome"], outcome, "{}", ran.stderr);
    ran
}

/// Asserts that the robot answered every step.
#[track_caller]
fn plays(ran: Ran) -> Ran {
    ends("out_of_steps", ran)
}

/// What the referee was sent in the last match.
fn actions(folder: &Folder) -> Vec<String> {
    let record = mazeref_record::Record::read(folder.read("match.jsonl").as_bytes())
        .unwrap()
        .record;
    record
        .udacity()
        .unwrap()
        .play
        .actions()
        .iter()
        .map(ToString::to_string)
        .collect()
}

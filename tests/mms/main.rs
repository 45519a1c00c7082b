//! mms's rules, with real mice: mostly a few lines of shell.

#![cfg(unix)]

mod contests;
mod endings;
mod lines;
mod projects;
mod replays;
#[path = "../support/mod.rs"]
mod support;

use support::{Folder, Ran};

/// 3×3. Its best run is a half step, a turn of 45° and a half step, which ends on the goal's west edge.
const MAZE: &str = "\
o---o---o---o
|           |
o   o---o   o
|       |   |
o   o---o   o
|           |
o---o---o---o
";

/// `win` makes a run of 5, with a total of 5.
const WORDS: &str = r#"
ask() { printf '%s\n' "$*"; read -r reply; }
win() { ask moveForward; ask turnRight; ask moveForward; }
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("small.txt", MAZE);
    folder
}

impl Folder {
    fn run(&self, args: &str) -> Ran {
        self.mazeref(args.split_whitespace())
    }

    /// A folder with a mouse in shell.
    fn mouse(&self, name: &str, script: &str) {
        self.write(&format!("{name}/mouse.sh"), format!("{WORDS}{script}\n"));
        self.write(
            &format!("{name}/bot.toml"),
            "rules = 'mms'\nrun = ['sh', 'mouse.sh']",
        );
    }

    fn play(&self, flags: &str, script: &str) -> Ran {
        self.mouse("mouse", script);
        self.run(&format!("run --bot mouse --maze small.txt {flags}"))
    }
}

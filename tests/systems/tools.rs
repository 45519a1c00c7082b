//! A `bot.toml` means the same on every system.

use crate::support::{Folder, Ran};
use crate::{install, with_bot};

/// Plays with only the installed tools in sight.
fn run(folder: &Folder) -> Ran {
    let mut command = folder.command(["run", "--bot", "bot", "--maze", "maze.txt"]);
    command.env("PATH", folder.path("tools"));
    command.output().unwrap().into()
}

pub(crate) fn one_manifest_builds_once_and_plays_however_it_names_its_program() {
    for program in ["./bot", r".\bot.exe", "bot.exe"] {
        let folder = with_bot("win");
        install(&folder, "gcc");
        let manifest = format!("build = ['cc', '-o', 'bot']\r\nrun = ['{program}']\r\n");
        folder.write("bot/bot.toml", manifest);
        run(&folder).exits(0).says("building");
        assert!(!run(&folder).exits(0).stderr.contains("building"));
    }
}

#[cfg(windows)]
pub(crate) fn python_is_found_behind_the_stores_stub() {
    let folder = with_bot("win");
    for name in ["python3", "python", "py"] {
        install(&folder, name);
    }
    let manifest = "build = ['python3', 'build.py']\nrun = ['python3', 'built.py']";
    folder.write("bot/bot.toml", manifest);
    run(&folder).exits(0);
}

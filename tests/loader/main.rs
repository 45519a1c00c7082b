//! `--bot PATH`: recognising, building and fingerprinting bots.

#![cfg(unix)]

mod builds;
mod confined;
mod fingerprints;
mod kinds;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::os::unix::fs::PermissionsExt;

use support::{Folder, Ran};

/// Resets on the spot, and so runs out of steps. Its name is `$name`, if that is set.
const BOT: &str = r#"read -r line
echo "{\"type\":\"ready\",\"name\":\"$name\"}"
read -r line
echo '{"type":"reset"}'
"#;

/// `mazeref run` for one step, with the cache and temporary files inside the folder.
fn command(folder: &Folder, args: &[&str]) -> std::process::Command {
    fs::create_dir_all(folder.path("tmp")).unwrap();
    let mut command = folder.command(["run", "--json", "--max-steps", "1"]);
    command.args(args).env("TMPDIR", folder.path("tmp"));
    command.env("XDG_CACHE_HOME", folder.path("cache"));
    command
}

fn run(folder: &Folder, args: &[&str]) -> Ran {
    command(folder, args).output().unwrap().into()
}

/// Asserts that the bot played, and gives its name.
#[track_caller]
fn played(ran: &Ran) -> String {
    let result = ran.json();
    assert_eq!(result["outcome"], "out_of_steps", "{}", ran.stderr);
    result["bot"].as_str().unwrap().to_owned()
}

#[track_caller]
fn launch_failed(ran: Ran) -> Ran {
    assert_eq!(ran.json()["outcome"], "launch_failed", "{}", ran.stderr);
    ran.exits(1).says("help: ")
}

/// A folder whose `build.sh` must make `made.sh`, which is then run.
fn write_built_bot(folder: &Folder, dir: &str, build: &str) {
    let manifest = "build = ['sh', 'build.sh']\nrun = ['sh', 'made.sh']";
    folder.write(&format!("{dir}/bot.toml"), manifest);
    folder.write(&format!("{dir}/source.sh"), BOT);
    folder.write(&format!("{dir}/build.sh"), build);
}

fn make_executable(folder: &Folder, name: &str) {
    fs::set_permissions(folder.path(name), fs::Permissions::from_mode(0o755)).unwrap();
}

fn names_in(folder: &Folder, dir: &str) -> Vec<String> {
    let entries = fs::read_dir(folder.path(dir)).unwrap().flatten();
    let mut names: Vec<_> = entries
        .map(|it| it.file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

//! The text of each version. The files in `tests/fixtures` are never made again.

use std::fs;

use crate::support::{Folder, Ran, project};
use crate::{PLAIN, snapshot, stored};

/// The fixtures' bot and maze, with the snapshot of one version.
fn fixture(version: &str) -> (Folder, String) {
    let folder = Folder::new();
    let read = |path: &str| fs::read_to_string(project("tests/fixtures").join(path)).unwrap();
    let text = read(&format!("{version}/snapshots/maze.snap"));
    folder.write("bot.sh", read("v1/bot.sh"));
    folder.write("maze.txt", read("v1/maze.txt"));
    folder.write("snapshots/maze.snap", &text);
    (folder, text)
}

fn run(folder: &Folder, flags: &str) -> Ran {
    folder.mazeref(format!("snapshot --bot bot.sh {flags}").split(' '))
}

#[test]
fn each_version_passes_and_is_left_untouched() {
    for version in ["v1", "v2"] {
        let (folder, text) = fixture(version);
        for flags in ["--mazes maze.txt", "--mazes maze.txt --update --prune"] {
            run(&folder, flags).exits(0).prints("maze: same (2.167)");
            assert_eq!(folder.read("snapshots/maze.snap"), text);
        }
    }
}

#[test]
fn version_1_shows_a_difference_and_is_then_stored_as_version_2() {
    let (folder, text) = fixture("v1");
    folder.write(
        "snapshots/maze.snap",
        text.replace("move 0 3 ", "move 0 2 "),
    );
    run(&folder, "--mazes maze.txt")
        .exits(1)
        .prints("step 3 is the first to differ");
    run(&folder, "--mazes maze.txt --update").exits(0);
    assert_eq!(folder.read("snapshots/maze.snap"), fixture("v2").1);
}

#[test]
fn version_1_follows_a_renamed_maze_and_is_never_pruned() {
    let (folder, text) = fixture("v1");
    folder.write("set/renamed.txt", folder.read("maze.txt"));
    run(&folder, "--mazes set --update")
        .exits(0)
        .prints("renamed: same");
    run(&folder, "--mazes tiny --prune").says("kept 1 snapshot");
    assert_eq!(crate::files(&folder), ["renamed.snap"]);
    assert_eq!(folder.read("snapshots/renamed.snap"), text);
}

#[test]
fn one_more_step_is_one_more_line_and_a_new_score() {
    let folder = stored();
    let before = folder.read("snapshots/a.snap");
    let longer = PLAIN.replace("hello;", "hello; go 0 -1;");
    snapshot(&folder, &longer, &["--update"]).exits(0);
    let after = folder.read("snapshots/a.snap");
    let mut after: Vec<_> = after.lines().collect();
    assert!(after.remove(9).contains("move 0 -1"));
    assert_eq!(after.join("\n") + "\n", before.replace("1.100", "1.133"));
}

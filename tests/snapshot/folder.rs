//! Mazes that are renamed, removed or merely not chosen.

use std::fs;

use crate::support::{Folder, Ran};
use crate::{PLAIN, corridor, files, snapshot, stored};

fn run(folder: &Folder, flags: &str) -> Ran {
    folder.mazeref(format!("snapshot --bot flood-fill {flags}").split(' '))
}

fn rename(folder: &Folder, from: &str, to: &str) {
    fs::rename(folder.path(from), folder.path(to)).unwrap();
}

#[test]
fn a_new_maze_is_missing_and_a_removed_one_is_stale_until_it_is_pruned() {
    let folder = stored();
    fs::remove_file(folder.path("mazes/b.txt")).unwrap();
    folder.write("mazes/c.txt", corridor(5));
    folder.write("snapshots/other-tool.snap", "not ours");
    folder.write("snapshots/copy.snap", folder.read("snapshots/a.snap"));
    let ran = snapshot(&folder, PLAIN, &["--only-worse"])
        .exits(1)
        .prints("c: missing");
    assert!(
        !ran.says("b.snap is stale")
            .says("copy.snap is stale")
            .stderr
            .contains("other-tool")
    );
    snapshot(&folder, PLAIN, &["--update"])
        .exits(0)
        .says("b.snap is stale");
    snapshot(&folder, PLAIN, &["--prune"])
        .exits(0)
        .says("deleted snapshots/b.snap");
    assert_eq!(files(&folder), ["a.snap", "c.snap", "other-tool.snap"]);
}

#[test]
fn mazes_that_are_not_chosen_are_never_stale() {
    let folder = Folder::new();
    for (cells, file) in (3..).zip([
        "old/set/a.txt",
        "old/set/b.txt",
        "new/set/a.txt",
        "new/set/c.txt",
    ]) {
        folder.write(file, corridor(cells));
    }
    run(&folder, "--mazes old --mazes new --mazes tiny --update").exits(0);
    let all = files(&folder);
    for chosen in ["old", "new/set", "old/set/a.txt", "tiny"] {
        let ran = run(&folder, &format!("--mazes {chosen} --update --prune")).exits(0);
        assert_eq!((&*ran.stderr, &files(&folder)), ("", &all), "{chosen}");
    }
    assert!(!run(&folder, "--prune").stderr.contains("gone"));
    folder.write("new/set/c.txt", "o---o\n|");
    run(&folder, "--mazes new --skip-bad-mazes --prune").exits(0);
    assert_eq!(files(&folder), all);
}

#[test]
fn mazes_outside_the_project_are_known_by_their_folders_name() {
    let (project, archive) = (Folder::new(), Folder::new());
    archive.write("set/a.txt", corridor(3));
    archive.write("set/b.txt", corridor(4));
    let set = archive.path("set");
    let update = || {
        let flags = "snapshot --bot flood-fill --update --prune --mazes".split(' ');
        project.mazeref(flags.chain(set.to_str())).exits(0)
    };
    update();
    assert!(
        project
            .read("snapshots/a.snap")
            .contains("\nfrom: .../set/a.txt\n")
    );
    fs::remove_file(archive.path("set/b.txt")).unwrap();
    update();
    assert_eq!(files(&project), ["a.snap"]);
}

#[test]
fn a_renamed_maze_is_known_by_its_layout_and_its_file_follows_it() {
    let folder = stored();
    rename(&folder, "mazes/b.txt", "mazes/c.txt");
    let ran = snapshot(&folder, PLAIN, &["--prune"]).exits(0);
    let ran = ran.prints("c: same (1.100), by its layout the maze that was stored as b");
    assert_eq!(ran.stderr, "");
    snapshot(&folder, "hello; win", &[])
        .exits(1)
        .prints("c: better");
    snapshot(&folder, PLAIN, &["--update"]).exits(0);
    assert_eq!(files(&folder), ["a.snap", "c.snap"]);
    assert!(
        folder
            .read("snapshots/c.snap")
            .contains("maze: c\nfrom: mazes/c.txt\n")
    );
}

#[test]
fn mazes_that_swap_names_keep_their_snapshots_and_a_twin_takes_nobodys() {
    let folder = Folder::new();
    folder.write("set/a.txt", corridor(3));
    folder.write("set/b.txt", corridor(4));
    run(&folder, "--mazes set --update").exits(0);
    folder.write("set/a.txt", corridor(4));
    folder.write("set/b.txt", corridor(3));
    run(&folder, "--mazes set --update")
        .exits(0)
        .prints("2 same");
    assert!(
        !run(&folder, "--mazes set")
            .exits(0)
            .stdout
            .contains("layout")
    );

    folder.write("twin.txt", corridor(3));
    run(&folder, "--mazes twin.txt --update").exits(0);
    assert_eq!(files(&folder), ["a.snap", "b.snap", "twin.snap"]);
}

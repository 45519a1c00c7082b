//! How `FILE|NAME` and `--mazes PATH` become mazes.

use std::io::Write;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::support::{Folder, Ran};
use crate::{CLOSED, DAMAGED, SMALL, run};

/// `snapshot` stands for every command that takes many mazes: it prints a line for each, in order.
fn load(folder: &Folder, from: &str, paths: &[&str]) -> Ran {
    let mut command = folder.command(["snapshot", "--update", "--bot", "flood-fill", "--dir"]);
    command
        .arg(folder.path("snapshots"))
        .current_dir(folder.path(from));
    command.args(paths.iter().flat_map(|path| ["--mazes", path]));
    command.output().unwrap().into()
}

fn names(ran: &Ran) -> Vec<&str> {
    ran.stdout
        .lines()
        .take_while(|line| !line.is_empty())
        .filter_map(|line| Some(line.split_once(": ")?.0))
        .collect()
}

#[test]
fn a_mistyped_name_suggests_the_nearest_maze_or_file() {
    let folder = Folder::new();
    folder.write("set/finals.txt", SMALL);
    run(&folder, "maze info clasic")
        .exits(2)
        .says("the built-in maze `classic`?");
    run(&folder, "maze info tiny.txt")
        .exits(2)
        .says("the built-in maze `tiny`?");
    run(&folder, "maze info set/finals")
        .exits(2)
        .says("`set/finals.txt`?");
    run(&folder, "maze info zzz")
        .exits(2)
        .says("mazeref maze list");
    run(&folder, "maze info set")
        .exits(2)
        .says("set is a folder");
}

#[test]
fn a_file_hides_a_built_in_maze_with_a_note_but_a_folder_does_not() {
    let folder = Folder::new();
    folder.write("tiny", SMALL);
    folder.write("classic/bot.py", "");
    run(&folder, "maze info tiny")
        .exits(0)
        .prints("3×3")
        .says("not the built-in");
    run(&folder, "maze info classic").exits(0).prints("16×16");
}

#[test]
fn a_named_pipe_is_read_and_an_endless_device_is_cut_off() {
    let folder = Folder::new();
    let mut command = folder.command([
        "run",
        "--bot",
        "flood-fill",
        "--maze",
        "/dev/stdin",
        "--json",
    ]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(SMALL.as_bytes())
        .unwrap();
    let ran = Ran::from(child.wait_with_output().unwrap()).exits(0);
    assert_eq!(ran.json()["optimal_race_steps"], 5);
    run(&folder, "maze info /dev/zero")
        .exits(2)
        .says("over the limit of 4 MiB");
}

#[test]
fn names_and_order_do_not_depend_on_how_the_paths_are_given() {
    let folder = Folder::new();
    for file in ["set/b.txt", "set/a.txt", "set/old/a.txt", "set/tiny.num"] {
        folder.write(file, SMALL);
    }
    symlink("set", folder.path("link")).unwrap();
    let absolute = folder.path("set");
    for (from, paths) in [
        (".", &["set", "tiny"][..]),
        (".", &["tiny", "link/", "./set/old/../b.txt", "tiny"]),
        ("set/old", &["a.txt", "..", "tiny"]),
        ("set", &[".", absolute.to_str().unwrap(), "tiny"]),
    ] {
        let ran = load(&folder, from, paths).exits(0);
        assert_eq!(
            names(&ran),
            ["b", "old/a.txt", "set/a.txt", "tiny", "tiny.num"]
        );
    }
}

#[test]
fn strays_pipes_and_loops_in_a_folder_are_passed_over() {
    let folder = Folder::new();
    folder.write("set/maze.txt", SMALL);
    let strays = [
        ("README.md", SMALL),
        ("LICENSE", "1. Do as you like."),
        (".DS_Store", "\0\0\0\x01Bud1"),
        ("maze.txt~", DAMAGED),
        ("expected.tsv", "file\twidth\theight\nmaze.txt\t3\t3\n"),
        ("notes.txt", "Remember the batteries.\n"),
        ("results.md", "|  1 |  2 |\n|    |    |\n|    |    |\n"),
        ("settings.json", "{\"size\": 16}"),
        (
            "mouse.c",
            "char seen[] = {12, 9, 6, 3};\nint main() { return 0; }\n",
        ),
    ];
    for (name, contents) in strays {
        folder.write(&format!("set/{name}"), contents);
    }
    assert!(
        Command::new("mkfifo")
            .arg(folder.path("set/pipe"))
            .status()
            .unwrap()
            .success()
    );
    symlink(".", folder.path("set/again")).unwrap();
    let mut ran = load(&folder, ".", &["set"])
        .exits(0)
        .says("passed over set/pipe");
    for (name, _) in strays {
        ran = ran.says(&format!("passed over set/{name},"));
    }
    assert_eq!(names(&ran), ["maze"]);
}

#[test]
fn a_file_that_is_asked_for_by_name_is_never_a_stray() {
    let folder = Folder::new();
    folder.write("set/maze.txt", SMALL);
    folder.write("set/.hidden.txt", SMALL);
    folder.write("notes.txt", "Remember the batteries.\n");
    let ran = load(&folder, ".", &["set", "set/.hidden.txt"]).exits(0);
    assert_eq!((names(&ran), &*ran.stderr), (vec![".hidden", "maze"], ""));
    load(&folder, ".", &["notes.txt"])
        .exits(2)
        .says("not a maze in any format");
}

#[test]
fn every_bad_maze_is_named_at_once_and_nothing_is_played() {
    let folder = Folder::new();
    folder.write("set/good.txt", SMALL);
    folder.write("set/closed.txt", CLOSED);
    folder.write("set/cut.txt", "16\n");
    folder.write("set/damaged.txt", DAMAGED);
    folder.write("set/empty.txt", "");
    folder.write("set/wiped.maz", "what is left");
    folder.write("bare/README", "");
    symlink("nowhere", folder.path("set/link.txt")).unwrap();
    let ran = load(&folder, ".", &["set", "bare", "spirral"]).exits(2);
    assert_eq!(ran.stdout, "");
    insta::assert_snapshot!(ran.stderr);
}

#[test]
fn bad_mazes_are_skipped_and_listed_only_on_request() {
    let folder = Folder::new();
    folder.write("set/good.txt", SMALL);
    folder.write("set/closed.txt", CLOSED);
    folder.write("set/damaged.txt", DAMAGED);
    let tournament = "tournament --bot flood-fill --out results --mazes";
    run(&folder, &format!("{tournament} set"))
        .exits(2)
        .says("--skip-bad-mazes plays the 1 good maze");
    run(&folder, &format!("{tournament} set --skip-bad-mazes"))
        .exits(0)
        .says("skipped set/closed.txt: the goal is unreachable")
        .says("skipped set/damaged.txt:3:3: cell (1, 1) has a wall")
        .says("skipped 2 bad mazes, which leaves 1");
    for (mazes, cause) in [
        ("set --mazes spirral", "no file or built-in maze called"),
        ("set/damaged.txt", "has a wall"),
    ] {
        let ran = run(&folder, &format!("{tournament} {mazes} --skip-bad-mazes"));
        assert!(!ran.exits(2).says(cause).stderr.contains("--skip"));
    }
}

#[test]
fn a_folder_of_json_says_what_to_do() {
    let folder = Folder::new();
    folder.write("set/finals.json", r#"[["E", "SW"], ["E", "NW"]]"#);
    load(&folder, ".", &["set"])
        .exits(2)
        .says("set/finals.json: this is JSON")
        .says("the num format");
}

#[test]
fn a_choice_in_reading_a_file_is_noted_by_every_command() {
    let folder = Folder::new();
    folder.write("set/posts.txt", "+-+-+\n|   |\n+ M +\n|   |\n+-+-+\n");
    let note = "set/posts.txt: took the M on a post for a plain post";
    run(&folder, "maze info set/posts.txt").exits(0).says(note);
    run(&folder, "run --maze set/posts.txt").says(note);
    load(&folder, ".", &["set"]).says(note);
}

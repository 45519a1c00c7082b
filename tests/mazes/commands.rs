//! `maze info`, `maze show` and `maze convert`.

use serde_json::json;

use crate::support::Folder;
use crate::{CLOSED, DAMAGED, SMALL, run};

#[test]
fn info_lists_the_figures_and_the_departures() {
    insta::assert_snapshot!(run(&Folder::new(), "maze info lopsided").exits(0).stdout);
}

#[test]
fn info_as_json_has_the_scores_to_aim_for() {
    let folder = Folder::new();
    folder.write("small.maz", SMALL);
    assert_eq!(
        run(&folder, "maze info small.maz --json").exits(0).json(),
        json!({
            "format": "udacity", "width": 3, "height": 3, "start": [0, 0], "goal": [[1, 1]],
            "optimal_race_steps": 5, "optimal_run": 14.5, "shortest_path_cells": 8,
            "dead_ends": 0, "loops": 0, "unreachable_cells": 0, "goal_entrances": 1,
            "best_score": 5.2, "lower_benchmark": 5.3, "upper_benchmark": 5.6,
            "departures": [],
        })
    );
}

#[test]
fn an_unreachable_goal_can_be_looked_at_but_not_played() {
    let folder = Folder::new();
    folder.write("closed.txt", CLOSED);
    let info = run(&folder, "maze info closed.txt --json").exits(0).json();
    for field in ["optimal_race_steps", "shortest_path_cells", "best_score"] {
        assert_eq!(info.get(field), Some(&json!(null)));
    }
    run(&folder, "maze info closed.txt")
        .exits(0)
        .prints("the goal is unreachable");
    run(&folder, "maze show closed.txt --route")
        .exits(0)
        .prints("G");
    run(&folder, "maze convert closed.txt --to udacity")
        .exits(0)
        .prints(CLOSED);
    run(&folder, "run --maze closed.txt")
        .exits(2)
        .says("closed.txt: the goal is unreachable")
        .says("8 of the 9 cells");
}

#[test]
fn a_bad_file_is_named_with_its_line_and_column() {
    let folder = Folder::new();
    folder.write("bad.txt", DAMAGED);
    let ran = run(&folder, "maze info bad.txt --json").exits(2);
    assert_eq!(ran.stdout, "");
    insta::assert_snapshot!(ran.stderr);
}

#[test]
fn show_draws_each_overlay_or_saves_it_as_a_picture() {
    let folder = Folder::new();
    let plain = run(&folder, "maze show tiny").exits(0).stdout;
    let route = run(&folder, "maze show tiny --route").exits(0).stdout;
    let distances = run(&folder, "maze show tiny --distances").exits(0).stdout;
    assert!(route != plain && route != distances);
    assert!(distances.contains("10") && !plain.contains("10"));
    assert_eq!(
        run(&folder, "maze show tiny --svg tiny.svg")
            .exits(0)
            .stdout,
        ""
    );
    assert!(folder.read("tiny.svg").contains("<svg"));
    run(&folder, "maze show tiny --svg tiny.svg")
        .exits(2)
        .says("already exists");
}

#[test]
fn a_maze_converted_through_every_format_comes_back_the_same() {
    let folder = Folder::new();
    let binary = folder
        .command(["maze", "convert", "classic", "--to", "binary"])
        .output()
        .unwrap();
    folder.write("a", binary.stdout);
    run(&folder, "maze convert a --to num --out b").exits(0);
    run(&folder, "maze convert b --to Udacity --out c").exits(0);
    for format in ["blocks", "underscores", "hex", "c-array"] {
        run(
            &folder,
            &format!("maze convert c --to {format} --out c --force"),
        )
        .exits(0);
        let info = run(&folder, "maze info c --json").exits(0);
        assert_eq!(
            (&info.json()["format"], &*info.stderr),
            (&json!(format), "")
        );
    }
    assert_eq!(
        run(&folder, "maze convert a --to C").stdout,
        folder.read("c")
    );
    let drawing = |name| {
        run(&folder, &format!("maze convert {name} --to drawing"))
            .exits(0)
            .stdout
    };
    assert_eq!(drawing("c"), drawing("classic"));
}

#[test]
fn convert_replaces_a_file_only_when_forced_and_never_with_less_than_the_maze() {
    let folder = Folder::new();
    folder.write("mine", SMALL);
    run(&folder, "maze convert tiny --to num --out mine")
        .exits(2)
        .says("--force");
    run(&folder, "maze convert lopsided --to num --out mine --force")
        .exits(2)
        .says("cannot mark a goal");
    assert_eq!(folder.read("mine"), SMALL);
    run(&folder, "maze convert mine --to num --out mine --force").exits(0);
    assert!(folder.read("mine").starts_with("0 0 0 1 1 1\n"));
}

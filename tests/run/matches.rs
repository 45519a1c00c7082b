//! Matches that are played out: what a person, a script and a record get.

use std::fs;

use serde_json::json;

use crate::support::{Folder, project};

#[test]
fn with_no_arguments_the_champion_finishes_the_default_maze() {
    Folder::new()
        .mazeref(["run"])
        .exits(0)
        .prints("scout finished on classic");
}

#[test]
fn a_person_sees_the_route_the_score_and_the_fouls() {
    let folder = Folder::new();
    let ran = folder.mazeref(["run", "--bot", "flood-fill", "--maze", "tiny"]);
    insta::assert_snapshot!("flood_fill", ran.exits(0).stdout);
    let ran = folder.run_script(
        &[],
        "hello; reset; go 45 7; go 0 -1; reset; reset; go 0 1.5",
    );
    insta::assert_snapshot!("every_foul", ran.exits(0).stdout);
}

#[test]
fn json_has_the_promised_fields() {
    let ran = Folder::new().run_script(&["--json", "--seed", "7"], "hello; go 0 -1; win");
    let expected = json!({
        "bot": "tester", "maze": "corridor", "seed": 7, "rules": "udacity", "outcome": "finished", "score": 1.1,
        "steps": 4, "explore_steps": 3, "race_steps": 1, "optimal_race_steps": 1,
        "explored_share": 0.667, "fouls": 1, "wrong_belief_step": null, "detail": null,
    });
    assert_eq!(ran.exits(0).json(), expected);
}

#[test]
fn a_byte_order_mark_crlf_and_blank_lines_are_accepted() {
    let script = r#"printf '\357\273\277\r\n{ "type" : "ready" }\r\n\r\n \n'; read -r start; win"#;
    Folder::new().run_script(&[], script).exits(0);
}

#[test]
fn a_name_stays_text_for_a_person_and_in_json() {
    let script = r#"read -r s; printf '%s\n' '{"type":"ready","name":"a\u001b[2J\u009b"}'; win"#;
    let folder = Folder::new();
    folder
        .run_script(&[], script)
        .exits(0)
        .prints(r"a\u{1b}[2J\u{9b}");
    folder
        .run_script(&["--json"], script)
        .exits(0)
        .prints(r"a\u001b[2J\u009b");
}

#[test]
fn malformed_marks_get_a_warning_and_cost_nothing() {
    let script = r#"hello; go 0 '0,"marks":{"a":1}'; win"#;
    Folder::new()
        .run_script(&[], script)
        .exits(0)
        .says("leaves out a note, marks or a belief, first at step 1");
}

#[test]
fn the_same_maze_bot_and_seed_give_the_same_record() {
    let folder = Folder::new();
    let record = |seed| {
        folder.mazeref([
            "run", "--bot", "random", "--maze", "tiny", "--seed", seed, "--replay", "a b",
        ]);
        folder.read("a b").lines().skip(1).collect::<String>()
    };
    assert_eq!(record("1"), record("1"));
    assert_ne!(record("1"), record("2"));
}

#[test]
fn wrong_usage_exits_2_and_loses_nothing() {
    for (flags, complaint) in [
        (["--replay", "corridor.txt"], "holds something else"),
        (
            ["--replay", "nowhere/record"],
            "cannot write nowhere/record",
        ),
        (["--move-time", "5"], "a number and a unit"),
        (["--memory", "512"], "with a unit"),
        (["--max-steps", "1000001"], "1..=1000000"),
        (["--seed", "2147483648"], "0..=2147483647"),
    ] {
        let folder = Folder::new();
        folder
            .run_script(&flags, "touch played")
            .exits(2)
            .says(complaint);
        assert!(!folder.path("played").exists());
    }
}

#[test]
fn the_example_transcripts_are_what_the_referee_says() {
    let mut replayed = 0;
    for entry in fs::read_dir(project("protocol/examples")).unwrap() {
        let path = entry.unwrap().path();
        let text = fs::read_to_string(&path).unwrap();
        let lines = |prefix| -> Vec<String> {
            let marked = text.lines().filter_map(|line| line.strip_prefix(prefix));
            marked.map(String::from).collect()
        };
        let folder = Folder::new();
        folder.write("maze.txt", lines("#   ").join("\n"));
        let (_, heard) = folder.parrot(&["--maze", "maze.txt"], &lines("← "));
        assert_eq!(heard, lines("→ "), "{}", path.display());
        replayed += 1;
    }
    assert!(replayed >= 3);
}

//! The reference bots for mms's rules.

use std::fs::{self, File};

use mazeref_bots::MICE;
use serde_json::Value;

use crate::support::{Folder, Ran, shared, snapshot_text};

/// Plays a match that must end well, and gives its score less the optimal run.
fn over_best(folder: &Folder, mouse: &str, maze: &str) -> f64 {
    let ran = folder.mazeref(["run", "--json", "--bot", mouse, "--maze", maze]);
    let result: Value = ran.exits(0).json();
    assert_eq!(result["ended"], "exited", "{mouse} on {maze}");
    assert_eq!(result["fouls"], 0, "{mouse} on {maze}");
    result["score"].as_f64().unwrap() - result["optimal_run"].as_f64().unwrap()
}

#[test]
fn each_mouse_plays_its_match_step_for_step() {
    for mouse in MICE {
        insta::assert_snapshot!(mouse.name, snapshot_text(mouse.name, "tiny", &[]));
    }
}

#[test]
fn both_mice_finish_a_32_by_32_maze_within_the_default_limits_and_dart_wins() {
    let folder = Folder::new();
    folder
        .mazeref("maze generate --size 32 --seed 1 --out large.txt".split(' '))
        .exits(0);
    let [dart, flood] = ["dart", "flood-mouse"].map(|mouse| over_best(&folder, mouse, "large.txt"));
    assert!(dart < flood, "{dart} against {flood}");
}

#[test]
fn a_mouse_exits_quietly_at_the_end_of_its_input() {
    for mouse in MICE {
        let ran = Folder::new().mazeref(["bot", mouse.name]).exits(0);
        assert_eq!(ran.stdout + &ran.stderr, "mazeWidth\n");
    }
}

#[test]
fn an_answer_that_is_not_from_mms_is_an_error() {
    for (input, complaint) in [
        (
            "hello\n",
            "\"hello\" is not the answer that mms gives to `mazeWidth`",
        ),
        (
            "4\r\n4\r\nack\r\n",
            "\"ack\" is not the answer that mms gives to `wallFront`",
        ),
        ("300\n4\n", "300×4"),
    ] {
        let folder = Folder::new();
        let input = File::open(folder.write("input", input)).unwrap();
        let output = folder.command(["bot", "dart"]).stdin(input).output();
        Ran::from(output.unwrap()).exits(2).says(complaint);
    }
}

// So few mazes give a rough mean. The bound catches a mouse that has got clearly worse.
#[test]
#[ignore = "needs ../shared"]
fn on_a_sample_of_contest_mazes_dart_stays_near_the_best_run() {
    let files = fs::read_dir(shared("mazes/contest")).unwrap();
    let mut files: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    files.sort();
    let (folder, sample) = (Folder::new(), files.iter().skip(1).step_by(4));
    let over =
        Vec::from_iter(sample.map(|maze| over_best(&folder, "dart", maze.to_str().unwrap())));
    let mean = over.iter().sum::<f64>() / over.len() as f64;
    assert!(mean <= 42.0, "{mean}");
}

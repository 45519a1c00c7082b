//! The rules against the real program, and against real mazes.

use std::path::{Path, PathBuf};

use mazeref_maze::read_file;
use mazeref_rules::mms::{Match, optimal_run};
use serde_json::Value;

use crate::send;

fn shared() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared")
}

#[test]
#[ignore = "needs ../shared"]
fn every_reply_is_the_one_that_mms_gave() {
    let recordings = std::fs::read_to_string(shared().join("mms/conformance.jsonl")).unwrap();
    assert!(recordings.lines().count() >= 60);
    for recording in recordings.lines() {
        let recording: Value = serde_json::from_str(recording).unwrap();
        let file = recording["maze"].as_str().unwrap();
        let maze = read_file(&shared().join("mazes").join(file)).unwrap();
        let mut game = Match::new(&maze);
        for (index, pair) in recording["exchange"].as_array().unwrap().iter().enumerate() {
            let reply = send(&mut game, pair[0].as_str().unwrap());
            let name = &recording["name"];
            assert_eq!(reply.as_deref(), pair[1].as_str(), "{name} {index}: {pair}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_best_runs_of_three_real_mazes_are_known() {
    for (file, cost) in [
        ("num/example1.num", 122.0),
        ("contest/apec2018.txt", 117.0),
        ("contest/alljapan-044-2023-exp-fin.txt", 71.5),
    ] {
        let maze = read_file(&shared().join("mazes").join(file)).unwrap();
        assert_eq!(optimal_run(&maze), Some(cost), "{file}");
    }
}

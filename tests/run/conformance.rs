//! Agreement with matches recorded from Udacity's own tester.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Folder, shared};

#[test]
#[ignore = "needs ../shared"]
fn every_recorded_match_agrees_reading_for_reading() {
    let recorded = fs::read_to_string(shared("conformance.jsonl")).unwrap();
    assert_eq!(recorded.lines().count(), 56);
    for line in recorded.lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let name = &expected["name"];
        let replies = expected["replies"]
            .as_array()
            .unwrap()
            .iter()
            .map(|reply| match reply {
                Value::Array(pair) => {
                    json!({"type": "move", "rotation": pair[0], "movement": pair[1]})
                }
                _ => json!({"type": "reset"}),
            });
        let lines = [json!({"type": "ready"})].into_iter().chain(replies);
        let lines: Vec<_> = lines.map(|line| line.to_string()).collect();
        let maze = shared(expected["maze"].as_str().unwrap());
        let (ran, heard) =
            Folder::new().parrot(&["--json", "--maze", maze.to_str().unwrap()], &lines);

        let heard = heard
            .iter()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        let sensors: Value = heard
            .filter_map(|line| line.get("sensors").cloned())
            .collect();
        assert_eq!(sensors, expected["sensors"], "{name}");
        let result = ran.json();
        assert_eq!(result["outcome"], expected["outcome"], "{name}");
        assert_eq!(
            result["score"].as_f64(),
            expected["score"].as_f64(),
            "{name}"
        );
        assert_eq!(result["race_steps"], expected["race_steps"], "{name}");
        if expected["outcome"] == "finished" {
            assert_eq!(result["explore_steps"], expected["explore_steps"], "{name}");
        }
    }
}

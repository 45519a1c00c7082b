//! What a mouse may write, and the mazes that it plays.

use std::fs;

use serde_json::{Value, json};

use crate::support::shared;
use crate::{MAZE, folder};

#[test]
#[ignore = "needs ../shared"]
fn a_real_process_gets_each_reply_that_mms_gave() {
    let recordings = fs::read_to_string(shared("mms/conformance.jsonl")).unwrap();
    for recording in recordings.lines() {
        let recording: Value = serde_json::from_str(recording).unwrap();
        let exchange = recording["exchange"].as_array().unwrap();
        let column = |side: usize| -> String {
            let lines = exchange.iter().filter_map(|pair| pair[side].as_str());
            lines.map(|line| format!("{line}\n")).collect()
        };
        let (folder, replies) = (folder(), column(1));
        let maze = shared("mazes").join(recording["maze"].as_str().unwrap());
        folder.write("small.txt", fs::read(maze).unwrap());
        folder.write("mouse/lines", column(0));
        let script = format!("cat lines; head -n {} > replies", replies.lines().count());
        let json = folder
            .play("--json --max-cost 1000000000 --record match.jsonl", &script)
            .json();
        assert_eq!(json["ended"], "exited", "{}", recording["name"]);
        assert_eq!(
            folder.read("mouse/replies"),
            replies,
            "{}",
            recording["name"]
        );
        assert_eq!(
            folder.run("replay match.jsonl --input").exits(0).stdout,
            replies
        );
        folder.run("replay match.jsonl --verify").exits(0);
    }
}

#[test]
fn invalid_lines_are_counted_and_harm_nothing() {
    let script = r"printf '\377\376\n\n\033[2J\n'; head -c 5000000 /dev/zero | tr '\0' x; echo
        printf 'setText 0 0 '; head -c 5000000 /dev/zero | tr '\0' y; echo; win; printf turnLeft";
    let folder = folder();
    let json = folder
        .play("--json --record match.jsonl", script)
        .exits(0)
        .json();
    assert_eq!(
        json!([json["score"], json["invalid_lines"]]),
        json!([5.5, 4])
    );
    assert_eq!(json["first_invalid_lines"][1], "\x1b[2J");
    assert!(
        folder
            .read("match.jsonl")
            .contains("setText 0 0 yyyyyyyyyy\"")
    );
    assert!(!folder.run("replay match.jsonl").stdout.contains("\x1b[2J"));
}

#[test]
fn every_line_is_played_though_the_mouse_reads_no_reply_and_exits() {
    let script = "yes turnLeft | head -n 40000; printf 'moveForward\\nturnRight\\nmoveForward\\n'";
    let json = folder()
        .play("--json --max-cost 50000", script)
        .exits(0)
        .json();
    assert_eq!(json["stats"]["total-turns"], 40_001.0);
}

#[test]
fn drawing_does_not_use_up_the_time_for_a_move() {
    // A second of pauses in all, each paid for by the lines before it.
    let script = "ask mazeWidth
        for i in 1 2 3 4 5 6 7 8 9 10; do yes 'setColor 0 0 r' | head -n 20000; sleep 0.1; done; win";
    folder().play("--move-time 600ms", script).exits(0);
}

#[test]
fn the_start_and_goal_are_those_of_mms_whatever_the_file_marks() {
    let folder = folder();
    folder.write(
        "small.txt",
        MAZE.replacen("|           |", "| G       S |", 1),
    );
    (folder.play("", "win").exits(0)).says("warning: small.txt marks another start or goal");
}

#[test]
fn one_match_may_be_played_on_a_maze_with_no_way_to_the_goal_but_no_tournament() {
    let folder = folder();
    folder.write("small.txt", MAZE.replace("|       |   |", "|   |   |   |"));
    let ran = folder
        .play("--json", "win")
        .exits(1)
        .says("the goal is unreachable");
    assert_eq!(ran.json()["optimal_run"], json!(null));
    folder
        .run("tournament --bot mouse --mazes small.txt --no-sandbox")
        .exits(2);
}

#[test]
fn maze_info_gives_the_optimal_run() {
    assert_eq!(
        folder().run("maze info small.txt --json").json()["optimal_run"],
        3.0
    );
}

//! How a match ends, and what is said of it.

use serde_json::json;

use crate::folder;

#[test]
fn json_has_the_ten_statistics_and_how_it_ended() {
    let ran = folder()
        .play("--json", "echo hello; win; ask turnLeft45")
        .exits(0);
    let expected = json!({
        "bot": "mouse", "maze": "small", "seed": 0, "rules": "mms", "outcome": "finished", "score": 5.6,
        "steps": 4, "explore_steps": null, "race_steps": null, "optimal_race_steps": null,
        "explored_share": 0.333, "fouls": 0, "wrong_belief_step": null, "detail": null,
        "ended": "exited", "optimal_run": 3.0, "cost_after_best_run": 1.0,
        "invalid_lines": 1, "first_invalid_lines": ["hello"],
        "stats": {
            "total-distance": 4.0, "total-turns": 2.0, "total-effective-distance": 4.0,
            "current-run-distance": 4.0, "current-run-turns": 1.0, "current-run-effective-distance": 4.0,
            "best-run-distance": 4.0, "best-run-turns": 1.0, "best-run-effective-distance": 4.0,
            "score": 5.6,
        },
    });
    assert_eq!(ran.json(), expected);
}

#[test]
fn a_score_stands_however_the_match_ends_and_without_the_goal_there_is_none() {
    for (script, flags, ended, score, failure) in [
        ("exit", "", "exited", 5.5, "crashed"),
        ("exit 3", "", "crashed", 5.5, "crashed"),
        ("exec >&-; sleep 20", "", "crashed", 5.5, "crashed"),
        (
            "yes turnLeft",
            "--max-cost 20",
            "max_cost",
            7.1,
            "out_of_steps",
        ),
        ("yes wasReset", "", "idle", 5.5, "out_of_steps"),
        ("yes ackReset", "", "idle", 5.5, "out_of_steps"),
        ("yes moveForward 0", "", "idle", 5.5, "out_of_steps"),
        ("read -r _", "--move-time 500ms", "timeout", 5.5, "timeout"),
        ("yes", "--move-time 200ms", "timeout", 5.5, "timeout"),
    ] {
        let flags = format!("--json --record match.jsonl {flags}");
        for (opening, status, expected) in [
            ("win", 0, json!(["finished", ended, score])),
            ("ask mazeWidth", 1, json!([failure, ended, null])),
        ] {
            let folder = folder();
            let json = folder
                .play(&flags, &format!("{opening}; {script}"))
                .exits(status)
                .json();
            assert_eq!(
                json!([json["outcome"], json["ended"], json["score"]]),
                expected,
                "{script}"
            );
            folder.run("replay match.jsonl --verify").exits(0);
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn passing_the_memory_limit_loses_even_a_finished_run() {
    let script = "win; x=$(head -c 100000000 /dev/zero | tr '\\0' x); sleep 20";
    let json = folder()
        .play("--json --memory 30MiB", script)
        .exits(1)
        .json();
    assert_eq!(
        json!([json["outcome"], json["score"]]),
        json!(["memory_limit", null])
    );
}

#[test]
fn the_ten_thousandth_idle_reply_is_the_last() {
    for (questions, status) in [(9_999, 0), (10_000, 1)] {
        let script = format!(
            "yes wallLeft | head -n {questions}; printf 'moveForward\\nturnRight\\nmoveForward\\n'"
        );
        folder().play("", &script).exits(status);
    }
}

#[test]
fn a_mouse_that_never_stops_is_told_what_it_paid_and_never_sees_the_end_of_input() {
    let (folder, script) = (
        folder(),
        "win; while ask turnLeft; do :; done; touch saw-the-end",
    );
    let ran = folder.play("--max-cost 104", script).exits(0);
    insta::assert_snapshot!(ran.stdout);
    assert!(!folder.path("mouse/saw-the-end").exists());
}

#[test]
fn each_failure_is_explained() {
    let quick = "--startup-time 500ms --move-time 500ms";
    let told = [
        (quick, "ask mazeWidth; ask wallfront"),
        (quick, "win; ask getStat total_turns"),
        (quick, "printf wallFront; read -r _"),
        (quick, "read -r start"),
        (quick, r#"ask '{"type":"ready"}'"#),
        ("", "ask moveForward 9; echo oops >&2; exit 1"),
        ("", "echo 'moveForward()'; ask moveForward"),
        ("", "yes moveForward"),
        ("", "yes wasReset"),
    ]
    .map(|(flags, script)| {
        format!(
            "# {script}\n{}",
            folder().play(&format!("--json {flags}"), script).stderr
        )
    });
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn driving_through_the_goal_is_pointed_out() {
    let folder = folder();
    folder.write(
        "small.txt",
        crate::MAZE.replace("|       |   |", "|           |"),
    );
    (folder
        .play("", "ask moveForward; ask turnRight; ask moveForward 2")
        .exits(1))
    .says("at step 3 it was in the goal, and did not stop there");
}

#[test]
fn a_bot_under_the_other_rules_is_told_so() {
    let folder = folder();
    folder.mouse("mouse", "win");
    for (args, advice) in [
        ("run -- sh mouse/mouse.sh", "play it with --rules mms"),
        (
            "run --bot mouse --rules udacity",
            "play it with --rules mms",
        ),
        (
            "run --bot scout --rules mms",
            "play it with --rules udacity",
        ),
    ] {
        folder.run(args).exits(1).says(advice);
    }
    folder
        .play("--max-steps 5", "win")
        .exits(0)
        .says("--max-steps has no effect under the mms rules");
}

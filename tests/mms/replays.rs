//! Records of mice, and what is made of them.

use mazeref_record::Record;
use mazeref_record::mms::Sketch;

use crate::folder;
use crate::support::project;

/// Draws, crashes, resets and then makes a diagonal run.
const ARTIST: &str = r#"
echo setWall 1 1 s; echo setWall 0 0 n; echo setColor 0 0 r; echo setColor 0 0 G; echo 'setText 2 2 <b>&'
ask wallFront 4; echo thinking >&2; ask moveForward 3; echo clearAllColor; echo setColor 2 0 b; ask ackReset
ask moveForwardHalf; ask turnRight45; ask moveForwardHalf; echo setText 2 0 done; ask getStat score"#;

#[test]
fn a_record_holds_only_what_changed_between_steps() {
    let folder = folder();
    folder.play("--record match.jsonl", ARTIST).exits(0);
    let stored = std::fs::read_to_string(project("tests/fixtures/v2/mms-record.jsonl")).unwrap();
    assert_eq!(folder.read("match.jsonl"), stored);
    folder.run("replay match.jsonl --svg match.svg").exits(0);
    insta::assert_snapshot!(folder.run("replay match.jsonl").stdout + &folder.read("match.svg"));
}

#[test]
fn tampering_is_traced_to_the_first_place_that_disagrees() {
    let folder = folder();
    let stored = std::fs::read_to_string(project("tests/fixtures/v2/mms-record.jsonl")).unwrap();
    for (from, to, status, expected) in [
        ("", "", 0, ""),
        (
            "moveForward 3",
            "moveForward 2",
            1,
            "step 1 disagrees about the reply",
        ),
        (
            "turnRight45",
            "turnRight",
            1,
            "step 4 disagrees about where the mouse ends",
        ),
        (
            r#""best-run-turns":1"#,
            r#""best-run-turns":0"#,
            1,
            "disagrees about best-run-turns",
        ),
        (
            r#""score":20.2,"#,
            r#""score":2.2,"#,
            1,
            "disagrees about the score",
        ),
        ("exited", "idle", 1, "disagrees about how it ended"),
        ("finished", "timeout", 1, "disagrees about the outcome"),
        (
            r#""start":[0,0]"#,
            r#""start":[2,2]"#,
            1,
            "disagrees about the start and goal",
        ),
        (
            "wallFront 4",
            "turnLeft",
            2,
            r#"line 2: "turnLeft" is not a question"#,
        ),
    ] {
        folder.write("match.jsonl", stored.replace(from, to));
        folder
            .run("replay match.jsonl --verify")
            .exits(status)
            .says(expected);
    }
}

#[test]
fn a_mouse_that_repaints_every_cell_after_each_of_2000_steps_keeps_its_whole_picture() {
    let folder = folder();
    let script = r#"awk 'BEGIN { for (n = 0; n < 2000; n++) { print "turnLeft"; print "clearAllText"
        for (c = 0; c < 256; c++) print "setText", int(c / 16), c % 16, 1000000000 + n } }'"#;
    folder.mouse("mouse", script);
    folder.run("run --bot mouse --record match.jsonl").exits(1);
    let record = Record::read(folder.read("match.jsonl").as_bytes())
        .unwrap()
        .record;
    let (play, mut sketch) = (record.mms().unwrap().play, Sketch::new(&record.maze));
    for step in 1..=2000 {
        play.drawings
            .before(step)
            .for_each(|change| sketch.apply(change));
        let label = (999_999_999 + step).to_string();
        assert_eq!(
            sketch
                .drawn()
                .filter(|it| it.to_string().ends_with(&label))
                .count(),
            256
        );
    }
}

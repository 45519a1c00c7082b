use mazeref_protocol::{Outcome, Reply, Rotation};
use mazeref_record::Record;
use mazeref_view::{pair_html, replay_html};
use serde_json::{Value, json};

use crate::test_records::{field, finished, hostile, lost, mouse, record};

fn frames(record: &Record) -> Value {
    let page = replay_html(record);
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// The row of a table that a frame points to.
fn row<'a>(frames: &'a Value, table: &str, frame: usize) -> &'a Value {
    let index = frames[format!("{table}Of")][frame].as_u64().unwrap();
    &frames[format!("{table}s")][index as usize]
}

#[test]
fn a_frame_holds_the_place_before_its_step_and_what_the_rules_made_of_the_reply() {
    let frames = frames(&finished());
    let place = |frame| ["at", "bearing", "readings"].map(|key| &row(&frames, "place", frame)[key]);
    assert_eq!(json!(place(0)), json!([[0.0, 0.0], 0, [0, 2, 0]]));
    assert_eq!(json!(place(11)), json!([[3.0, 0.0], 4, null]));
    let moves = [0, 3, 5, 6, 10].map(|frame| {
        let row = row(&frames, "move", frame);
        json!([
            row["phase"],
            row["way"],
            row["halves"],
            row["fouls"],
            row["event"]
        ])
    });
    let expected = json!([
        ["explore", 0, 4, ["Foul: hit a wall."], null],
        ["explore", 0, 2, [], null],
        ["explore", 4, 4, [], "goal"],
        ["explore", 6, 0, [], "reset"],
        ["race", 4, 4, [], "finish"],
    ]);
    assert_eq!(json!(moves), expected);
    assert_eq!(frames["notes"], json!([[2, "a spur"]]));
    assert_eq!(frames["picture"]["inks"], json!(["", "red", "no"]));
    assert_eq!(frames["picture"]["ends"], json!([[2, 4]]));
}

#[test]
fn a_side_is_revealed_when_a_beam_first_crosses_or_meets_it() {
    let frames = frames(&finished());
    let [north, east] = [0, 1].map(|side| {
        let revealed = &frames["revealed"];
        move |x: usize, y: usize| revealed[2 * (x * 3 + y) + side].as_i64().unwrap()
    });
    assert_eq!([north(0, 0), north(0, 1), east(0, 0)], [0, 0, 0]);
    assert_eq!([east(2, 2), north(2, 0), east(1, 1)], [1, 2, 3]);
    // The robot drove past these walls without stopping to look.
    assert_eq!([east(0, 1), north(1, 0)], [-1, -1]);
}

#[test]
fn a_mouse_has_runs_half_steps_and_statistics() {
    let frames = frames(&mouse());
    assert_eq!(
        frames["spans"],
        json!([[0, 2, "run 1", true], [2, 5, "run 2, best", true]])
    );
    assert_eq!(row(&frames, "place", 5)["at"], json!([0.5, 1.0]));
    assert_eq!(frames["stats"][5], "8 1 21 2 1 17 2 1 17 20.2");
    assert_eq!(
        frames["picture"]["inks"],
        json!(["", "#cc0000", "hello worl", "wall"])
    );
}

#[test]
fn a_strangers_text_adds_no_element() {
    let page = replay_html(&hostile());
    assert!(!page.contains("<img") && !page.contains("<b>\\") && !page.contains('\x1b'));
    assert_eq!(page.matches("</script>").count(), 2);
    let note = &frames(&hostile())["notes"][0][1];
    assert_eq!(note, "</script><img src=x>\"&\\u{1b}[2J\u{ffff}");
}

#[test]
fn frames_have_the_stderr_of_each_step_and_only_the_wrong_beliefs() {
    let frames = frames(&lost());
    assert_eq!(frames["wrongBeliefs"], json!([[1, 0, 1, 0]]));
    assert_eq!(
        frames["logs"][1],
        json!([1, r"at \u{1b}[2J(0, 1) </script>"])
    );
    assert_eq!(frames["logs"][2], json!([2, "giving up"]));
}

#[test]
fn a_pair_holds_both_matches_and_uses_no_id_twice() {
    let page = pair_html(&lost(), &hostile());
    assert!(!page.contains("<img") && page.matches("</script>").count() == 3);
    let ids = page.split(" id=\"").skip(1);
    let mut ids: Vec<_> = ids.filter_map(|rest| rest.split('"').next()).collect();
    assert!(ids.contains(&"boardA") && ids.contains(&"failureB"));
    ids.sort_unstable();
    assert!(ids.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn a_step_adds_a_few_bytes_however_large_the_maze() {
    let length = |steps| {
        let laps = vec![Reply::go(Rotation::Right, 3); steps];
        let mut record = record(field(64), laps, Outcome::Timeout);
        record.limits.max_steps = 10_000;
        replay_html(&record).len()
    };
    assert!(length(3000) - length(1000) < 2000 * 5);
}

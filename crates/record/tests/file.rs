//! Record files: whole, resaved, tampered with and damaged.

use mazeref_maze::{Cell, Heading, Maze, Rotation};
use mazeref_protocol::{Belief, Mark, Outcome, Reply};
use mazeref_record::{Limits, Log, Play, Record, Replies, Summary};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A corridor four cells long, with the goal at its far end.
fn record() -> Record {
    let mut maze = Maze::walled(1, 4).unwrap();
    for cell in maze.cells() {
        maze.set_open(cell, Heading::North, true);
    }
    let maze = maze
        .with_ends(Cell::new(0, 0), vec![Cell::new(0, 3)])
        .unwrap();
    let mut replies = Replies::default();
    let mark = Mark::new(Cell::new(0, 1))
        .with_color("#0af")
        .with_label("é");
    for reply in [
        Reply::go(Rotation::Straight, 1)
            .with_note("off we go")
            .with_marks(vec![mark]),
        Reply::go(Rotation::Straight, 3).with_belief(facing_north(1)),
        Reply::reset().with_belief(facing_north(4)),
        Reply::go(Rotation::Straight, 3),
    ] {
        assert!(replies.push(reply, &maze));
        replies.push_stderr("thinking\n");
    }
    Record {
        maze_name: "corridor".into(),
        maze,
        bot: "walker".into(),
        seed: 7,
        limits: Limits::default(),
        play: Play::Udacity(replies),
        outcome: Outcome::Finished,
        detail: None,
        stderr: String::new(),
    }
}

fn summary(record: &Record) -> Summary {
    record.udacity().unwrap().summary()
}

fn facing_north(y: u16) -> Belief {
    Belief::new(Cell::new(0, y), Heading::North)
}

fn file() -> String {
    let mut bytes = Vec::new();
    record().write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn error(file: &str) -> String {
    Record::read(file.as_bytes()).unwrap_err().to_string()
}

#[test]
fn the_summary_follows_from_the_replies() {
    let summary = summary(&record());
    assert_eq!(summary.score.unwrap().to_string(), "1.100");
    assert_eq!((summary.steps, summary.goal_step), (4, Some(2)));
    assert_eq!(
        (summary.explore_path_cells, summary.race_path_cells),
        (3, 3)
    );
    assert_eq!((summary.explored_cells, summary.foul_count()), (4, 1));
}

#[test]
fn a_record_reads_back_however_it_was_resaved() {
    let windows = format!("\u{feff}{}\r\n", file().replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        file().into_bytes(),
        file().trim_end().into(),
        windows.into(),
        utf16,
    ] {
        let opened = Record::read(&bytes[..]).unwrap();
        assert_eq!((opened.record, opened.disagreement), (record(), None));
    }
}

#[test]
fn tampering_is_traced_to_the_first_place_that_disagrees() {
    for (from, to, expected) in [
        (
            r#""movement":1"#,
            r#""movement":2"#,
            "step 1 disagrees about where the robot ends",
        ),
        ("[0,2,0]", "[0,9,0]", "step 2 disagrees about the sensors"),
        (
            r#""race""#,
            r#""explore""#,
            "step 4 disagrees about the phase",
        ),
        (
            r#""max_steps":1000"#,
            r#""max_steps":3"#,
            "step 4 disagrees about the match",
        ),
        (
            r#""score":1.1"#,
            r#""score":1.0"#,
            "the end disagrees about the score",
        ),
        ("finished", "crashed", "the end disagrees about the outcome"),
    ] {
        let opened = Record::read(file().replace(from, to).as_bytes()).unwrap();
        let found = opened.disagreement.unwrap().to_string();
        assert_eq!(found.lines().next(), Some(expected));
    }
}

#[test]
fn a_file_cut_anywhere_after_its_label_is_cut_short() {
    let file = file().replace('é', "e");
    for length in r#"{"format":"mazeref-record""#.len()..file.len() - 1 {
        assert!(
            error(&file[..length]).starts_with("is cut short"),
            "{length}"
        );
    }
}

#[test]
fn other_files_are_refused_for_what_they_are() {
    for (file, expected) in [
        (String::new(), "is not a record"),
        ("12\n1,5,7\n".into(), "is not a record"),
        (
            r#"{"format":"mazeref-record","version":3}"#.into(),
            "is a version 3 record",
        ),
        (
            file().replace("1554", "1454"),
            "is damaged at line 1: the maze's columns",
        ),
        (
            file().replace("reset", "jump"),
            "is damaged at line 4: the reply needs",
        ),
        (file().repeat(2), "is damaged at line 7: there is more"),
    ] {
        assert!(error(&file).starts_with(expected), "{}", error(&file));
    }
}

#[test]
fn notes_and_marks_are_bounded_and_never_cost_a_move() {
    let Record { maze, .. } = record();
    let mut replies = Replies::default();
    let marks = vec![
        Mark::new(Cell::new(0, 0)).with_label("much too long"),
        Mark::new(Cell::new(0, 0)).with_color("red\"><script>"),
        Mark::new(Cell::new(1, 0)),
    ];
    assert!(!replies.push(Reply::reset().with_marks(marks), &maze));
    let kept = Mark::new(Cell::new(0, 0)).with_label("much to…");
    assert_eq!(replies.remarks()[&0].marks, [kept]);

    for _ in 0..20_000 {
        replies.push(Reply::reset().with_note("x".repeat(300)), &maze);
    }
    let notes = replies
        .remarks()
        .values()
        .filter_map(|remark| remark.note.as_ref());
    assert!(notes.map(String::len).sum::<usize>() < 4 << 20);
    assert!(replies.remarks().len() < 20_000);
    assert_eq!(replies.actions().len(), 20_001);
}

#[test]
fn the_first_wrong_belief_is_traced_to_the_step_before_it() {
    let beliefs = summary(&record()).beliefs;
    assert_eq!((beliefs.sent, beliefs.wrong), (2, 1));
    assert_eq!(
        beliefs.first_wrong.unwrap().to_string(),
        "first wrong at step 3: it thought (0, 4) north, but was at (0, 3) north\n\
         step 2 was `move 0 3` from (0, 1) north (foul: hit a wall)"
    );
}

#[test]
fn stderr_is_bounded_for_a_step_and_for_a_match_and_says_so() {
    let mut record = record();
    let mut replies = Replies::default();
    for _ in 0..record.limits.max_steps {
        replies.push_stderr(&"€".repeat(5000));
        replies.push(Reply::reset(), &record.maze);
    }
    (record.play, record.outcome) = (Play::Udacity(replies), Outcome::OutOfSteps);
    let kept: Vec<_> = record.log().iter().map(|(_, text)| text).collect();
    assert!(kept[0].len() <= Log::STEP_BYTES && kept[0].ends_with("a step keeps 8 KiB]"));
    assert!(kept.concat().len() <= 4 << 20 && kept.len() > 500);
    assert!(kept.last().unwrap().ends_with("a match keeps 4 MiB]"));

    let mut file = Vec::new();
    record.write(&mut file).unwrap();
    assert!(Record::read(&file[..]).unwrap().record == record);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_changed_file_is_refused_or_reads_as_a_record_that_can_be_saved(
        at in any::<prop::sample::Index>(),
        byte in prop_oneof![any::<u8>(), b'0'..=b'9'],
    ) {
        let mut bytes = file().into_bytes();
        *at.get_mut(&mut bytes) = byte;
        if let Ok(opened) = Record::read(&bytes[..]) {
            let mut saved = Vec::new();
            opened.record.write(&mut saved).unwrap();
            prop_assert_eq!(summary(&Record::read(&saved[..]).unwrap().record), summary(&opened.record));
        }
    }
}

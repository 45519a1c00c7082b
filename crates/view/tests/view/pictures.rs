use mazeref_protocol::{Outcome, Reply, Rotation};
use mazeref_view::{Overlay, match_svg, maze_svg};
use roxmltree::Document;

use crate::test_records::{field, finished, hostile, maze, record};

fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().into()).collect()
}

#[test]
fn a_match_is_drawn_with_its_score_and_both_trails() {
    insta::assert_snapshot!(match_svg(&finished()));
}

#[test]
fn each_overlay_writes_its_own_labels() {
    let labels = |overlay| texts(&maze_svg(&maze(), overlay)).join(" ");
    assert_eq!(labels(Overlay::None), "G S");
    assert_eq!(labels(Overlay::BestRace), "G S best race, 3 steps");
    assert_eq!(
        labels(Overlay::Distances),
        "7 6 5 6 4 5 4 3 0 1 2 G S numbers: cells to the goal"
    );
}

#[test]
fn names_stay_text() {
    let mut record = hostile();
    record.maze_name = "\u{ffff}\x1b\0".into();
    let title = &texts(&match_svg(&record))[0];
    assert_eq!(
        title,
        "</script><img src=x>\"&\\… crashed on \u{fffd}\\u{1b}\\u{0}"
    );
}

#[test]
fn more_laps_of_one_loop_make_the_picture_no_larger() {
    let length = |steps| {
        let laps = vec![Reply::go(Rotation::Right, 1); steps];
        match_svg(&record(field(8), laps, Outcome::Timeout)).len()
    };
    assert_eq!(length(100), length(996));
}

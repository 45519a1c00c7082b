//! Matches made from a fuzzer's bytes, and what holds for any record.

use mazeref_maze::{Heading, Maze};
use mazeref_protocol::Outcome;
use mazeref_record::{Limits, Play, Record};
use mazeref_rules::Rules;
use mazeref_view::{describe_match, draw_match, draw_step, match_svg, replay_html, write_steps};

use crate::text::{assert_printable, assert_xml};

/// A match that has not begun, and the bot's lines. The first line sets the match up: a byte each
/// for the width, the height and the limit, and then one for the walls of each cell.
pub fn set_up(bytes: &[u8], rules: Rules) -> (Record, impl Iterator<Item = &[u8]>) {
    let mut lines = bytes.split(|&byte| byte == b'\n');
    let mut first = lines.next().unwrap_or_default().iter().copied();
    let [width, height] = [(); 2].map(|()| first.next().map_or(3, |it| 1 + u16::from(it % 6)));
    let limit = first
        .next()
        .map_or(1000, |it| 1 + u32::from(it).pow(3) * 60);
    let mut maze = Maze::blank(width, height).unwrap();
    for (cell, walls) in maze.cells().zip(first) {
        maze.set_open(cell, Heading::North, walls & 1 == 0);
        maze.set_open(cell, Heading::East, walls & 2 == 0);
    }
    let record = Record {
        maze_name: "maze".into(),
        maze,
        bot: "bot".into(),
        seed: 0,
        limits: Limits {
            max_steps: limit.min(mazeref_record::MAX_STEPS),
            max_cost: limit,
            ..Limits::default()
        },
        play: Play::new(rules),
        outcome: Outcome::Crashed,
        detail: None,
        stderr: String::new(),
    };
    (record, lines)
}

/// Asserts that its file reads back as the same record, and agrees with the rules.
pub fn assert_round_trip(record: &Record) {
    let mut file = Vec::new();
    record.write(&mut file).unwrap();
    assert_printable(str::from_utf8(&file).unwrap());
    let opened = Record::read(&file[..]).unwrap();
    assert_eq!(opened.disagreement, None);
    assert_eq!(&opened.record, record);
}

/// Asserts that it can be shown in every way, and that none of its texts becomes markup.
pub fn assert_shown_safely(record: &Record) {
    let mut steps = Vec::new();
    write_steps(record, &mut steps).unwrap();
    let steps = String::from_utf8(steps).unwrap();
    assert_eq!(steps.lines().count(), record.lines().count());
    assert_printable(&steps);
    assert_printable(&record.failure().unwrap_or_default());
    assert_printable(&without_colour(&describe_match(record)));
    assert_printable(&without_colour(&draw_match(record)));
    assert_printable(&without_colour(&draw_step(record, record.step_count() / 2)));
    assert_xml(&match_svg(record));

    let page = replay_html(record);
    let (_, frames) = page.split_once(r#"type="application/json">"#).unwrap();
    let (frames, _) = frames.split_once('<').unwrap();
    serde_json::from_str::<serde_json::Value>(frames).unwrap();
    assert_eq!(page.matches("<script").count(), 2);
}

fn without_colour(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let code = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        plain += code.strip_prefix('m').expect("only colours are set");
    }
    plain
}

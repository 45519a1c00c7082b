//! All that the replay page draws, as data. `assets/replay/frames.js` describes each field.
//!
//! A frame is two numbers, into tables of the different places and moves. Walls and marks are
//! changes. So a million steps take megabytes, whatever the size of the maze.

use std::collections::HashMap;
use std::hash::Hash;

use mazeref_maze::{Cell, Heading};
use mazeref_protocol::referee::{End, Request};
use mazeref_protocol::{Action, Phase, Reply, Start};
use mazeref_rules::{Event, Score, Step};
use mazeref_text::{clip, printable, printable_lines};
use serde::Serialize;

use crate::overlay::hops;
use crate::timeline::Timeline;

/// A `start` message lists every goal cell, and there may be thousands.
const MESSAGE_CHARS: usize = 400;

/// x, y, heading, and the sensors' readings.
type Place = (u16, u16, u8, Option<[u16; 3]>);

#[derive(Serialize)]
struct Move {
    phase: Phase,
    reply: String,
    way: u8,
    cells: usize,
    fouls: Vec<String>,
    event: Option<&'static str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Frames {
    width: u16,
    height: u16,
    start: Cell,
    goal: Vec<Cell>,
    walls: String,
    revealed: Vec<i32>,
    distances: Vec<i32>,
    best_race: Vec<Cell>,
    places: Vec<Place>,
    place_of: Vec<u32>,
    moves: Vec<Move>,
    move_of: Vec<u32>,
    notes: Vec<(usize, String)>,
    marks: Vec<(usize, usize, Option<String>, Option<String>)>,
    logs: Vec<(usize, String)>,
    wrong_beliefs: Vec<(usize, i32, i32, u8)>,
    last_phase: Option<Phase>,
    start_message: String,
    end_message: String,
}

impl Frames {
    pub(super) fn new(timeline: &Timeline<'_>, score: Option<Score>) -> Self {
        let (record, maze) = (timeline.record, &timeline.record.maze);
        let sides = || {
            maze.cells()
                .flat_map(|cell| [(cell, Heading::North), (cell, Heading::East)])
        };
        let places = (0..=timeline.last_frame()).map(|frame| {
            let (pose, sense) = (timeline.pose(frame), timeline.sense(frame));
            let readings = sense.map(|sense| sense.sensors.0);
            (pose.cell.x, pose.cell.y, pose.heading as u8, readings)
        });
        let (places, place_of) = tabulate(places, |&place| place);
        let (moves, move_of) = tabulate(timeline.steps.iter(), |step| Move::key(step));
        let remarks = || record.replies.remarks().iter();
        let notes = remarks()
            .filter_map(|(&frame, remark)| Some((frame, printable(remark.note.as_ref()?))));
        let marks = remarks().flat_map(|(&frame, remark)| {
            remark.marks.iter().map(move |mark| {
                let label = mark.label.as_deref().map(printable);
                (frame, maze.index(mark.cell), mark.color.clone(), label)
            })
        });
        let logs = record.replies.stderr().iter();
        let logs = logs.map(|(frame, text)| (frame, printable_lines(text.trim_end())));
        let wrong_beliefs = (0..timeline.last_frame()).filter_map(|frame| {
            let belief = timeline.wrong_belief(frame)?;
            Some((frame, belief.cell[0], belief.cell[1], belief.heading as u8))
        });
        let start = Start::new(maze, record.limits.max_steps, record.seed);
        let end = End {
            outcome: record.outcome,
            score: score.map(Score::rounded),
        };
        Self {
            width: maze.width(),
            height: maze.height(),
            start: maze.start(),
            goal: maze.goal().to_vec(),
            walls: sides()
                .map(|(cell, side)| if maze.is_open(cell, side) { '0' } else { '1' })
                .collect(),
            revealed: sides()
                .map(|(cell, side)| or_never(timeline.revealed_in(cell, side)))
                .collect(),
            distances: maze.distances().into_iter().map(or_never).collect(),
            best_race: maze.best_race().unwrap_or_default(),
            places,
            place_of,
            moves: moves.into_iter().map(Move::new).collect(),
            move_of,
            notes: notes.collect(),
            marks: marks.collect(),
            logs: logs.collect(),
            wrong_beliefs: wrong_beliefs.collect(),
            last_phase: timeline
                .sense(timeline.last_frame())
                .map(|sense| sense.phase),
            start_message: message(&Request::Start(start)),
            end_message: message(&Request::End(end)),
        }
    }
}

impl Move {
    /// Steps with one key make one move. It is much cheaper than the move's own text.
    fn key(step: &Step) -> impl Eq + Hash + use<> {
        let numbers = match step.action {
            Action::Move { rotation, movement } => Some([rotation, movement].map(f64::to_bits)),
            Action::Reset => None,
        };
        let (from, to) = (step.from.cell, step.to.cell);
        let shift = [to.x.wrapping_sub(from.x), to.y.wrapping_sub(from.y)];
        let fouls: u8 = step.fouls.iter().map(|foul| 1 << foul as u8).sum();
        let event = step.event.map(|event| event as u8);
        (step.sense.phase as u8, numbers, shift, fouls, event)
    }

    fn new(step: &Step) -> Self {
        let way = hops(step.from.cell, step.to.cell).next();
        Self {
            phase: step.sense.phase,
            reply: message(&Reply::from(step.action)),
            way: way.map_or(0, |(_, way)| way as u8),
            cells: step.path().count(),
            fouls: step.fouls.iter().map(|foul| foul.to_string()).collect(),
            event: step.event.map(|event| match event {
                Event::Goal => "goal",
                Event::Reset => "reset",
                Event::Finish => "finish",
            }),
        }
    }
}

/// The first item with each key, and for every item the row of the one with its key.
fn tabulate<T, K: Eq + Hash>(
    items: impl Iterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> (Vec<T>, Vec<u32>) {
    let (mut table, mut rows) = (Vec::new(), HashMap::new());
    let row_of = items.map(|item| {
        *rows.entry(key(&item)).or_insert_with(|| {
            table.push(item);
            table.len() as u32 - 1
        })
    });
    let row_of = row_of.collect();
    (table, row_of)
}

/// Shorter than `null`, in tables with a number for each cell.
fn or_never(number: Option<impl TryInto<i32>>) -> i32 {
    number
        .and_then(|number| number.try_into().ok())
        .unwrap_or(-1)
}

fn message(message: &impl Serialize) -> String {
    clip(
        &serde_json::to_string(message).expect("a message is plain data"),
        MESSAGE_CHARS,
    )
}

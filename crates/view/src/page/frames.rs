//! All that the replay page draws, as data. `assets/replay/frames.js` describes each field.
//!
//! A frame is two numbers, into tables of the different places and moves. Walls and marks are
//! changes. So a million steps take megabytes, whatever the size of the maze.

use std::collections::HashMap;
use std::hash::Hash;

use mazeref_maze::{Cell, Heading};
use mazeref_protocol::Phase;
use mazeref_rules::mms::{Stat, Stats};
use mazeref_text::{printable, printable_lines};
use serde::Serialize;

use crate::story::{Event, Paint, Said, Sensed};
use crate::timeline::Timeline;

/// The things that a cell of the bot's picture has. `frames.js` lists them.
const LAYERS: usize = 6;

#[derive(Serialize)]
struct Place {
    at: [f64; 2],
    bearing: u8,
    beams: Vec<(u8, u16)>,
    readings: Option<[u16; 3]>,
    asked: String,
}

#[derive(Serialize)]
struct Move {
    phase: Phase,
    way: u8,
    halves: u16,
    event: Option<Event>,
    #[serde(flatten)]
    said: Said,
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
    best_race: Vec<[f64; 2]>,
    places: Vec<Place>,
    place_of: Vec<u32>,
    moves: Vec<Move>,
    move_of: Vec<u32>,
    spans: Vec<(usize, usize, String, bool)>,
    notes: Vec<(usize, String)>,
    picture: Picture,
    logs: Vec<(usize, String)>,
    pub(super) wrong_beliefs: Vec<(usize, i32, i32, u8)>,
    pub(super) stats: Vec<String>,
    greetings: Option<[String; 2]>,
}

#[derive(Default, Serialize)]
struct Picture {
    inks: Vec<String>,
    /// Pairs of a slot and a row in `inks`.
    changes: Vec<u32>,
    ends: Vec<(usize, usize)>,
}

impl Frames {
    pub(super) fn new(timeline: &Timeline<'_>) -> Self {
        let (record, story, last) = (timeline.record, &timeline.story, timeline.last_frame());
        let maze = &record.maze;
        let sides = || {
            maze.cells()
                .flat_map(|cell| [(cell, Heading::North), (cell, Heading::East)])
        };
        let place = |frame| (timeline.pose(frame), story.sensed(frame));
        let (places, place_of) = tabulate(last + 1, place, |frame| {
            let (
                pose,
                Sensed {
                    beams,
                    readings,
                    asked,
                },
            ) = place(frame);
            Place {
                at: pose.point.in_cells(),
                bearing: pose.bearing as u8,
                beams: (beams
                    .iter()
                    .filter(|it| !it.is_felt)
                    .map(|it| (it.bearing as u8, it.length)))
                .collect(),
                readings,
                asked,
            }
        });
        let kind = |frame: usize| {
            let step = &timeline.steps[frame];
            (story.kind(frame), step.drive, step.explores)
        };
        let (moves, move_of) = tabulate(last, kind, |frame| {
            let step = &timeline.steps[frame];
            Move {
                phase: if step.explores {
                    Phase::Explore
                } else {
                    Phase::Race
                },
                way: step.drive.0 as u8,
                halves: step.drive.1,
                event: step.event,
                said: story.said(frame),
            }
        });
        let spans = timeline.spans.iter();
        let spans = spans.map(|it| (it.frames.start, it.frames.end, it.name.clone(), it.is_race));
        let notes = (0..last).filter_map(|frame| Some((frame, printable(story.note(frame)?))));
        let logs = record.log().iter();
        let logs = logs.map(|(frame, text)| (frame, printable_lines(text.trim_end())));
        let wrong_beliefs = (0..last).filter_map(|frame| {
            let belief = story.wrong_belief(frame)?;
            Some((
                frame,
                belief.cell[0],
                belief.cell[1],
                2 * belief.heading as u8,
            ))
        });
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
            best_race: story.best_route().iter().map(|it| it.in_cells()).collect(),
            places,
            place_of,
            moves,
            move_of,
            spans: spans.collect(),
            notes: notes.collect(),
            picture: Picture::new(timeline),
            logs: logs.collect(),
            wrong_beliefs: wrong_beliefs.collect(),
            stats: (0..=last)
                .map_while(|frame| story.stats(frame))
                .map(figures)
                .collect(),
            greetings: story.greetings(),
        }
    }
}

impl Picture {
    fn new(timeline: &Timeline<'_>) -> Self {
        let mut picture = Self::default();
        let mut rows = HashMap::from([(String::new(), 0)]);
        picture.inks.push(String::new());
        timeline.story.paint(&mut |frame, cell, paint| {
            let (layer, ink) = match paint {
                Paint::Color(color) => (0, color),
                Paint::Label(label) => (1, label),
                Paint::Wall(side, is_marked) => {
                    (2 + side as usize, if is_marked { "wall" } else { "" })
                }
            };
            let row = rows.get(ink).copied().unwrap_or_else(|| {
                picture.inks.push(printable(ink));
                *rows
                    .entry(ink.into())
                    .or_insert(picture.inks.len() as u32 - 1)
            });
            let slot = timeline.record.maze.index(cell) * LAYERS + layer;
            picture.changes.extend([slot as u32, row]);
            picture.ends.pop_if(|end| end.0 == frame);
            picture.ends.push((frame, picture.changes.len()));
        });
        picture
    }
}

fn figures(stats: Stats) -> String {
    Stat::ALL.map(|stat| stats.get(stat).to_string()).join(" ")
}

/// An item for the first frame with each key, and for every frame the row of the one with its key.
fn tabulate<T, K: Eq + Hash>(
    frames: usize,
    key: impl Fn(usize) -> K,
    item: impl Fn(usize) -> T,
) -> (Vec<T>, Vec<u32>) {
    let (mut table, mut rows) = (Vec::new(), HashMap::new());
    let row_of = (0..frames).map(|frame| {
        *rows.entry(key(frame)).or_insert_with(|| {
            table.push(item(frame));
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

//! Mazes and matches as SVG, for people's reports.

mod shapes;
mod sketch;

use std::collections::{BTreeMap, BTreeSet};

use askama::Template;
use mazeref_maze::{Cell, Maze};
use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_rules::mms;
use mazeref_text::{clip, count, printable};

use crate::Overlay;
use crate::phrases::{size, verb};
use crate::story;
use shapes::{Point, UNIT, centre, place};

const MARGIN: u32 = 28;
const CAPTION_HEIGHT: u32 = 56;
const KEY_HEIGHT: u32 = 26;
/// The width in pixels that a maze is scaled toward, and the room that a caption needs.
const BOARD: u32 = 512;
const NAME_CHARS: usize = 24;

/// A picture of a maze.
pub fn maze_svg(maze: &Maze, overlay: Overlay) -> String {
    let mut layers = Layers::default();
    match (overlay, maze.best_race().zip(maze.optimal_race_steps())) {
        (Overlay::None, _) => {}
        (Overlay::BestRace, None) => layers.key(Key::Remark, "the goal cannot be reached"),
        (Overlay::BestRace, Some((route, steps))) => {
            let stops = route.into_iter().map(mms::Point::centre);
            layers.race(maze, stops.clone().zip(stops.skip(1)).collect());
            layers.key(Key::Race, &format!("best race, {}", count(steps, "step")));
        }
        (Overlay::Distances, _) => {
            let labels = maze.cells().zip(maze.distances());
            let labels = labels.filter_map(|(cell, cells)| Some(Label::new(maze, cell, cells?)));
            layers.labels = labels.collect();
            layers.key(Key::Remark, "numbers: cells to the goal");
        }
    }
    Picture::new(maze, format!("A {} maze", size(maze)), None, layers).to_string()
}

/// A picture of a match: its result, what it explored, and its race.
pub fn match_svg(record: &Record) -> String {
    let maze = &record.maze;
    // Sets, so that the picture's size follows the maze and not the number of steps.
    let mut explored = BTreeSet::from([maze.start()]);
    let (mut explore, mut race) = (BTreeSet::new(), BTreeSet::new());
    let (mut crashes, mut last) = (BTreeSet::new(), None);
    let story = story::of(record);
    for step in story.strides() {
        if step.races {
            race.insert((step.from.point, step.to.point));
        }
        if step.explores {
            explored.extend(step.cells());
            let is_centre = |pose: mms::Pose| pose.point.side().is_none();
            let hop = 1 + usize::from(is_centre(step.from) && is_centre(step.to));
            let hops = step
                .points()
                .step_by(hop)
                .zip(step.points().skip(hop).step_by(hop));
            explore.extend(hops.map(|(from, to)| (from.min(to), from.max(to))));
        }
        crashes.extend((step.is_foul && story.drawings().is_some()).then_some(step.to.point));
        last = Some(step.to);
    }

    let mut layers = Layers {
        explored: shapes::squares(maze, explored),
        explore: shapes::lines(maze, explore),
        ..Layers::default()
    };
    let share = story.explored_cells() * 100 / maze.area();
    layers.key(Key::Explore, &format!("explored, {share}%"));
    if !crashes.is_empty() {
        layers.crashes = shapes::crosses(maze, crashes);
        layers.key(Key::Crash, "crash");
    }
    if !race.is_empty() {
        layers.race(maze, race);
        layers.key(Key::Race, record.rules().words().race);
    }
    if let Some(pose) = last.filter(|_| record.outcome != Outcome::Finished) {
        layers.robot = Some((place(maze, pose.point), 45 * pose.bearing as u16));
        layers.key(Key::Robot, "last place");
    }
    if let Some(changes) = story.drawings() {
        layers.sketch(maze, changes, record.step_count());
    }
    let (bot, maze_name) = (name(&record.bot), name(&record.maze_name));
    let title = format!("{bot} {} on {maze_name}", verb(record.outcome));
    Picture::new(
        maze,
        title,
        Some(format!("score {}", story.score())),
        layers,
    )
    .to_string()
}

/// XML has no way to write the last two, escaped or not.
fn name(text: &str) -> String {
    clip(&printable(text), NAME_CHARS).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

struct Label {
    at: Point,
    text: String,
}

impl Label {
    fn new(maze: &Maze, cell: Cell, text: impl ToString) -> Self {
        let (at, text) = (centre(maze, cell), text.to_string());
        Self { at, text }
    }
}

enum Key {
    Explore,
    Race,
    Robot,
    Crash,
    Marked,
    Remark,
}

/// What goes on top of the maze. The strings are path data.
#[derive(Default)]
struct Layers {
    explored: String,
    explore: String,
    race: String,
    stops: String,
    labels: Vec<Label>,
    crashes: String,
    /// A mouse's own picture: the cells of each colour, its wall marks, and those that are wrong.
    colors: BTreeMap<String, String>,
    marked: String,
    mistaken: String,
    /// Labels lie on trails, and need a rim to be read.
    has_rims: bool,
    /// With its heading in degrees.
    robot: Option<(Point, u16)>,
    keys: Vec<(Key, String)>,
}

impl Layers {
    fn race(&mut self, maze: &Maze, moves: BTreeSet<(mms::Point, mms::Point)>) {
        self.stops = shapes::dots(maze, moves.iter().map(|&(_, to)| to));
        self.race = shapes::lines(maze, moves);
    }

    fn key(&mut self, key: Key, text: &str) {
        self.keys.push((key, text.into()));
    }
}

#[derive(Template)]
#[template(path = "picture.svg")]
struct Picture {
    title: String,
    caption: Option<String>,
    width: u32,
    height: u32,
    left: u32,
    top: u32,
    scale: f64,
    walls: String,
    goal: String,
    ends: Vec<Label>,
    layers: Layers,
}

impl Picture {
    fn new(maze: &Maze, title: String, caption: Option<String>, layers: Layers) -> Self {
        let (columns, rows) = (u32::from(maze.width()), u32::from(maze.height()));
        let cell = (BOARD / columns.max(rows)).clamp(16, 64);
        let (least_width, top) = match caption {
            // Bold letters at this size average 11 pixels.
            Some(_) => (
                BOARD.max(11 * title.chars().count() as u32),
                MARGIN + CAPTION_HEIGHT,
            ),
            None if layers.keys.is_empty() => (0, MARGIN),
            None => (BOARD / 3, MARGIN),
        };
        let width = (columns * cell).max(least_width) + 2 * MARGIN;
        let key_height = if layers.keys.is_empty() {
            0
        } else {
            KEY_HEIGHT
        };
        let goal = maze.goal().iter().map(|&cell| Label::new(maze, cell, "G"));
        Self {
            title,
            caption,
            width,
            height: top + rows * cell + key_height + MARGIN,
            left: (width - columns * cell) / 2,
            top,
            scale: f64::from(cell) / f64::from(UNIT),
            walls: shapes::walls(maze),
            goal: shapes::squares(maze, maze.goal().iter().copied()),
            ends: goal.chain([Label::new(maze, maze.start(), "S")]).collect(),
            layers,
        }
    }
}

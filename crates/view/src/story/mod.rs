//! A match in terms that are the same under any rules: poses on the grid of half cells, beams,
//! events and words. Nothing else in this crate knows which rules were played.

mod mms;
mod udacity;

use std::ops::Range;

use mazeref_maze::{Cell, Heading};
use mazeref_protocol::Belief;
use mazeref_record::mms::Changes;
use mazeref_record::{Record, Ruled};
use mazeref_rules::mms::{Bearing, Point, Pose, Stats};
use serde::Serialize;

pub(crate) fn of(record: &Record) -> Box<dyn Story + '_> {
    match record.ruled() {
        Ruled::Udacity(record) => Box::new(udacity::Told::new(record)),
        Ruled::Mms(record) => Box::new(mms::Told::new(record)),
    }
}

/// Frame `n` is step `n + 1` as the bot met it. One more frame is how the match ended.
pub(crate) trait Story {
    fn strides(&self) -> Box<dyn Iterator<Item = Stride> + '_>;
    /// The parts of the match, in order.
    fn spans(&self) -> Vec<Span>;
    fn sensed(&self, frame: usize) -> Sensed;
    fn said(&self, frame: usize) -> Said;
    /// The same for two steps whose [`Said`] is, and much cheaper.
    fn kind(&self, frame: usize) -> [u64; 3];
    /// A step in one line.
    fn line(&self, frame: usize) -> String;
    /// The score and how it adds up, or why there is none.
    fn score(&self) -> String;
    /// The figures of the match, each with its label.
    fn figures(&self) -> Vec<(&'static str, String)>;
    fn explored_cells(&self) -> usize;
    /// The start, and where each move of the best possible race ends.
    fn best_route(&self) -> Vec<Point>;
    /// Visits each change to the bot's own picture with its frame, in order.
    fn paint(&self, visit: &mut dyn FnMut(usize, Cell, Paint<'_>));

    /// What the referee sent before the first step, and after the last.
    fn greetings(&self) -> Option<[String; 2]> {
        None
    }

    /// The statistics as they stood in a frame, where the rules keep some.
    fn stats(&self, _frame: usize) -> Option<Stats> {
        None
    }

    /// The bot's picture, where it is in colours that a terminal or an SVG can show as they are.
    fn drawings(&self) -> Option<&Changes> {
        None
    }

    /// A stranger's text.
    fn note(&self, _frame: usize) -> Option<&str> {
        None
    }

    /// Where the bot thought that the robot was, if it said so and was wrong.
    fn wrong_belief(&self, _frame: usize) -> Option<Belief> {
        None
    }
}

/// What a step did.
#[derive(Clone, Copy)]
pub(crate) struct Stride {
    pub(crate) from: Pose,
    pub(crate) to: Pose,
    /// The way that it drove, and for how many half steps. A reset drives nowhere.
    pub(crate) drive: (Bearing, u16),
    pub(crate) explores: bool,
    /// It is part of the race that counts.
    pub(crate) races: bool,
    pub(crate) is_foul: bool,
    pub(crate) event: Option<Event>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Event {
    Goal,
    Reset,
    Finish,
}

/// A phase, or a run.
pub(crate) struct Span {
    pub(crate) frames: Range<usize>,
    pub(crate) name: String,
    /// Its trail stands out, until the next such span begins.
    pub(crate) is_race: bool,
}

/// What the bot learned before a step.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sensed {
    pub(crate) beams: Vec<Beam>,
    /// The distances to the left, in front and to the right, where the rules give those.
    pub(crate) readings: Option<[u16; 3]>,
    /// Its questions and their answers, where the rules have those.
    pub(crate) asked: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Beam {
    pub(crate) bearing: Bearing,
    /// The half steps that it reaches, the last of which may be a wall.
    pub(crate) length: u16,
    /// It stands for what a move found out, and is not drawn.
    pub(crate) is_felt: bool,
}

/// A step in words.
#[derive(Serialize)]
pub(crate) struct Said {
    /// The bot's line.
    pub(crate) reply: String,
    /// What the referee said to that, if anything.
    pub(crate) answer: Option<String>,
    pub(crate) fouls: Vec<String>,
    /// A sentence on what it brought about.
    pub(crate) news: Option<&'static str>,
}

/// A change to a cell of the bot's own picture. An empty text clears.
pub(crate) enum Paint<'a> {
    /// A colour for CSS.
    Color(&'a str),
    /// A stranger's text.
    Label(&'a str),
    /// Whether a wall is marked on this side.
    Wall(Heading, bool),
}

impl Stride {
    /// Where it began, and the point after each half step.
    pub(crate) fn points(&self) -> impl Iterator<Item = Point> + use<> {
        self.from.point.line(self.drive.0, self.drive.1)
    }

    /// The cell that each half step lies in.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        self.from.point.cells_along(self.drive.0, self.drive.1)
    }
}

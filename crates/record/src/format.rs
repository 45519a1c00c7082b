//! The lines of a record file: a header, a line for each step, and an end.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::{Outcome, Phase, Sensors};
use serde::{Deserialize, Serialize};

use crate::Limits;

pub(crate) const FORMAT: &str = "mazeref-record";
/// Version 1 differs only in having no beliefs, and no stderr by step.
pub(crate) const VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) format: String,
    pub(crate) version: u64,
    pub(crate) bot: String,
    pub(crate) seed: u32,
    pub(crate) limits: Limits,
    pub(crate) maze_name: String,
    pub(crate) maze: StoredMaze,
}

/// All but the reply follows from the rules. It is there for readers, and to be verified.
#[derive(Serialize, Deserialize)]
pub(crate) struct StepLine<R> {
    pub(crate) step: u32,
    pub(crate) phase: Phase,
    pub(crate) sensors: Sensors,
    pub(crate) reply: R,
    pub(crate) cell: Cell,
    pub(crate) heading: Heading,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) stderr: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct EndLine {
    pub(crate) outcome: Outcome,
    pub(crate) steps: u32,
    pub(crate) explore_steps: Option<u32>,
    pub(crate) race_steps: Option<u32>,
    pub(crate) score: Option<f64>,
    pub(crate) detail: Option<String>,
    pub(crate) stderr: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) stderr_after: Option<String>,
}

/// A maze as JSON. Any maze fits, even one that starts on its goal.
#[derive(Serialize, Deserialize)]
pub struct StoredMaze {
    width: u16,
    height: u16,
    start: Cell,
    goal: Vec<Cell>,
    /// From the west, with a hex digit for each cell from the south: the sum of its open sides.
    columns: Vec<String>,
}

impl From<&Maze> for StoredMaze {
    fn from(maze: &Maze) -> Self {
        let digit = |cell| {
            let open = Heading::ALL
                .into_iter()
                .filter(|&side| maze.is_open(cell, side));
            char::from(b"0123456789abcdef"[open.map(|side| 1 << side as u8).sum::<usize>()])
        };
        let column = |x| (0..maze.height()).map(|y| digit(Cell::new(x, y))).collect();
        Self {
            width: maze.width(),
            height: maze.height(),
            start: maze.start(),
            goal: maze.goal().to_vec(),
            columns: (0..maze.width()).map(column).collect(),
        }
    }
}

impl TryFrom<StoredMaze> for Maze {
    type Error = String;

    fn try_from(stored: StoredMaze) -> Result<Self, String> {
        let mut maze = Self::walled(stored.width, stored.height)
            .and_then(|maze| maze.with_ends(stored.start, stored.goal))
            .map_err(|error| error.to_string())?;
        let digits = stored.columns.iter().flat_map(|column| column.chars());
        for (cell, digit) in maze.cells().zip(digits) {
            for side in [Heading::North, Heading::East] {
                let sides = digit.to_digit(16).unwrap_or_default();
                maze.set_open(cell, side, sides & (1 << side as u8) != 0);
            }
        }
        // Any wrong digit, length or one-sided wall fails to come out again.
        if StoredMaze::from(&maze).columns != stored.columns {
            return Err("the maze's columns do not agree with its size, or with each other".into());
        }
        Ok(maze)
    }
}

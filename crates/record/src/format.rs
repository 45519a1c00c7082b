//! The header of a record file. A line for each step and an end follow, in their rules' own form.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_rules::Rules;
use serde::{Deserialize, Serialize};

use crate::Limits;

pub(crate) const FORMAT: &str = "mazeref-record";
/// Version 1 differs only in having no other rules, no beliefs, and no stderr by step.
pub(crate) const VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) format: String,
    pub(crate) version: u64,
    #[serde(default, skip_serializing_if = "Rules::is_default")]
    pub(crate) rules: Rules,
    pub(crate) bot: String,
    pub(crate) seed: u32,
    pub(crate) limits: Limits,
    pub(crate) maze_name: String,
    pub(crate) maze: StoredMaze,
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

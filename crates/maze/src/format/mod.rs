//! The file formats, told apart by content.
//!
//! Every reader ends in [`sides::Sides::into_maze`], which checks each wall from both of its cells
//! and the whole border. That is what makes it safe to pass over titles and notes: a row that was
//! wrongly passed over leaves a maze that does not close.

mod array;
mod binary;
mod blocks;
mod drawing;
mod error;
mod file;
mod grid;
mod hex;
mod layout;
mod marks;
mod num;
mod picture;
mod problem;
mod recognise;
mod row;
mod sides;
mod table;
mod text;
mod udacity;
mod underscores;
mod write;

use std::fmt;

pub use error::ParseError;
pub use file::{FileError, read_file};
pub use write::LossError;

use crate::Maze;

const MAX_FILE_BYTES: usize = 4 << 20;

/// A way of writing a maze down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Posts, `---` and `|`. The only format that holds any maze.
    Drawing,
    /// The size, then a line for each column, giving each cell's open sides.
    Udacity,
    /// A line for each cell: `X Y N E S W`.
    Num,
    /// A byte for each cell of a square.
    Binary,
    /// A character for each post, wall and cell.
    Blocks,
    /// `_` below and `|` beside each cell.
    Underscores,
    /// A hex digit for the walls of each cell, a row to a line.
    Hex,
    /// The walls of each cell, as an array in source code.
    CArray,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 8] = [
        Self::Drawing,
        Self::Udacity,
        Self::Num,
        Self::Binary,
        Self::Blocks,
        Self::Underscores,
        Self::Hex,
        Self::CArray,
    ];

    /// The format's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Drawing => "drawing",
            Self::Udacity => "udacity",
            Self::Num => "num",
            Self::Binary => "binary",
            Self::Blocks => "blocks",
            Self::Underscores => "underscores",
            Self::Hex => "hex",
            Self::CArray => "c-array",
        }
    }

    /// What the names of such files usually end with.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Drawing | Self::Udacity | Self::Blocks => "txt",
            Self::Num => "num",
            Self::Binary => "maz",
            Self::Underscores => "mz",
            Self::Hex => "dat",
            Self::CArray => "c",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A maze, and how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    /// What the file holds.
    pub maze: Maze,
    /// How it was written.
    pub format: Format,
    /// Each choice that the file left open, and what was chosen.
    pub notes: Vec<String>,
    /// Whether the file is a program that has a maze in it, and not a maze file.
    pub is_in_program: bool,
}

impl Reading {
    /// Reads a maze of any format.
    pub fn of(bytes: &[u8]) -> Result<Self, ParseError> {
        recognise::read(bytes)
    }

    /// A reading that left nothing open.
    pub fn new(maze: Maze, format: Format) -> Self {
        Self {
            maze,
            format,
            notes: Vec::new(),
            is_in_program: false,
        }
    }
}

/// Reads a maze of any format. [`Reading::of`] also says how.
pub fn parse(bytes: &[u8]) -> Result<Maze, ParseError> {
    Ok(Reading::of(bytes)?.maze)
}

//! The four file formats, told apart by content.
//!
//! Every reader ends in [`sides::Sides::into_maze`], which checks each wall from both of its cells
//! and the whole border. That is what makes it safe to pass over titles and notes: a row that was
//! wrongly passed over leaves a maze that does not close.

mod binary;
mod drawing;
mod error;
mod file;
mod num;
mod problem;
mod sides;
mod table;
mod text;
mod udacity;
mod write;

use std::fmt;

pub use error::ParseError;
pub use file::{FileError, read_file};
pub use write::LossError;

use crate::Maze;
use problem::Problem;
use table::Table;

const MAX_FILE_BYTES: usize = 4 << 20;

/// How much of an oversized file is read to tell a maze from something else.
const SAMPLE_BYTES: usize = 16 << 10;

/// A way of writing a maze down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Posts, `---` and `|`. The only format that marks a start and a goal.
    Drawing,
    /// The size, then a line for each column, giving each cell's open sides.
    Udacity,
    /// A line for each cell: `X Y N E S W`.
    Num,
    /// 256 bytes, one for each cell of a 16×16 maze.
    Binary,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 4] = [Self::Drawing, Self::Udacity, Self::Num, Self::Binary];

    /// The format's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Drawing => "drawing",
            Self::Udacity => "udacity",
            Self::Num => "num",
            Self::Binary => "binary",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a maze of any format.
pub fn parse(bytes: &[u8]) -> Result<Maze, ParseError> {
    if bytes.len() > MAX_FILE_BYTES {
        let foreign = parse(&bytes[..SAMPLE_BYTES]).is_err_and(|error| error.is_foreign());
        return Err(Problem::TooLarge { foreign }.into());
    }
    if binary::fits(bytes) {
        return binary::read(bytes);
    }
    // Text comes before a damaged binary: in UTF-16, half of its bytes are as small as a cell's.
    let text = text::decode(bytes);
    match parse_text(&text).filter(|read| !read.as_ref().is_err_and(ParseError::is_foreign)) {
        Some(read) => read,
        None if binary::resembles(bytes) => binary::read(bytes),
        None if text.trim().is_empty() => Err(Problem::Empty.into()),
        None => Err(Problem::Foreign.into()),
    }
}

/// `None` if nothing in the text looks like a maze.
fn parse_text(text: &str) -> Option<Result<Maze, ParseError>> {
    let lines = text::lines(text);
    match (drawing::find(&lines), Table::find(&lines)) {
        (None, None) => None,
        (Some(drawn), None) => Some(drawing::read(drawn)),
        (None, Some(table)) => Some(table.read()),
        // One is likely to be decoration for the other: a ruled title, or numbered columns.
        (Some(drawn), Some(table)) => Some(match (drawing::read(drawn), table.read()) {
            (Ok(one), Ok(other)) if one != other => Err(Problem::TwoMazes.into()),
            (Ok(maze), _) | (_, Ok(maze)) => Ok(maze),
            (Err(error), _) if drawn.len() >= table.row_count() => Err(error),
            (_, error) => error,
        }),
    }
}

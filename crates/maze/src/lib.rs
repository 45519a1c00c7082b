//! Mazes: the grid, file formats, generators and routes. It knows nothing of bots, matches or scores,
//! and prints nothing.

mod analysis;
mod format;
mod generate;
mod geometry;
mod maze;
mod regions;
mod route;

pub use analysis::{Analysis, Departure};
pub use format::{FileError, Format, LossError, ParseError, Reading, parse, read_file};
pub use generate::{Generator, SizeError, Style};
pub use geometry::{Cell, Heading, Rotation};
pub use maze::{MAX_SIDE, Maze, ShapeError};
pub use route::MAX_MOVEMENT;

//! Mazes: the grid, file formats, generators and routes.

mod format;
mod geometry;
mod maze;
mod route;

pub use format::{FileError, ParseError, parse, read_file};
pub use geometry::{Cell, Heading, Rotation};
pub use maze::{MAX_SIDE, Maze, ShapeError};
pub use route::MAX_MOVEMENT;

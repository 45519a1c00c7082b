//! Mazes: the grid, file formats, generators and routes.

mod geometry;
mod maze;
mod route;

pub use geometry::{Cell, Heading, Rotation};
pub use maze::{MAX_SIDE, Maze, ShapeError};
pub use route::MAX_MOVEMENT;

//! Mazes and matches as text for a terminal.

mod canvas;
mod describe;
mod draw;
mod ink;

pub use describe::describe_match;
pub use draw::{draw_match, draw_maze, draw_place};

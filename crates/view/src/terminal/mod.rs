//! Mazes and matches as text for a terminal.

mod canvas;
mod describe;
mod draw;
mod ink;
mod player;

pub use describe::describe_match;
pub use draw::{draw_match, draw_maze, draw_place};
pub use player::{Exit, play};

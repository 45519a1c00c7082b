//! Mazes and matches as text for a terminal.

mod canvas;
mod describe;
mod draw;
mod ink;
mod player;

pub use describe::{describe_match, write_steps};
pub use draw::{draw_match, draw_maze, draw_place, draw_step};
pub use player::{Exit, play};

//! Show mazeref's mazes and records as terminal text, SVG and HTML. This crate plays nothing.
//!
//! Terminal text carries colour codes, and reads as well once they are stripped.

mod overlay;
mod svg;
mod terminal;
mod words;

pub use overlay::Overlay;
pub use svg::{match_svg, maze_svg};
pub use terminal::{describe_match, draw_match, draw_maze, draw_place};

//! Mazes and records as terminal text, SVG and HTML. It knows one match at a time, or two side by
//! side, and must not start a bot or know of tournaments.
//!
//! Terminal text carries colour codes, and reads as well once they are stripped.

mod maze_info;
mod overlay;
mod page;
mod phrases;
mod story;
mod svg;
mod terminal;
#[cfg(test)]
mod test_records;
mod timeline;

pub use maze_info::MazeInfo;
pub use overlay::Overlay;
pub use page::{Asset, SCRIPT, STYLE, THEME, pair_html, replay_html, site_replay_html};
pub use svg::{match_svg, maze_svg};
pub use terminal::{
    Exit, describe_match, draw_match, draw_maze, draw_place, draw_step, play, write_steps,
};

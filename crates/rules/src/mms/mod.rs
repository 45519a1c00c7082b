//! The rules of the micromouse simulator mms 1.2.0, in which the bot, a *mouse*, asks and the
//! referee answers.
//!
//! ```
//! use mazeref_maze::Maze;
//! use mazeref_rules::mms::{Action, Command, Match, Reply, Side};
//!
//! let maze = Maze::blank(4, 4).unwrap();
//! let mut game = Match::new(&maze);
//! assert_eq!(game.answer(Command::Wall(Side::Left, 1)), Reply::Bool(true));
//! assert_eq!(game.answer(Command::Act(Action::Forward(2))), Reply::Ack);
//! assert_eq!(game.pose().to_string(), "(0, 1) north");
//! ```

mod command;
mod drawing;
mod ending;
mod geometry;
mod line;
mod play;
mod route;
mod stats;

pub use command::{Action, Command, Reply};
pub use drawing::{Color, Drawing, Label};
pub use ending::{Bounds, Ending, MAX_COST, MAX_IDLE, MAX_MOVES};
pub use geometry::{Bearing, Point, Pose, Side, Turn, arena, room};
pub use line::{Line, WORDS};
pub use play::{Event, Match, RESET_PENALTY, Step};
pub use route::{Run, best_run, optimal_run};
pub use stats::{Figure, Stat, Stats, Tally, effective_distance};

//! Which mazes a bot can play at all.

use mazeref_maze::{Cell, Maze};

/// The mazes that a bot can be told about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shapes {
    /// Any size, start and goal.
    Any,
    /// Even squares with the goal in the centre: a Udacity robot is told one number.
    Udacity,
}

impl Shapes {
    /// How the detail of a match begins when its maze is not of the bot's shapes.
    pub const MISFIT: &str = "a Udacity robot cannot play this maze";

    /// What puts the maze outside these shapes, if anything does.
    pub fn misfit(self, maze: &Maze) -> Option<String> {
        let (width, height, start) = (maze.width(), maze.height(), maze.start());
        let is_central = |at: u16| (2 * at + 1).abs_diff(width) == 1;
        let is_centre = |cell: &Cell| is_central(cell.x) && is_central(cell.y);
        if self == Self::Any {
            None
        } else if width != height {
            Some(format!("it is {width} by {height}, not square"))
        } else if start != Cell::new(0, 0) {
            Some(format!("it starts at {start}, not (0, 0)"))
        } else if maze.goal().len() != 4 || !maze.goal().iter().all(is_centre) {
            Some("its goal is not the four cells in the centre".into())
        } else {
            None
        }
    }

    pub(crate) fn refusal(self, maze: &Maze) -> Option<String> {
        Some(format!(
            "{}: {}\n  help: use a square maze of even size, with the start at the bottom left and \
             the goal in the centre",
            Self::MISFIT,
            self.misfit(maze)?
        ))
    }
}

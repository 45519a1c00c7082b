//! New mazes from a seed.
//!
//! A style lays out the *field*, which is every cell but the start and the goal. The start and the
//! goal hang off it by one opening each, so no style can break the classic conventions.

mod carve;
mod contest;
mod dice;
mod division;

use std::fmt;

use crate::geometry::Edge;
use crate::{Cell, Heading, MAX_SIDE, Maze};
use dice::Dice;

/// A kind of maze.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Long straights and rival routes, round a goal that no wall follower finds.
    Contest,
    /// Recursive division, with one opening in each stretch of four walls.
    Division,
    /// Winding passages, and exactly one route between any two cells outside the goal.
    Perfect,
}

impl Style {
    /// Every style.
    pub const ALL: [Self; 3] = [Self::Contest, Self::Division, Self::Perfect];

    /// The style's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Contest => "contest",
            Self::Division => "division",
            Self::Perfect => "perfect",
        }
    }

    /// The field has to surround the goal; for a contest, even without passing the start's corner.
    fn min_side(self) -> u16 {
        match self {
            Self::Contest => 5,
            Self::Division | Self::Perfect => 3,
        }
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A size that a style cannot fill.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("a {style} maze is {} to {MAX_SIDE} cells each way, not {width}×{height}", .style.min_side())]
pub struct SizeError {
    style: Style,
    width: u16,
    height: u16,
}

/// A series of mazes that is the same for a seed on every platform.
pub struct Generator {
    style: Style,
    /// The start and goal, opened; every other wall is up.
    blank: Maze,
    dice: Dice,
}

impl Generator {
    /// The series for this style, size and seed.
    pub fn new(style: Style, width: u16, height: u16, seed: u64) -> Result<Self, SizeError> {
        let mut blank = (Maze::walled(width, height).ok())
            .filter(|_| width.min(height) >= style.min_side())
            .ok_or(SizeError {
                style,
                width,
                height,
            })?;
        blank.set_open(blank.start(), Heading::North, true);
        for edge in blank.edges() {
            if blank.is_goal(edge.from) && blank.is_goal(edge.to) {
                open(&mut blank, edge);
            }
        }
        Ok(Self {
            style,
            blank,
            dice: Dice::new(seed),
        })
    }

    /// The next maze of the series.
    pub fn generate(&mut self) -> Maze {
        let (mut maze, dice) = (self.blank.clone(), &mut self.dice);
        let is_entrance = |edge: &Edge| maze.is_goal(edge.from) != maze.is_goal(edge.to);
        let entrances: Vec<_> = maze.edges().filter(is_entrance).collect();
        open(&mut maze, dice.pick(&entrances));
        match self.style {
            Style::Contest => return contest::best_of_several(&maze, dice),
            Style::Division => division::divide(&mut maze, dice),
            Style::Perfect => carve::carve(&mut maze, carve::Habits::WINDING, dice),
        }
        maze
    }
}

fn open(maze: &mut Maze, edge: Edge) {
    maze.set_open(edge.from, edge.side, true);
}

fn in_field(maze: &Maze, cell: Cell) -> bool {
    cell != maze.start() && !maze.is_goal(cell)
}

fn edge_in_field(maze: &Maze, edge: Edge) -> bool {
    in_field(maze, edge.from) && in_field(maze, edge.to)
}

/// The walls that stand between cells of the field, in a random order.
fn shuffled_walls(maze: &Maze, dice: &mut Dice) -> Vec<Edge> {
    let stands = |&edge: &Edge| !maze.is_open(edge.from, edge.side) && edge_in_field(maze, edge);
    let mut walls: Vec<_> = maze.edges().filter(stands).collect();
    dice.shuffle(&mut walls);
    walls
}

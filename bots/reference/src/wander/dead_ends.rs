//! Remembers dead ends, and the passages that lead only to them.

use std::collections::BTreeSet;

use mazeref_maze::{Cell, Heading};

use crate::kit::{Assume, Robot};

#[derive(Default)]
pub(super) struct DeadEnds(BTreeSet<Cell>);

impl DeadEnds {
    /// Judges the robot's cell, so a passage fills in behind it as it backs out.
    pub(super) fn update(&mut self, robot: &Robot) {
        let (maze, here) = (robot.map.maze(Assume::Open), robot.pose.cell);
        let beside = Heading::ALL.map(|side| maze.ray(here, side).next());
        let exits = (beside.into_iter().flatten()).filter(|&cell| !self.contains(cell));
        if exits.count() <= 1 && !maze.is_goal(here) {
            self.0.insert(here);
        }
    }

    pub(super) fn contains(&self, cell: Cell) -> bool {
        self.0.contains(&cell)
    }
}

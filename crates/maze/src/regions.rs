//! Which cells are joined to which, as walls come down one at a time.

use crate::geometry::Edge;
use crate::{Cell, Maze};

/// A disjoint-set forest over the cells of one maze.
pub(crate) struct Regions {
    parents: Vec<usize>,
}

impl Regions {
    /// Every cell in a region of its own.
    pub(crate) fn new(maze: &Maze) -> Self {
        Self {
            parents: (0..maze.area()).collect(),
        }
    }

    /// Joins the two sides of an edge, and says whether they were apart.
    pub(crate) fn join(&mut self, maze: &Maze, edge: Edge) -> bool {
        let (one, other) = (self.of(maze, edge.from), self.of(maze, edge.to));
        self.parents[one.max(other)] = one.min(other);
        one != other
    }

    /// A number that the cell shares with the rest of its region.
    pub(crate) fn of(&mut self, maze: &Maze, cell: Cell) -> usize {
        let mut index = maze.index(cell);
        while self.parents[index] != index {
            self.parents[index] = self.parents[self.parents[index]];
            index = self.parents[index];
        }
        index
    }
}

//! What a bot knows of the maze.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::Start;

/// What is known of one side of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Wall,
    Open,
    Unknown,
}

/// What a route takes an unknown side to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assume {
    /// No real route is shorter than one found this way.
    Open,
    /// A route found this way is safe to drive.
    Wall,
}

/// Two mazes with the real one between them. They agree on each side that is known.
#[derive(Clone, Debug)]
pub(crate) struct Map {
    at_best: Maze,
    at_worst: Maze,
    walls: Vec<(Cell, Heading)>,
}

impl Map {
    /// A map on which only the border is known.
    pub(crate) fn new(start: &Start) -> Self {
        let grid = Maze::walled(start.width, start.height)
            .and_then(|maze| maze.with_ends(start.start, start.goal.clone()));
        Self::of(&grid.expect("a referee describes a valid maze"))
    }

    /// The same, from a maze that has every wall.
    pub(crate) fn of(grid: &Maze) -> Self {
        let at_worst = grid.clone();
        let mut at_best = at_worst.clone();
        for cell in at_worst.cells() {
            at_best.set_open(cell, Heading::North, true);
            at_best.set_open(cell, Heading::East, true);
        }
        Self {
            at_best,
            at_worst,
            walls: Vec::new(),
        }
    }

    /// The maze, with every unknown side taken one way.
    pub(crate) fn maze(&self, assume: Assume) -> &Maze {
        match assume {
            Assume::Open => &self.at_best,
            Assume::Wall => &self.at_worst,
        }
    }

    /// The maze, for its size, start and goal alone.
    pub(crate) fn grid(&self) -> &Maze {
        &self.at_worst
    }

    pub(crate) fn side(&self, cell: Cell, side: Heading) -> Side {
        if self.at_worst.is_open(cell, side) {
            Side::Open
        } else if self.at_best.is_open(cell, side) {
            Side::Unknown
        } else {
            Side::Wall
        }
    }

    /// How many of the cell's four sides are unknown.
    pub(crate) fn unknown_sides(&self, cell: Cell) -> usize {
        let is_unknown = |&side: &Heading| self.side(cell, side) == Side::Unknown;
        Heading::ALL.into_iter().filter(is_unknown).count()
    }

    /// The inner walls in the order found, so that a plan need only check the latest.
    pub(crate) fn walls(&self) -> &[(Cell, Heading)] {
        &self.walls
    }

    /// Takes in one sensor's reading: so many open cells, then a wall.
    pub(super) fn see(&mut self, mut cell: Cell, way: Heading, open_cells: u16) {
        for _ in 0..open_cells {
            self.learn(cell, way, true);
            cell = self.at_worst.neighbour(cell, way).unwrap_or(cell);
        }
        self.learn(cell, way, false);
    }

    /// Takes in one side.
    pub(crate) fn learn(&mut self, cell: Cell, way: Heading, is_open: bool) {
        if is_open {
            self.at_worst.set_open(cell, way, true);
        } else if self.side(cell, way) == Side::Unknown {
            self.at_best.set_open(cell, way, false);
            self.walls.push((cell, way));
        }
    }
}

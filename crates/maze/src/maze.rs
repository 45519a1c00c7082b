//! The grid itself.

use crate::geometry::Edge;
use crate::{Cell, Heading};

/// The most cells along either side of a maze.
pub const MAX_SIDE: u16 = 256;

/// The classic start.
const CORNER: Cell = Cell::new(0, 0);

/// Walls, a start and a goal. The border is always closed, and neighbours agree on each wall.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Maze {
    width: u16,
    height: u16,
    /// For each cell, the sum of its open sides.
    open: Vec<u8>,
    start: Cell,
    /// Sorted, and never empty.
    goal: Vec<Cell>,
}

/// A size, start or goal that no maze can have.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShapeError {
    /// A side is zero or past [`MAX_SIDE`].
    #[error("a maze is 1 to {MAX_SIDE} cells each way, not {0}×{1}")]
    Size(u16, u16),
    /// The start or a goal cell is not in the maze.
    #[error("cell {0} is outside the maze")]
    Outside(Cell),
    /// The goal has no cells.
    #[error("a maze needs at least one goal cell")]
    NoGoal,
}

impl Maze {
    /// A maze with every wall up, the start at (0, 0) and the goal in the centre.
    pub fn walled(width: u16, height: u16) -> Result<Self, ShapeError> {
        if ![width, height].iter().all(|n| (1..=MAX_SIDE).contains(n)) {
            return Err(ShapeError::Size(width, height));
        }
        Ok(Self {
            width,
            height,
            open: vec![0; usize::from(width) * usize::from(height)],
            start: CORNER,
            goal: centre(width, height),
        })
    }

    /// A maze with no wall but its border, the start at (0, 0) and the goal in the centre.
    pub fn blank(width: u16, height: u16) -> Result<Self, ShapeError> {
        let mut maze = Self::walled(width, height)?;
        for edge in maze.edges() {
            maze.set_open(edge.from, edge.side, true);
        }
        Ok(maze)
    }

    /// The same walls with another start and goal.
    pub fn with_ends(mut self, start: Cell, mut goal: Vec<Cell>) -> Result<Self, ShapeError> {
        if let Some(&cell) = goal.iter().chain([&start]).find(|&&c| !self.contains(c)) {
            return Err(ShapeError::Outside(cell));
        }
        if goal.is_empty() {
            return Err(ShapeError::NoGoal);
        }
        goal.sort_unstable();
        goal.dedup();
        self.start = start;
        self.goal = goal;
        Ok(self)
    }

    /// Opens or closes one side of a cell, for its neighbour too. The border stays closed.
    pub fn set_open(&mut self, cell: Cell, side: Heading, open: bool) {
        let Some(neighbour) = self.neighbour(cell, side) else {
            return;
        };
        for (cell, side) in [(cell, side), (neighbour, side.reversed())] {
            let index = self.index(cell);
            if open {
                self.open[index] |= side.bit();
            } else {
                self.open[index] &= !side.bit();
            }
        }
    }

    /// The number of columns.
    pub fn width(&self) -> u16 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u16 {
        self.height
    }

    /// The number of cells.
    pub fn area(&self) -> usize {
        self.open.len()
    }

    /// Where both phases begin.
    pub fn start(&self) -> Cell {
        self.start
    }

    /// The goal cells, in order.
    pub fn goal(&self) -> &[Cell] {
        &self.goal
    }

    /// Whether the cell is part of the goal.
    pub fn is_goal(&self, cell: Cell) -> bool {
        self.goal.binary_search(&cell).is_ok()
    }

    /// Whether the cell is inside the border.
    pub fn contains(&self, cell: Cell) -> bool {
        cell.x < self.width && cell.y < self.height
    }

    /// Every cell, a column at a time from the west, each from the south.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let height = self.height;
        (0..self.width).flat_map(move |x| (0..height).map(move |y| Cell::new(x, y)))
    }

    /// The cell's place in [`cells`](Self::cells), for tables with an entry for each cell.
    pub fn index(&self, cell: Cell) -> usize {
        usize::from(cell.x) * usize::from(self.height) + usize::from(cell.y)
    }

    /// The cell on that side, wall or no wall, unless the border is there.
    pub fn neighbour(&self, cell: Cell, side: Heading) -> Option<Cell> {
        cell.toward(side, 1).filter(|&next| self.contains(next))
    }

    /// Whether that side of the cell has no wall.
    pub fn is_open(&self, cell: Cell, side: Heading) -> bool {
        self.open[self.index(cell)] & side.bit() != 0
    }

    /// Differs, but for chance, between mazes. Stored files depend on this never changing.
    pub fn checksum(&self) -> u32 {
        let facts = self.cells().flat_map(|cell| {
            let [north, east] =
                [Heading::North, Heading::East].map(|side| self.is_open(cell, side));
            [north, east, cell == self.start, self.is_goal(cell)]
        });
        // FNV-1a.
        facts.fold(0x811c_9dc5, |hash, fact| {
            (hash ^ u32::from(fact)).wrapping_mul(0x0100_0193)
        })
    }

    /// The open cells in a straight line from `cell`, up to the first wall.
    pub fn ray(&self, cell: Cell, heading: Heading) -> impl Iterator<Item = Cell> {
        let next = move |&from: &Cell| {
            from.toward(heading, 1)
                .filter(|_| self.is_open(from, heading))
        };
        std::iter::successors(next(&cell), next)
    }

    /// The sum of the cell's open sides.
    pub(crate) fn open_sides(&self, cell: Cell) -> u8 {
        self.open[self.index(cell)]
    }

    /// The cells that are next to this one with no wall between.
    pub(crate) fn exits(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        (Heading::ALL.into_iter()).filter_map(move |side| self.ray(cell, side).next())
    }

    /// Every place inside the border where a wall can stand, once each.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> + use<> {
        let (width, height) = (self.width, self.height);
        self.cells()
            .flat_map(|cell| [Edge::north_of(cell), Edge::east_of(cell)])
            .filter(move |edge| edge.to.x < width && edge.to.y < height)
    }

    pub(crate) fn has_classic_start(&self) -> bool {
        self.start == CORNER
    }

    pub(crate) fn has_classic_goal(&self) -> bool {
        self.goal == centre(self.width, self.height)
    }
}

/// The classic goal.
fn centre(width: u16, height: u16) -> Vec<Cell> {
    let middle = |n: u16| (n - 1) / 2..=n / 2;
    middle(width)
        .flat_map(|x| middle(height).map(move |y| Cell::new(x, y)))
        .collect()
}

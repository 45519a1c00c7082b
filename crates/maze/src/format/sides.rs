//! What a file says of each cell's sides, before it is known to make a maze.

use super::Format;
use super::error::{Findings, ParseError, Place};
use super::layout::Layout;
use super::problem::Problem;
use crate::{Cell, Heading, Maze};

/// The sum of a cell's four sides.
pub(super) const ALL_SIDES: u8 = 15;

/// How people write cells down where a format wants columns, and what to call the mistake.
const MISLAID: [(Layout, Option<&str>); 3] = [
    (Layout::Columns, None),
    (Layout::RowsFromSouth, Some("it were transposed")),
    (
        Layout::Rows,
        Some("it were transposed, with the northern row first as in a picture"),
    ),
];

pub(super) struct Sides {
    /// Gives the size, start and goal; its walls are all up.
    frame: Maze,
    /// For each cell, the sum of its open sides.
    open: Vec<u8>,
}

impl Sides {
    /// Every side closed.
    pub(super) fn new(width: usize, height: usize) -> Result<Self, Problem> {
        let size = u16::try_from(width).ok().zip(u16::try_from(height).ok());
        let frame = size
            .and_then(|(width, height)| Maze::walled(width, height).ok())
            .ok_or(Problem::Extent(width, height))?;
        Ok(Self {
            open: vec![0; frame.area()],
            frame,
        })
    }

    pub(super) fn frame(&self) -> &Maze {
        &self.frame
    }

    /// Opens these sides of this one cell, whatever its neighbours say.
    pub(super) fn open(&mut self, cell: Cell, sides: u8) {
        self.open[self.frame.index(cell)] |= sides;
    }

    /// The maze, if neighbours agree and the border is closed. `locate` finds a side in the file.
    pub(super) fn into_maze(
        self,
        format: Format,
        locate: impl Fn(Cell, Heading) -> Place,
    ) -> Result<Maze, ParseError> {
        let mut findings = Findings::default();
        for (cell, side, problem) in self.faults() {
            findings.add(problem, || locate(cell, side));
        }
        findings
            .check()
            .map_err(|error| error.caused_by(self.mix_up(format)))?;
        let mut maze = self.frame.clone();
        for edge in maze.edges() {
            maze.set_open(edge.from, edge.side, self.is_open(edge.from, edge.side));
        }
        Ok(maze)
    }

    fn is_open(&self, cell: Cell, side: Heading) -> bool {
        self.open[self.frame.index(cell)] & side.bit() != 0
    }

    fn faults(&self) -> impl Iterator<Item = (Cell, Heading, Problem)> {
        let sides = self
            .frame
            .cells()
            .flat_map(|cell| Heading::ALL.map(|side| (cell, side)));
        sides.filter_map(|(cell, side)| {
            let problem = match (self.is_open(cell, side), self.frame.neighbour(cell, side)) {
                (true, None) => Problem::Hole(cell, side),
                (false, Some(open)) if self.is_open(open, side.reversed()) => Problem::OneSided {
                    walled: cell,
                    side,
                    open,
                },
                _ => return None,
            };
            Some((cell, side, problem))
        })
    }

    /// The misreading of the format, if any, under which these numbers are a valid maze.
    fn mix_up(&self, format: Format) -> Option<String> {
        let (order, meaning, inverse) = match format {
            Format::Udacity => (
                "each line is a column of the maze, from south to north",
                "a cell is the sum of its open sides, so take each number from 15",
                "the bits meant walls",
            ),
            Format::Num => (
                "X, the column, comes before Y",
                "1 is a wall and 0 is none",
                "1 meant an open side",
            ),
            Format::Binary => (
                "cell (x, y) is byte 16x + y, if the side is 16",
                "a byte is the sum of a cell's walls",
                "the bits meant open sides",
            ),
            _ => return None,
        };
        let (mistake, cure) = MISLAID.into_iter().find_map(|(layout, moved)| {
            let valid = |flip| {
                self.rearranged(layout, flip)
                    .is_some_and(|s| s.faults().next().is_none())
            };
            match moved {
                None => valid(ALL_SIDES).then(|| (inverse.into(), meaning.into())),
                Some(moved) if valid(0) => Some((moved.to_owned(), order.to_owned())),
                Some(moved) => valid(ALL_SIDES).then(|| {
                    (
                        format!("{moved}, and {inverse}"),
                        format!("{order}, and {meaning}"),
                    )
                }),
            }
        })?;
        Some(format!(
            "this would be a valid maze if {mistake}; in the {format} format, {cure}"
        ))
    }

    /// These sides, which were taken for columns, as they would lie in another layout.
    fn rearranged(&self, layout: Layout, flip: u8) -> Option<Self> {
        let shape = (self.frame.width().into(), self.frame.height().into());
        let (width, height) = layout.size(shape);
        let mut other = Self::new(width, height).ok()?;
        for (index, sides) in self.open.iter().enumerate() {
            other.open(layout.cell(shape, index), sides ^ flip);
        }
        Some(other)
    }
}

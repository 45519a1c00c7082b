//! Places and directions. Cell (0, 0) is bottom left; x grows east and y north.

use std::fmt;

use serde::{Deserialize, Serialize};

/// One square of a maze. In JSON it is `[x, y]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "[u16; 2]", into = "[u16; 2]")]
pub struct Cell {
    /// The column, counted from the west.
    pub x: u16,
    /// The row, counted from the south.
    pub y: u16,
}

impl Cell {
    /// The cell in column `x` and row `y`.
    pub const fn new(x: u16, y: u16) -> Self {
        Self { x, y }
    }

    /// The cell `distance` away in a straight line, unless a coordinate would be negative.
    pub fn toward(self, heading: Heading, distance: u16) -> Option<Self> {
        let Self { x, y } = self;
        Some(match heading {
            Heading::North => Self::new(x, y.checked_add(distance)?),
            Heading::East => Self::new(x.checked_add(distance)?, y),
            Heading::South => Self::new(x, y.checked_sub(distance)?),
            Heading::West => Self::new(x.checked_sub(distance)?, y),
        })
    }
}

impl From<[u16; 2]> for Cell {
    fn from([x, y]: [u16; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Cell> for [u16; 2] {
    fn from(cell: Cell) -> Self {
        [cell.x, cell.y]
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// The place between two neighbours, where a wall can stand.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) from: Cell,
    /// The side of `from` that `to` is on.
    pub(crate) side: Heading,
    pub(crate) to: Cell,
}

impl Edge {
    pub(crate) fn north_of(from: Cell) -> Self {
        Self {
            from,
            side: Heading::North,
            to: Cell::new(from.x, from.y + 1),
        }
    }

    pub(crate) fn east_of(from: Cell) -> Self {
        Self {
            from,
            side: Heading::East,
            to: Cell::new(from.x + 1, from.y),
        }
    }
}

/// A compass direction: the way a robot faces, or a side of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Heading {
    /// Toward greater y.
    North,
    /// Toward greater x.
    East,
    /// Toward lesser y.
    South,
    /// Toward lesser x.
    West,
}

impl Heading {
    /// The four headings, clockwise from north.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// The heading after a rotation.
    pub fn turned(self, rotation: Rotation) -> Self {
        let quarters = match rotation {
            Rotation::Left => 3,
            Rotation::Straight => 0,
            Rotation::Right => 1,
        };
        Self::ALL[(self as usize + quarters) % 4]
    }

    /// The opposite heading.
    pub fn reversed(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// This side's value where a cell is a sum of sides: 1 north, 2 east, 4 south, 8 west.
    pub(crate) fn bit(self) -> u8 {
        1 << self as u8
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["north", "east", "south", "west"][*self as usize])
    }
}

/// The turn that begins a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rotation {
    /// A quarter turn anticlockwise.
    Left,
    /// No turn.
    Straight,
    /// A quarter turn clockwise.
    Right,
}

impl Rotation {
    /// The three rotations, in the order of the sensors.
    pub const ALL: [Self; 3] = [Self::Left, Self::Straight, Self::Right];

    /// -90, 0 or 90.
    pub fn degrees(self) -> i8 {
        match self {
            Self::Left => -90,
            Self::Straight => 0,
            Self::Right => 90,
        }
    }
}

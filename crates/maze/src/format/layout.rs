//! The orders in which people write a maze's cells down.

use crate::{Cell, Heading};

/// How many lines there are, and how many cells are in each.
pub(super) type Shape = (usize, usize);

/// All of them go from west to east.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// As in a picture.
    Rows,
    /// As in a binary maze.
    Columns,
    RowsFromSouth,
    ColumnsFromNorth,
}

impl Layout {
    pub(super) const ALL: [Self; 4] = [
        Self::Rows,
        Self::Columns,
        Self::RowsFromSouth,
        Self::ColumnsFromNorth,
    ];

    /// The maze's width and height.
    pub(super) fn size(self, (lines, length): Shape) -> (usize, usize) {
        match self {
            Self::Rows | Self::RowsFromSouth => (length, lines),
            Self::Columns | Self::ColumnsFromNorth => (lines, length),
        }
    }

    /// The cell that is written after `index` others.
    pub(super) fn cell(self, (lines, length): Shape, index: usize) -> Cell {
        let (line, along) = (index / length, index % length);
        let (x, y) = match self {
            Self::Rows => (along, lines - 1 - line),
            Self::Columns => (line, along),
            Self::RowsFromSouth => (along, line),
            Self::ColumnsFromNorth => (line, length - 1 - along),
        };
        Cell::new(x as u16, y as u16)
    }

    /// The headings that lie up, right, down and left on the page.
    pub(super) fn headings(self) -> [Heading; 4] {
        use Heading::{East, North, South, West};
        match self {
            Self::Rows => [North, East, South, West],
            Self::Columns => [West, North, East, South],
            Self::RowsFromSouth => [South, East, North, West],
            Self::ColumnsFromNorth => [West, South, East, North],
        }
    }

    pub(super) fn described(self) -> &'static str {
        match self {
            Self::Rows => "rows, the northern first",
            Self::Columns => "columns, each from the south",
            Self::RowsFromSouth => "rows, the southern first",
            Self::ColumnsFromNorth => "columns, each from the north",
        }
    }
}

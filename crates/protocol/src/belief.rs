//! Where a bot thinks that it is.

use std::fmt;

use mazeref_maze::{Cell, Heading};
use serde::Serialize;

/// Where the bot thinks that the robot is as it senses, before the reply's own move.
/// The referee never answers it. The replay shows where it is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Belief {
    /// x and y. A bot that has lost track may think itself outside the maze.
    pub cell: [i32; 2],
    /// The way that it thinks the robot faces.
    #[cfg_attr(test, schemars(schema_with = "crate::schema::heading"))]
    pub heading: Heading,
}

impl Belief {
    /// A belief in this cell and heading.
    pub fn new(cell: Cell, heading: Heading) -> Self {
        Self::anywhere([cell.x.into(), cell.y.into()], heading)
    }

    #[doc(hidden)]
    pub fn anywhere(cell: [i32; 2], heading: Heading) -> Self {
        Self { cell, heading }
    }
}

impl fmt::Display for Belief {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.cell;
        f.pad(&format!("({x}, {y}) {}", self.heading))
    }
}

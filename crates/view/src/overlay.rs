//! What a picture adds to a maze's walls.

use std::iter::successors;

use mazeref_maze::{Cell, Heading};

/// What a picture of a maze shows besides its walls, start and goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlay {
    /// Nothing more.
    None,
    /// A race in the fewest steps.
    BestRace,
    /// Each cell's distance to the goal, in cells.
    Distances,
}

/// Each cell that a straight move leaves, with the way that it goes.
pub(crate) fn hops(from: Cell, to: Cell) -> impl Iterator<Item = (Cell, Heading)> {
    let way = match (to.x.cmp(&from.x), to.y > from.y) {
        (std::cmp::Ordering::Greater, _) => Heading::East,
        (std::cmp::Ordering::Less, _) => Heading::West,
        (_, true) => Heading::North,
        (_, false) => Heading::South,
    };
    let cells = from.x.abs_diff(to.x) + from.y.abs_diff(to.y);
    successors(Some(from), move |cell| cell.toward(way, 1))
        .take(cells.into())
        .map(move |cell| (cell, way))
}

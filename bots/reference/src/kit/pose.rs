//! Dead reckoning. A bot is never told where it is, but one that never fouls always knows.

use mazeref_maze::{Cell, Heading, Rotation};

/// A rotation, then a movement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub(crate) rotation: Rotation,
    /// Cells, negative for backwards.
    pub(crate) movement: i8,
}

impl Move {
    pub(crate) const STAY: Self = Self::new(Rotation::Straight, 0);
    /// Turns on the spot, which brings the side behind into view.
    pub(crate) const TURN: Self = Self::new(Rotation::Right, 0);

    pub(crate) const fn new(rotation: Rotation, movement: i8) -> Self {
        Self { rotation, movement }
    }
}

/// Where the robot is, and the way it faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pose {
    pub(crate) cell: Cell,
    pub(crate) heading: Heading,
}

impl Pose {
    /// The pose after a move that hits no wall.
    pub(crate) fn after(self, step: Move) -> Self {
        let heading = self.heading.turned(step.rotation);
        let way = if step.movement < 0 {
            heading.reversed()
        } else {
            heading
        };
        let cell = self.cell.toward(way, step.movement.unsigned_abs().into());
        Self {
            cell: cell.expect("a move stays inside the maze"),
            heading,
        }
    }

    /// The move to a cell in the same row or column: forwards, unless the cell is behind.
    pub(crate) fn move_to(self, target: Cell) -> Move {
        let Some(way) = bearing(self.cell, target) else {
            return Move::STAY;
        };
        let cells = manhattan(self.cell, target) as i8;
        let faces_it = |&rotation: &Rotation| self.heading.turned(rotation) == way;
        match Rotation::ALL.into_iter().find(faces_it) {
            Some(rotation) => Move::new(rotation, cells),
            None => Move::new(Rotation::Straight, -cells),
        }
    }
}

/// The way from one cell to another in the same row or column.
pub(crate) fn bearing(from: Cell, to: Cell) -> Option<Heading> {
    use std::cmp::Ordering::{Equal, Greater, Less};
    match (to.x.cmp(&from.x), to.y.cmp(&from.y)) {
        (Equal, Greater) => Some(Heading::North),
        (Greater, Equal) => Some(Heading::East),
        (Equal, Less) => Some(Heading::South),
        (Less, Equal) => Some(Heading::West),
        _ => None,
    }
}

/// The cells from one to the other, were there no walls.
pub(crate) fn manhattan(from: Cell, to: Cell) -> u32 {
    u32::from(from.x.abs_diff(to.x)) + u32::from(from.y.abs_diff(to.y))
}

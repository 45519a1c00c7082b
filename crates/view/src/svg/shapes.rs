//! A maze's parts as SVG path data, with y growing downwards.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_rules::mms;

/// A cell's side, in the picture's units.
pub(super) const UNIT: u32 = 20;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: u32,
    pub(super) y: u32,
}

pub(super) fn centre(maze: &Maze, cell: Cell) -> Point {
    place(maze, mms::Point::centre(cell))
}

pub(super) fn place(maze: &Maze, point: mms::Point) -> Point {
    Point {
        x: u32::from(point.x) * UNIT / 2,
        y: u32::from(2 * maze.height() - point.y) * UNIT / 2,
    }
}

pub(super) fn walls(maze: &Maze) -> String {
    let (width, height) = (
        u32::from(maze.width()) * UNIT,
        u32::from(maze.height()) * UNIT,
    );
    let mut path = format!("M0 0V{height}H{width}");
    for cell in maze.cells() {
        let Point { x, y } = centre(maze, cell);
        let corner = format!("M{} {}", x + UNIT / 2, y - UNIT / 2);
        for (side, line) in [(Heading::North, "h-"), (Heading::East, "v")] {
            if !maze.is_open(cell, side) {
                path += &format!("{corner}{line}{UNIT}");
            }
        }
    }
    path
}

pub(super) fn squares(maze: &Maze, cells: impl IntoIterator<Item = Cell>) -> String {
    let square = |cell| {
        let Point { x, y } = centre(maze, cell);
        format!("M{} {}h{UNIT}v{UNIT}h-{UNIT}z", x - UNIT / 2, y - UNIT / 2)
    };
    cells.into_iter().map(square).collect()
}

pub(super) fn lines(
    maze: &Maze,
    ends: impl IntoIterator<Item = (mms::Point, mms::Point)>,
) -> String {
    let line = |(from, to)| {
        let (from, to) = (place(maze, from), place(maze, to));
        format!("M{} {}L{} {}", from.x, from.y, to.x, to.y)
    };
    ends.into_iter().map(line).collect()
}

/// Very short lines, which round caps turn into dots.
pub(super) fn dots(maze: &Maze, points: impl IntoIterator<Item = mms::Point>) -> String {
    let dot = |point| {
        let Point { x, y } = place(maze, point);
        format!("M{x} {y}h.01")
    };
    points.into_iter().map(dot).collect()
}

pub(super) fn side(maze: &Maze, cell: Cell, side: Heading) -> String {
    let Point { x, y } = place(maze, mms::Point::centre(cell).next(side.into()));
    match side {
        Heading::North | Heading::South => format!("M{} {y}h{UNIT}", x - UNIT / 2),
        Heading::East | Heading::West => format!("M{x} {}v{UNIT}", y - UNIT / 2),
    }
}

pub(super) fn crosses(maze: &Maze, points: impl IntoIterator<Item = mms::Point>) -> String {
    let cross = |point| {
        let Point { x, y } = place(maze, point);
        format!("M{} {}l8 8m0-8l-8 8", x - 4, y - 4)
    };
    points.into_iter().map(cross).collect()
}

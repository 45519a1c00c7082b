//! Recursive division as Edward Minnett changed it: a dividing wall is built in stretches of four
//! edges, each with an opening of its own, so there are no long blind corridors.

use std::ops::Range;

use super::dice::Dice;
use super::{edge_in_field, open, shuffled_walls};
use crate::geometry::Edge;
use crate::regions::Regions;
use crate::{Cell, Maze};

const STRETCH: usize = 4;

/// A rectangle with no walls inside it yet.
struct Room {
    xs: Range<u16>,
    ys: Range<u16>,
    /// Whether the wall that made it runs from west to east, so that the next will not.
    was_cut_across: bool,
}

pub(super) fn divide(maze: &mut Maze, dice: &mut Dice) {
    let mut rooms = vec![Room {
        xs: 0..maze.width(),
        ys: 0..maze.height(),
        was_cut_across: dice.percent(50),
    }];
    while let Some(Room {
        xs,
        ys,
        was_cut_across,
    }) = rooms.pop()
    {
        let across = match (xs.len(), ys.len()) {
            (1, 1) => continue,
            // A corridor is cut into single cells, and each of those walls is all opening.
            (1, _) => true,
            (_, 1) => false,
            _ => !was_cut_across,
        };
        let room = |xs, ys| Room {
            xs,
            ys,
            was_cut_across: across,
        };
        let wall: Vec<_> = if across {
            let y = cut(&ys, dice);
            rooms.extend([
                room(xs.clone(), ys.start..y + 1),
                room(xs.clone(), y + 1..ys.end),
            ]);
            xs.map(|x| Edge::north_of(Cell::new(x, y))).collect()
        } else {
            let x = cut(&xs, dice);
            rooms.extend([
                room(xs.start..x + 1, ys.clone()),
                room(x + 1..xs.end, ys.clone()),
            ]);
            ys.map(|y| Edge::east_of(Cell::new(x, y))).collect()
        };
        for stretch in wall
            .split(|&edge| !edge_in_field(maze, edge))
            .collect::<Vec<_>>()
        {
            for edges in stretch.chunks(STRETCH) {
                open(maze, dice.pick(edges));
            }
        }
    }
    reconnect(maze, dice);
}

/// The last row or column before the cut.
fn cut(span: &Range<u16>, dice: &mut Dice) -> u16 {
    span.start + dice.below(span.len() - 1) as u16
}

/// The goal and the start can block a corridor that was a room's only way out.
fn reconnect(maze: &mut Maze, dice: &mut Dice) {
    let mut regions = Regions::new(maze);
    for edge in maze
        .edges()
        .filter(|edge| maze.is_open(edge.from, edge.side))
    {
        regions.join(maze, edge);
    }
    for edge in shuffled_walls(maze, dice) {
        if regions.join(maze, edge) {
            open(maze, edge);
        }
    }
}

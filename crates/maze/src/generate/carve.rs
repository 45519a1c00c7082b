//! Passages without loops, dug outward from the start.

use super::dice::Dice;
use super::in_field;
use crate::{Cell, Heading, Maze};

/// How the digger behaves, as chances in a hundred at each cell.
#[derive(Clone, Copy)]
pub(super) struct Habits {
    /// To keep its heading where it can, which makes long straights.
    pub(super) straight: usize,
    /// To leave off and branch from an earlier cell, which makes junctions and dead ends.
    pub(super) branch: usize,
}

impl Habits {
    pub(super) const WINDING: Self = Self {
        straight: 0,
        branch: 0,
    };
}

/// Joins every cell of the field to the start, by exactly one route.
pub(super) fn carve(maze: &mut Maze, habits: Habits, dice: &mut Dice) {
    let mut is_solid: Vec<_> = maze.cells().map(|cell| in_field(maze, cell)).collect();
    let first = Cell::new(0, 1);
    is_solid[maze.index(first)] = false;
    let mut tips = vec![(first, Heading::North)];
    let mut ways = Vec::new();
    while let Some(&(cell, heading)) = tips.last() {
        ways.clear();
        ways.extend(Heading::ALL.into_iter().filter_map(|side| {
            let next = maze.neighbour(cell, side)?;
            is_solid[maze.index(next)].then_some((next, side))
        }));
        if ways.is_empty() {
            tips.pop();
            continue;
        }
        let (next, side) = match ways.iter().find(|&&(_, side)| side == heading) {
            Some(&ahead) if dice.percent(habits.straight) => ahead,
            _ => dice.pick(&ways),
        };
        maze.set_open(cell, side, true);
        is_solid[maze.index(next)] = false;
        tips.push((next, side));
        if dice.percent(habits.branch) {
            let last = tips.len() - 1;
            tips.swap(last, dice.below(last));
        }
    }
}

//! Flood fill in all the sample mazes at once.

use mazeref_maze::MAX_MOVEMENT;

use crate::imagined::{Board, LANES, Lanes, Samples, Site, lanes, shift};
use crate::kit::Side;

/// A number of steps, in fixed point.
pub(super) type Cost = i16;

/// The cost of one step.
pub(super) const STEP: Cost = 32;

/// The cost where there is no way, or none of fewer than 1024 steps.
pub(super) const NO_WAY: Cost = Cost::MAX;

pub(super) const REACH: usize = MAX_MOVEMENT as usize;

/// A cost as a number of steps.
pub(super) fn steps(cost: Cost) -> f32 {
    f32::from(cost) / f32::from(STEP)
}

/// What a move costs on top of its step, where nobody has looked yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Toll {
    pub(super) per_move: Cost,
    pub(super) per_cell: Cost,
}

impl Toll {
    /// The whole cost of a move of so many cells, across unknown sides.
    pub(super) fn for_move(self, cells: usize) -> Cost {
        STEP + self.per_move + self.per_cell * cells as Cost
    }
}

/// Each cell's cost to the nearest of some targets, in each sample.
pub(super) struct Costs {
    /// Cells are two sites apart, so half a cell's site is index enough.
    by_cell: Vec<Lanes<Cost>>,
    /// For each site, whether a cost there fell since it was last spread.
    has_fallen: Vec<bool>,
    /// How many times a cell was spread from.
    pub(super) work: u64,
}

impl Costs {
    /// No cost is reckoned above the sample's `ceiling`, which saves flooding what cannot matter.
    pub(super) fn new(
        board: &Board,
        samples: &Samples,
        targets: &[Site],
        toll: Toll,
        ceiling: Lanes<Cost>,
    ) -> Self {
        let mut costs = Self {
            by_cell: vec![ceiling; board.sites() / 2 + 1],
            has_fallen: vec![false; board.sites()],
            work: 0,
        };
        for &target in targets {
            costs.by_cell[target / 2] = [0; LANES];
            costs.has_fallen[target] = true;
        }
        // The samples disagree on which cell is nearest, so no one order suits them all. Sweeping
        // from each corner in turn carries every route as far as its next change of direction.
        for sweep in board.sweeps.iter().cycle() {
            let work_before = costs.work;
            for &cell in sweep {
                if std::mem::take(&mut costs.has_fallen[cell]) {
                    costs.spread(board, samples, cell, toll);
                }
            }
            if costs.work == work_before {
                break;
            }
        }
        costs
    }

    /// Lowers the costs of the cells that are one move from this one.
    fn spread(&mut self, board: &Board, samples: &Samples, cell: Site, toll: Toll) {
        self.work += 1;
        for way in board.ways() {
            // A line is sensed whole or not at all, so its first side speaks for the rest.
            match board.side(shift(cell, way)) {
                Side::Wall => {}
                Side::Open => {
                    let cost = plus(self.at(cell), STEP);
                    for (_, next) in board.line(cell, way).take(REACH) {
                        self.has_fallen[next] |= lower(&mut self.by_cell[next / 2], &cost);
                    }
                }
                Side::Unknown => {
                    let mut cost = plus(self.at(cell), STEP + toll.per_move);
                    for (side, next) in board.line(cell, way).take(REACH) {
                        cost = across(&plus(&cost, toll.per_cell), samples, side);
                        self.has_fallen[next] |= lower(&mut self.by_cell[next / 2], &cost);
                    }
                }
            }
        }
    }

    pub(super) fn at(&self, cell: Site) -> &Lanes<Cost> {
        &self.by_cell[cell / 2]
    }
}

pub(super) fn plus(costs: &Lanes<Cost>, extra: Cost) -> Lanes<Cost> {
    lanes(|lane| costs[lane].saturating_add(extra))
}

/// The costs, but [`NO_WAY`] in the samples that have a wall on that side.
pub(super) fn across(costs: &Lanes<Cost>, samples: &Samples, side: Site) -> Lanes<Cost> {
    let walls = samples.walls(side);
    lanes(|lane| costs[lane] | (Cost::from(walls[lane]) & NO_WAY))
}

/// Keeps the lesser cost in each lane, and says whether any fell.
pub(super) fn lower(costs: &mut Lanes<Cost>, others: &Lanes<Cost>) -> bool {
    let mut change = 0;
    for (cost, &other) in costs.iter_mut().zip(others) {
        let least = other.min(*cost);
        change |= least ^ *cost;
        *cost = least;
    }
    change != 0
}

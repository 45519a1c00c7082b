//! Route planning, by cells or by moves.
//!
//! Heading plays no part: a robot can reverse, so all four ways are one move away.

use mazeref_maze::{Cell, Heading, MAX_MOVEMENT, Maze};

use super::{Assume, Map};

/// What a distance counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Cells,
    Moves,
}

impl Unit {
    /// The cells that are one unit from `cell` in one direction.
    fn hops(self, maze: &Maze, cell: Cell, way: Heading) -> impl Iterator<Item = Cell> {
        maze.ray(cell, way).take(match self {
            Self::Cells => 1,
            Self::Moves => MAX_MOVEMENT.into(),
        })
    }
}

const DRY: u32 = u32::MAX;

/// Distances to the nearest of some targets.
pub(crate) struct Flood {
    distances: Vec<u32>,
    reached: u32,
    stopped_at: Option<Cell>,
}

impl Flood {
    /// Spreads from the targets, nearest cells first, until one is `far_enough` or none is left.
    pub(crate) fn new(
        maze: &Maze,
        unit: Unit,
        targets: &[Cell],
        far_enough: impl Fn(Cell) -> bool,
    ) -> Self {
        let mut distances = vec![DRY; maze.area()];
        for &cell in targets {
            distances[maze.index(cell)] = 0;
        }
        let (mut front, mut beyond, mut distance) = (targets.to_vec(), Vec::new(), 0);
        let stopped_at = loop {
            let found = front.iter().copied().find(|&cell| far_enough(cell));
            if found.is_some() || front.is_empty() {
                break found;
            }
            distance += 1;
            for cell in front.drain(..) {
                for way in Heading::ALL {
                    for next in unit.hops(maze, cell, way) {
                        let slot = &mut distances[maze.index(next)];
                        if *slot == DRY {
                            *slot = distance;
                            beyond.push(next);
                        }
                    }
                }
            }
            std::mem::swap(&mut front, &mut beyond);
        };
        Self {
            distances,
            reached: distance,
            stopped_at,
        }
    }

    /// The nearest cell that was far enough.
    pub(crate) fn stopped_at(&self) -> Option<Cell> {
        self.stopped_at
    }

    /// For each cell, the least that its distance can be. `None` if no cell was far enough.
    pub(super) fn into_lower_bounds(mut self) -> Option<Vec<u32>> {
        self.stopped_at?;
        for distance in &mut self.distances {
            *distance = (self.reached + 1).min(*distance);
        }
        Some(self.distances)
    }
}

/// Where each move ends, in the fastest race that is known to be safe.
pub(crate) fn fewest_moves(map: &Map) -> Option<Vec<Cell>> {
    let mut route = map.maze(Assume::Wall).best_race()?;
    // The start is a stop only when it is the goal: even then, a move has to end there.
    if route.len() > 1 {
        route.remove(0);
    }
    Some(route)
}

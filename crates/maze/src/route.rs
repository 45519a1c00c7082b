//! Shortest paths and fastest races.

use std::collections::VecDeque;

use crate::{Cell, Heading, Maze};

/// The most cells that one move covers.
pub const MAX_MOVEMENT: u16 = 3;

impl Maze {
    /// Each cell's distance to the goal in cells, by [`index`](Self::index).
    pub fn distances(&self) -> Vec<Option<u32>> {
        self.flood(1)
    }

    /// The fewest cells from the start to the goal.
    pub fn shortest_path_cells(&self) -> Option<u32> {
        self.distances()[self.index(self.start())]
    }

    /// The fewest steps that a race can take.
    pub fn optimal_race_steps(&self) -> Option<u32> {
        // Even from a start on the goal, a move has to end there.
        Some(self.flood(MAX_MOVEMENT)[self.index(self.start())]?.max(1))
    }

    /// The start, then the cell where each move of a fastest race ends.
    pub fn best_race(&self) -> Option<Vec<Cell>> {
        let moves = self.flood(MAX_MOVEMENT);
        let mut route = vec![self.start()];
        for left in (0..moves[self.index(self.start())]?).rev() {
            let next = self
                .within(*route.last()?, MAX_MOVEMENT)
                .find(|&cell| moves[self.index(cell)] == Some(left))?;
            route.push(next);
        }
        Some(route)
    }

    /// Heading plays no part: a robot can reverse, so all four ways are one move away.
    fn within(&self, cell: Cell, reach: u16) -> impl Iterator<Item = Cell> {
        Heading::ALL
            .into_iter()
            .flat_map(move |heading| self.ray(cell, heading).take(reach.into()))
    }

    fn flood(&self, reach: u16) -> Vec<Option<u32>> {
        let mut moves = vec![None; self.area()];
        let mut queue: VecDeque<_> = self.goal().iter().map(|&cell| (cell, 0)).collect();
        for &cell in self.goal() {
            moves[self.index(cell)] = Some(0);
        }
        while let Some((cell, so_far)) = queue.pop_front() {
            for next in self.within(cell, reach) {
                let slot = &mut moves[self.index(next)];
                if slot.is_none() {
                    *slot = Some(so_far + 1);
                    queue.push_back((next, so_far + 1));
                }
            }
        }
        moves
    }
}

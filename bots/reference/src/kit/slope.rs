//! Distances to a target that are mended as walls appear, since flooding a large maze again for
//! each wall would take most of a match's time.

use mazeref_maze::{Cell, Heading, Maze};

use super::pose::bearing;
use super::{Flood, Pose, Unit};

/// Mending gives way to a new flood after (area / this) cells, when the two cost about the same.
const MENDING_SHARE: usize = 16;

/// A height for each cell. New walls only lengthen paths, so an old height is never more than the
/// cell's distance, and any path that drops by one all the way to a target is a shortest one.
pub(super) struct Slope {
    targets: Vec<Cell>,
    /// Empty until the first flood.
    heights: Vec<u32>,
}

impl Slope {
    pub(super) fn new(targets: Vec<Cell>) -> Self {
        let heights = Vec::new();
        Self { targets, heights }
    }

    /// A shortest path to a target, its first cell included. Of equal ways it goes straight on,
    /// then right, then left. Between calls, the maze may only gain walls.
    pub(super) fn path(&mut self, maze: &Maze, from: Pose) -> Option<Vec<Cell>> {
        if !self.heights.is_empty()
            && let Some(path) = self.descend(maze, from)
        {
            return Some(path);
        }
        let flood = Flood::new(maze, Unit::Cells, &self.targets, |cell| cell == from.cell);
        self.heights = flood.into_lower_bounds()?;
        self.descend(maze, from)
    }

    /// Goes downhill. From a hollow it steps back, and raises the hollow above its lowest neighbour.
    fn descend(&mut self, maze: &Maze, from: Pose) -> Option<Vec<Cell>> {
        let (mut path, mut patience) = (vec![from.cell], maze.area() / MENDING_SHARE);
        loop {
            let (cell, heading) = match path[..] {
                [.., before, cell] => (cell, bearing(before, cell)?),
                _ => (from.cell, from.heading),
            };
            let height = self.heights[maze.index(cell)];
            if height == 0 {
                return Some(path);
            }
            let (lowest, next) = [0, 1, 3, 2]
                .into_iter()
                .map(|quarters| Heading::ALL[(heading as usize + quarters) % 4])
                .filter_map(|way| maze.ray(cell, way).next())
                .map(|next| (self.heights[maze.index(next)], next))
                .min_by_key(|&(height, _)| height)?;
            if lowest < height {
                path.push(next);
            } else {
                patience = patience.checked_sub(1)?;
                self.heights[maze.index(cell)] = lowest + 1;
                path.truncate((path.len() - 1).max(1));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::tests::field;

    #[test]
    fn mending_finds_the_same_shortest_path_as_a_new_flood() {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut maze = field(30, 24, &[]);
        let mut mended = Slope::new(maze.goal().to_vec());
        for _ in 0..1500 {
            let [wall, from] = [(); 2].map(|()| Pose {
                cell: Cell::new(rng.random_range(0..30), rng.random_range(0..24)),
                heading: Heading::ALL[rng.random_range(0..4)],
            });
            maze.set_open(wall.cell, wall.heading, false);
            let path = mended.path(&maze, from);
            assert_eq!(path, Slope::new(maze.goal().to_vec()).path(&maze, from));
            let cells = path.map(|path| path.len() as u32 - 1);
            assert_eq!(cells, maze.distances()[maze.index(from.cell)]);
        }
    }
}

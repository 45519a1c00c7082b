//! Explores depth first, then races along the path that led to the goal.
//!
//! To do better: move up to three cells a step, head for the goal, and race the shortest way.

use std::collections::{HashMap, VecDeque};

pub type Cell = (i32, i32);

/// Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
const OFFSETS: [Cell; 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

pub struct Move {
    /// -90 (left), 0 or 90 (right).
    pub rotation: i32,
    /// Cells, from -3 to 3.
    pub movement: i32,
}

#[derive(Default)]
pub struct Strategy {
    start: Cell,
    goal: Vec<Cell>,
    cell: Cell,
    heading: usize,
    /// The open sides of each visited cell.
    exits: HashMap<Cell, [bool; 4]>,
    /// The headings that lead from the start to here.
    path: VecDeque<usize>,
}

impl Strategy {
    pub fn new(start: Cell, goal: Vec<Cell>) -> Self {
        Self {
            start,
            goal,
            cell: start,
            ..Self::default()
        }
    }

    /// `sensors` has the open cells to the left, in front and to the right.
    pub fn explore(&mut self, sensors: &[i32]) -> Move {
        let exits = self.exits.entry(self.cell).or_default();
        for (side, &distance) in sensors.iter().enumerate() {
            exits[(self.heading + side + 3) % 4] = distance > 0;
        }
        let exits = *exits;
        let is_new = |way| !self.exits.contains_key(&neighbour(self.cell, way));
        if let Some(way) = (0..4).find(|&way| exits[way] && is_new(way)) {
            self.path.push_back(way);
            self.go(way)
        } else if let Some(way) = self.path.pop_back() {
            self.go((way + 2) % 4)
        } else {
            // Only the side behind the start is still unseen.
            self.heading = (self.heading + 1) % 4;
            Move {
                rotation: 90,
                movement: 0,
            }
        }
    }

    pub fn is_done_exploring(&self) -> bool {
        self.goal.contains(&self.cell)
    }

    pub fn reset(&mut self) {
        (self.cell, self.heading) = (self.start, 0);
    }

    pub fn race(&mut self) -> Move {
        let way = self.path.pop_front().expect("the path ends on the goal");
        self.go(way)
    }

    /// Moves one cell. The referee never says where we are, so keep track.
    fn go(&mut self, way: usize) -> Move {
        self.cell = neighbour(self.cell, way);
        let (rotation, movement) = match (way + 4 - self.heading) % 4 {
            0 => (0, 1),
            1 => (90, 1),
            2 => (0, -1),
            _ => (-90, 1),
        };
        if movement > 0 {
            self.heading = way;
        }
        Move { rotation, movement }
    }
}

fn neighbour((x, y): Cell, way: usize) -> Cell {
    (x + OFFSETS[way].0, y + OFFSETS[way].1)
}

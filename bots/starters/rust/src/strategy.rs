//! Explores depth first, then races along the path that led to the goal.
//!
//! To do better: move up to three cells a step, head for the goal, and race the shortest way.
//! To see what it thinks: `println!`, set `note` or add to `marks`, then `mazeref run --open`.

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

pub struct Mark {
    pub cell: Cell,
    /// Such as "red" or "#0af".
    pub color: Option<String>,
    /// Up to 8 characters.
    pub label: Option<String>,
}

#[derive(Default)]
pub struct Strategy {
    start: Cell,
    goal: Vec<Cell>,
    /// The replay shows where this and the heading are wrong.
    pub cell: Cell,
    pub heading: usize,
    /// The open sides of each visited cell.
    exits: HashMap<Cell, [bool; 4]>,
    /// The headings that lead from the start to here.
    path: VecDeque<usize>,
    /// This and the marks go to the replay with the next reply.
    pub note: Option<String>,
    pub marks: Vec<Mark>,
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
        // In front, right, left, behind.
        for turn in [0, 1, 3, 2] {
            let way = (self.heading + turn) % 4;
            if exits[way] && !self.exits.contains_key(&neighbour(self.cell, way)) {
                if turn == 2 {
                    return self.turn_right();
                }
                self.path.push_back(way);
                return self.go(way);
            }
        }
        let Some(way) = self.path.pop_back() else {
            return self.turn_right(); // the side behind the start is still unseen
        };
        self.note = Some("a dead end".into());
        self.marks.push(Mark {
            cell: self.cell,
            color: Some("gray".into()),
            label: None,
        });
        self.go((way + 2) % 4)
    }

    pub fn is_done_exploring(&self) -> bool {
        self.goal.contains(&self.cell)
    }

    pub fn reset(&mut self) {
        println!("cells to race: {}", self.path.len());
        (self.cell, self.heading) = (self.start, 0);
    }

    pub fn race(&mut self) -> Move {
        let way = self.path.pop_front().expect("the path ends on the goal");
        self.go(way)
    }

    /// No sensor looks behind, so backing into a new cell would leave its far side unseen.
    fn turn_right(&mut self) -> Move {
        self.heading = (self.heading + 1) % 4;
        Move {
            rotation: 90,
            movement: 0,
        }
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

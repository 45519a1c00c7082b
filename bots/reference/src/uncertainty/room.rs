//! What follows from Udacity's rule that the goal is an open 2×2 room with one door.
//!
//! Other mazes break that rule, so it only steers the search: no move relies on it.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::Start;

use crate::kit::{Assume, Map, Side};

pub(super) struct Room {
    /// The sides between a goal cell and any other cell.
    edge: Vec<(Cell, Heading)>,
    is_two_by_two: bool,
    has_door: bool,
}

impl Room {
    pub(super) fn new(start: &Start) -> Self {
        let map = Map::new(start);
        let grid = map.grid();
        let sides = (grid.goal().iter()).flat_map(|&cell| Heading::ALL.map(|side| (cell, side)));
        let leads_out = |&(cell, side): &(Cell, Heading)| {
            (grid.neighbour(cell, side)).is_some_and(|beyond| !grid.is_goal(beyond))
        };
        let Cell { x, y } = grid.goal()[0];
        let square = [[x, y], [x, y + 1], [x + 1, y], [x + 1, y + 1]].map(Cell::from);
        Self {
            edge: sides.filter(leads_out).collect(),
            is_two_by_two: grid.goal() == square,
            has_door: false,
        }
    }

    /// The door is known once it is seen, or every other side is seen to be a wall.
    pub(super) fn update(&mut self, map: &Map) {
        let count = |wanted| {
            let is_wanted = |&&(cell, side): &&(Cell, Heading)| map.side(cell, side) == wanted;
            self.edge.iter().filter(is_wanted).count()
        };
        self.has_door = self.has_door || count(Side::Open) > 0 || count(Side::Unknown) <= 1;
    }

    pub(super) fn has_door(&self) -> bool {
        self.has_door
    }

    /// The side as the map has it, or else as the rule would have it.
    pub(super) fn side(&self, map: &Map, cell: Cell, side: Heading) -> Side {
        let (seen, grid) = (map.side(cell, side), map.grid());
        if seen != Side::Unknown || !self.is_two_by_two {
            return seen;
        }
        let beyond = grid.neighbour(cell, side);
        match (grid.is_goal(cell), beyond.is_some_and(|c| grid.is_goal(c))) {
            (true, true) => Side::Open,
            (true, false) | (false, true) if self.has_door => Side::Wall,
            _ => Side::Unknown,
        }
    }

    /// The maze with every side open that is neither seen nor inferred to be a wall.
    pub(super) fn at_best(&self, map: &Map) -> Maze {
        let mut maze = map.maze(Assume::Open).clone();
        for &(cell, side) in &self.edge {
            maze.set_open(cell, side, self.side(map, cell, side) != Side::Wall);
        }
        maze
    }
}

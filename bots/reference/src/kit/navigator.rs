//! Finding the way to a place through a maze that is still being discovered.

use mazeref_maze::{Cell, Heading, MAX_MOVEMENT};

use super::pose::bearing;
use super::slope::Slope;
use super::{Assume, Commentary, Map, Move, Robot, Side};

/// Follows a shortest path that takes unknown sides to be open, and plans again only when a wall
/// cuts it: no other wall can make another path shorter.
pub(crate) struct Navigator {
    /// What the notes call the targets.
    name: &'static str,
    slope: Slope,
    /// From a target back to the robot.
    path: Vec<Cell>,
    walls_checked: usize,
    is_done: bool,
}

impl Navigator {
    pub(crate) fn new(name: &'static str, targets: Vec<Cell>) -> Self {
        Self {
            name,
            slope: Slope::new(targets),
            path: Vec::new(),
            walls_checked: 0,
            is_done: false,
        }
    }

    /// The next move, or `None` for good once the robot has arrived or no way is left.
    pub(crate) fn next_move(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        if self.is_done {
            return None;
        }
        if self.path.last() != Some(&robot.pose.cell) || self.is_cut(&robot.map) {
            self.plan(robot, commentary);
        }
        self.walls_checked = robot.map.walls().len();
        self.is_done = self.path.len() < 2;
        (!self.is_done).then(|| self.advance(robot))
    }

    fn is_cut(&self, map: &Map) -> bool {
        let crosses = |pair: &[Cell], &(cell, side): &(Cell, Heading)| {
            pair.contains(&cell) && cell.toward(side, 1).is_some_and(|to| pair.contains(&to))
        };
        let new_walls = &map.walls()[self.walls_checked..];
        (new_walls.iter()).any(|wall| self.path.windows(2).any(|pair| crosses(pair, wall)))
    }

    fn plan(&mut self, robot: &Robot, commentary: &mut Commentary) {
        let path = self.slope.path(robot.map.maze(Assume::Open), robot.pose);
        self.path = path.unwrap_or_default();
        match &self.path[..] {
            [] => commentary.say(format!("there is no way to {}", self.name)),
            [_here] => {}
            [_here, route @ ..] => {
                commentary.say(format!("at least {} to {}", route.len(), self.name));
                commentary.show_route("#7cb7f0", route);
            }
        }
        self.path.reverse();
    }

    /// Drives straight along the path, but stops in any cell that has a side left to see.
    fn advance(&mut self, robot: &Robot) -> Move {
        let (map, here) = (&robot.map, robot.pose.cell);
        let way = bearing(here, self.path[self.path.len() - 2]).expect("a path has no gaps");
        // Only the side behind can be unknown.
        if map.side(here, way) == Side::Unknown {
            return Move::TURN;
        }
        let mut stop = here;
        for _ in 0..MAX_MOVEMENT {
            match self.path[..] {
                [.., next, _] if stop.toward(way, 1) == Some(next) => stop = next,
                _ => break,
            }
            self.path.pop();
            if map.unknown_sides(stop) > 0 {
                break;
            }
        }
        robot.pose.move_to(stop)
    }
}

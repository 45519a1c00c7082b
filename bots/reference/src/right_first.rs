//! Wang's two simple bots. Right first keeps a hand on the right wall, so it never finds a goal
//! that stands apart from that wall. New first breaks away whenever it passes an unvisited cell.

use crate::kit::{Commentary, Move, Robot, Strategy, Way};

pub(crate) struct RightFirst;

impl Strategy for RightFirst {
    fn explore(&mut self, robot: &Robot, _: &mut Commentary) -> Option<Move> {
        (!robot.has_reached_goal()).then(|| take(rightmost(robot.ways())))
    }
}

pub(crate) struct NewFirst;

impl Strategy for NewFirst {
    fn explore(&mut self, robot: &Robot, _: &mut Commentary) -> Option<Move> {
        let new = robot.ways().filter(|way| robot.visits(way.cell) == 0);
        let way = rightmost(new).or_else(|| rightmost(robot.ways()));
        (!robot.has_reached_goal()).then(|| take(way))
    }
}

fn rightmost(left_to_right: impl Iterator<Item = Way>) -> Option<Way> {
    left_to_right.last()
}

/// In a dead end, a turn puts the way out on the right.
fn take(way: Option<Way>) -> Move {
    way.map_or(Move::TURN, |way| Move::new(way.rotation, 1))
}

//! The cheapest run that a maze allows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mazeref_maze::Maze;

use super::{Bearing, Point, Pose, Turn};

/// A way from the start to the goal.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// Its effective distance plus turns.
    pub cost: f64,
    /// The start, and the point after each half step.
    pub points: Vec<Point>,
}

/// The least effective distance plus turns that any run could have, if the goal can be reached.
pub fn optimal_run(maze: &Maze) -> Option<f64> {
    best_run(maze).map(|run| run.cost)
}

/// A run that costs [`optimal_run`].
pub fn best_run(maze: &Maze) -> Option<Run> {
    let index = |state: State| {
        let Pose { point, bearing } = state.pose;
        let place = usize::from(point.x) * 2 * usize::from(maze.height()) + usize::from(point.y);
        (place * 8 + bearing as usize) * 2 + usize::from(state.is_rolling)
    };
    // For each state, the least cost in halves, and the state that it was reached from.
    let mut best = vec![(u32::MAX, None); maze.area() * 4 * 8 * 2];
    let mut queue = BinaryHeap::new();
    // A turn on the start is in no run.
    for bearing in Bearing::ALL {
        let state = State::new(Point::START, bearing, false);
        best[index(state)].0 = 0;
        queue.push(Reverse((0, state)));
    }
    while let Some(Reverse((halves, state))) = queue.pop() {
        if halves > best[index(state)].0 {
            continue;
        }
        if state.pose.point.is_goal(maze.width(), maze.height()) {
            let back = std::iter::successors(Some(state), |&state| best[index(state)].1);
            let mut points: Vec<_> = back.map(|state| state.pose.point).collect();
            points.dedup();
            points.reverse();
            let cost = f64::from(halves) / 2.0;
            return Some(Run { cost, points });
        }
        for (price, next) in state.choices() {
            if !next.pose.point.is_blocked(maze) && halves + price < best[index(next)].0 {
                best[index(next)] = (halves + price, Some(state));
                queue.push(Reverse((halves + price, next)));
            }
        }
    }
    None
}

/// A long move costs 1 to get rolling, and then a half for each half step. With that as part of
/// the state, the search takes one half step at a time, however long the straights are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    pose: Pose,
    is_rolling: bool,
}

impl State {
    fn new(point: Point, bearing: Bearing, is_rolling: bool) -> Self {
        let pose = Pose { point, bearing };
        Self { pose, is_rolling }
    }

    /// What can come next, walls aside, with its price in halves.
    fn choices(self) -> impl Iterator<Item = (u32, Self)> {
        let Pose { point, bearing } = self.pose;
        let ahead = point.next(bearing);
        let roll = if self.is_rolling { 1 } else { 3 };
        let moves = [(roll, true), (2, false)];
        let moves = moves.map(|(price, is_rolling)| (price, Self::new(ahead, bearing, is_rolling)));
        let turns = Turn::ALL.map(|turn| (2, Self::new(point, bearing.turned(turn), false)));
        moves.into_iter().chain(turns)
    }
}

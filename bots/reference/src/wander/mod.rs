//! The bots of Shibuya's report and of the unsigned one. Each looks only at the cells beside it,
//! goes one cell a step, and races by A*. They differ in how they choose a way.

mod a_star;
mod counter;
mod dead_ends;
mod random;
mod weighted;

use std::collections::BTreeSet;

use mazeref_maze::{Cell, Maze, Rotation};
use mazeref_protocol::Start;

use crate::kit::{Assume, Commentary, Map, Move, Robot, Strategy, Way};
pub(crate) use counter::Counter;
use dead_ends::DeadEnds;
pub(crate) use random::Random;
pub(crate) use weighted::Weighted;

/// How to pick a way.
pub(crate) trait Choose {
    /// One of `ways`, which is never empty.
    fn choose(&mut self, robot: &Robot, ways: &[Way]) -> Rotation;
}

/// Explores by one rule of choice, until it reaches the goal. It never enters a dead end twice.
pub(crate) struct Wanderer<C> {
    chooser: C,
    dead_ends: Option<DeadEnds>,
    /// The cells seen to be within reach but not yet visited, if it is to visit them all.
    unvisited: Option<BTreeSet<Cell>>,
}

impl<C: Choose> Wanderer<C> {
    pub(crate) fn new(chooser: C) -> Self {
        Self {
            chooser,
            dead_ends: Some(DeadEnds::default()),
            unvisited: None,
        }
    }

    /// Enters a dead end as readily as any other way.
    pub(crate) fn forgetting_dead_ends(mut self) -> Self {
        self.dead_ends = None;
        self
    }

    /// Carries on past the goal, until every cell is visited or nine tenths of the steps are spent.
    pub(crate) fn exploring_all(mut self) -> Self {
        self.unvisited = Some(BTreeSet::new());
        self
    }

    fn wants_more(&mut self, robot: &Robot) -> bool {
        let Some(unvisited) = &mut self.unvisited else {
            return false;
        };
        unvisited.remove(&robot.pose.cell);
        let beside = robot.ways().map(|way| way.cell);
        unvisited.extend(beside.filter(|&cell| robot.visits(cell) == 0));
        !unvisited.is_empty() && !robot.has_spent_percent(90)
    }
}

impl<C: Choose> Strategy for Wanderer<C> {
    fn explore(&mut self, robot: &Robot, _: &mut Commentary) -> Option<Move> {
        if !self.wants_more(robot) && robot.has_reached_goal() {
            return None;
        }
        let mut ways: Vec<Way> = robot.ways().collect();
        if let Some(dead_ends) = &mut self.dead_ends {
            dead_ends.update(robot);
            ways.retain(|way| !dead_ends.contains(way.cell));
        }
        Some(match ways[..] {
            [] => Move::TURN,
            _ => Move::new(self.chooser.choose(robot, &ways), 1),
        })
    }

    fn race(&self, robot: &Robot) -> Option<Vec<Cell>> {
        a_star::race(robot.map.maze(Assume::Wall))
    }
}

/// What draws a bot toward the goal: each cell's distance from it, were there no walls.
pub(crate) struct Pull(Option<Vec<u32>>);

impl Pull {
    /// Every cell is as good as another.
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn to_goal(start: &Start) -> Self {
        let blank = Map::new(start);
        let distances = blank.maze(Assume::Open).distances();
        Self(distances.into_iter().collect())
    }

    fn distance(&self, grid: &Maze, cell: Cell) -> u32 {
        (self.0.as_ref()).map_or(0, |distances| distances[grid.index(cell)])
    }
}

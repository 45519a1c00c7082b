//! The neighbour visited least. Ties go to the one nearest the goal, if there is a pull, and then
//! in the order of the sensors.

use mazeref_maze::Rotation;

use super::{Choose, Pull};
use crate::kit::{Robot, Way};

pub(crate) struct Counter(pub(crate) Pull);

impl Choose for Counter {
    fn choose(&mut self, robot: &Robot, ways: &[Way]) -> Rotation {
        let grid = robot.map.grid();
        let cost = |way: &&Way| (robot.visits(way.cell), self.0.distance(grid, way.cell));
        ways.iter().min_by_key(cost).unwrap_or(&ways[0]).rotation
    }
}

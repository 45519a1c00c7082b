//! Stein's bot: flood-fill to each of a few places around the edge, and only then to the goal.

use mazeref_maze::Cell;
use mazeref_protocol::Start;

use crate::kit::{Commentary, Move, Navigator, Robot, Strategy};

pub(crate) struct Waypoints(Vec<Navigator>);

impl Waypoints {
    /// The middle of each outer wall, clockwise from the west, and then the start.
    pub(crate) fn midpoints(start: &Start) -> Self {
        let (east, north) = (start.width - 1, start.height - 1);
        let (x, y) = (start.width / 2, start.height / 2);
        Self::through(&[[0, y], [x, north], [east, y], [x, 0], start.start.into()])
    }

    /// The corners, clockwise from the north-west.
    pub(crate) fn corners(start: &Start) -> Self {
        let (east, north) = (start.width - 1, start.height - 1);
        Self::through(&[[0, north], [east, north], [east, 0], [0, 0]])
    }

    fn through(cells: &[[u16; 2]]) -> Self {
        let leg = |&cell| Navigator::new("the waypoint", vec![Cell::from(cell)]);
        Self(cells.iter().map(leg).collect())
    }
}

impl Strategy for Waypoints {
    fn explore(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        // In a large maze the tour could use every step, and the goal has still to be found.
        if robot.has_spent_percent(50) && !robot.has_reached_goal() {
            return None;
        }
        // A leg has no move once it has arrived, or found its waypoint walled off.
        (self.0.iter_mut()).find_map(|leg| leg.next_move(robot, commentary))
    }
}

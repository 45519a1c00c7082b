//! Wang's flood fill: take every unseen wall to be absent, go downhill on the distances to the
//! goal, and flood again when a wall gets in the way.

use mazeref_protocol::Start;

use crate::kit::{Commentary, Move, Navigator, Robot, Strategy};

pub(crate) struct FloodFill {
    out: Navigator,
}

impl FloodFill {
    pub(crate) fn to_goal(start: &Start) -> Self {
        Self {
            out: Navigator::new("the goal", start.goal.clone()),
        }
    }
}

impl Strategy for FloodFill {
    fn explore(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        self.out.next_move(robot, commentary)
    }
}

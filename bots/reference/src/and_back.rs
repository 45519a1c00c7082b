//! The `:return` of Wang's report: after the goal, flood-fill back to the start. The way back takes
//! unseen walls to be absent, so it tries the short cuts that the way out missed.

use mazeref_protocol::Start;

use crate::kit::{Commentary, Move, Navigator, Robot, Strategy};

pub(crate) struct AndBack<S> {
    out: S,
    back: Navigator,
}

impl<S> AndBack<S> {
    pub(crate) fn new(start: &Start, out: S) -> Self {
        let back = Navigator::new("the start", vec![start.start]);
        Self { out, back }
    }
}

impl<S: Strategy> Strategy for AndBack<S> {
    fn explore(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        if robot.has_reached_goal() {
            self.back.next_move(robot, commentary)
        } else {
            self.out.explore(robot, commentary)
        }
    }
}

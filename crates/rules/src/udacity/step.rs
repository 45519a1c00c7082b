//! What one step did.

use std::fmt;

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::{Action, Belief, Sense};

use super::Fouls;
use crate::mms::Point;

/// Where the robot is, and the way it faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pose {
    /// Where it is.
    pub cell: Cell,
    /// The way it faces.
    pub heading: Heading,
}

impl Pose {
    /// Where each phase begins.
    pub fn at_start(maze: &Maze) -> Self {
        Self {
            cell: maze.start(),
            heading: Heading::North,
        }
    }
}

/// What a bot that has kept track believes.
impl From<Pose> for Belief {
    fn from(pose: Pose) -> Self {
        Self::new(pose.cell, pose.heading)
    }
}

impl fmt::Display for Pose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.cell, self.heading))
    }
}

/// A turning point of a match. Each happens at most once, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// The first move to end on the goal.
    Goal,
    /// Reset was accepted, and the robot is back at the start.
    Reset,
    /// The race reached the goal.
    Finish,
}

/// What the rules made of one reply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// What the bot was told.
    pub sense: Sense,
    /// What it asked for.
    pub action: Action,
    /// The robot before the step.
    pub from: Pose,
    /// The robot after it.
    pub to: Pose,
    /// The rules that it broke.
    pub fouls: Fouls,
    /// The turning point that it was, if any.
    pub event: Option<Event>,
}

impl Step {
    /// The cells that the robot drove into, in order. Reset carries it, and drives nowhere.
    pub fn path(&self) -> impl Iterator<Item = Cell> + use<> {
        let from = Point::centre(self.from.cell);
        let (bearing, length) = match self.action {
            Action::Move { .. } => from.course_to(Point::centre(self.to.cell)),
            Action::Reset => from.course_to(from),
        };
        from.cells_along(bearing, length).skip(1).step_by(2)
    }
}

/// The one line that replays and snapshots give a step. Stored snapshots depend on its words.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Sense { step, phase, .. } = self.sense;
        let sensors = format!("{:?}", self.sense.sensors.0);
        write!(
            f,
            "{step:>4} {phase:<7} {sensors:<12} {:<11} -> {}",
            self.action, self.to
        )?;
        for foul in self.fouls.iter() {
            write!(f, "  FOUL: {foul}")?;
        }
        match self.event {
            Some(Event::Goal) => f.write_str("  GOAL"),
            Some(Event::Finish) => f.write_str("  FINISH"),
            Some(Event::Reset) | None => Ok(()),
        }
    }
}

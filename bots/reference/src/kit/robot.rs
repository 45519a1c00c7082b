//! All that a bot can know in a match: its map, its pose and its steps.

use mazeref_maze::{Cell, Rotation};
use mazeref_protocol::{Reply, Sense, Start};

use super::{Assume, Map, Move, Pose};

/// An open way that the sensors show, and the first cell along it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Way {
    pub(crate) rotation: Rotation,
    pub(crate) cell: Cell,
}

/// Call [`observe`](Self::observe) at each step, then reply with `drive` or `reset`.
#[derive(Clone, Debug)]
pub(crate) struct Robot {
    pub(crate) map: Map,
    pub(crate) pose: Pose,
    home: Pose,
    visits: Vec<u32>,
    reached_goal: bool,
    step: u32,
    max_steps: u32,
}

impl Robot {
    pub(crate) fn new(start: &Start) -> Self {
        let map = Map::new(start);
        let home = Pose {
            cell: start.start,
            heading: start.heading,
        };
        Self {
            visits: vec![0; map.grid().area()],
            map,
            pose: home,
            home,
            reached_goal: false,
            step: 0,
            max_steps: start.max_steps,
        }
    }

    /// Begins a step: maps all that the sensors reach.
    pub(crate) fn observe(&mut self, sense: &Sense) {
        let Pose { cell, heading } = self.pose;
        self.step = sense.step;
        self.visits[self.map.grid().index(cell)] += 1;
        for way in Rotation::ALL {
            let open_cells = sense.sensors.toward(way);
            self.map.see(cell, heading.turned(way), open_cells);
        }
    }

    /// Ends a step with a move, which must cross only sides known to be open.
    pub(crate) fn drive(&mut self, step: Move) -> Reply {
        self.pose = self.pose.after(step);
        self.reached_goal |= self.map.grid().is_goal(self.pose.cell);
        Reply::go(step.rotation, step.movement)
    }

    /// Ends a step with Reset.
    pub(crate) fn reset(&mut self) -> Reply {
        self.pose = self.home;
        Reply::reset()
    }

    /// The open ways, from left to right.
    pub(crate) fn ways(&self) -> impl Iterator<Item = Way> {
        let (maze, Pose { cell, heading }) = (self.map.maze(Assume::Wall), self.pose);
        Rotation::ALL.into_iter().filter_map(move |rotation| {
            let cell = maze.ray(cell, heading.turned(rotation)).next()?;
            Some(Way { rotation, cell })
        })
    }

    /// Whether a move has ended on the goal, so that Reset is allowed.
    pub(crate) fn has_reached_goal(&self) -> bool {
        self.reached_goal
    }

    /// How many steps have begun on the cell.
    pub(crate) fn visits(&self, cell: Cell) -> u32 {
        self.visits[self.map.grid().index(cell)]
    }

    /// Whether this step brings the match to that share of its limit.
    pub(crate) fn has_spent_percent(&self, percent: u8) -> bool {
        u64::from(self.step) * 100 >= u64::from(self.max_steps) * u64::from(percent)
    }

    /// The steps still to play, this one included.
    pub(crate) fn steps_left(&self) -> u32 {
        self.max_steps.saturating_sub(self.step.saturating_sub(1))
    }
}

//! A match laid out for a player that moves both ways.
//!
//! Frame `n` shows step `n + 1` as the bot met it: where the robot stood, what it sensed and what
//! it replied. One more frame shows how the match ended.

use mazeref_maze::{Cell, Heading, Maze, Rotation};
use mazeref_protocol::{Belief, Sense};
use mazeref_record::Record;
use mazeref_rules::{Match, Pose, Step};

pub(crate) struct Timeline<'a> {
    pub(crate) record: &'a Record,
    pub(crate) steps: Vec<Step>,
    /// The step that a failed bot did not answer, if it answered any before.
    unanswered: Option<Sense>,
    /// For each cell's north and east side, the frame in which a sensor first reached it.
    revealed: Vec<[Option<usize>; 2]>,
}

impl<'a> Timeline<'a> {
    pub(crate) fn new(record: &'a Record) -> Self {
        let mut game = Match::new(&record.maze, record.limits.max_steps);
        let actions = record.replies.actions().iter();
        let steps: Vec<_> = actions.map_while(|&action| game.play(action)).collect();
        let mut timeline = Self {
            record,
            unanswered: game.sense().filter(|_| !steps.is_empty()),
            steps,
            revealed: vec![[None; 2]; record.maze.area()],
        };
        timeline.reveal();
        timeline
    }

    pub(crate) fn last_frame(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn pose(&self, frame: usize) -> Pose {
        match frame.checked_sub(1) {
            Some(previous) => self.steps[previous].to,
            None => Pose::at_start(&self.record.maze),
        }
    }

    pub(crate) fn sense(&self, frame: usize) -> Option<Sense> {
        self.steps
            .get(frame)
            .map(|step| step.sense)
            .or(self.unanswered)
    }

    /// Where the bot thought that the robot was, if it said so and was wrong.
    pub(crate) fn wrong_belief(&self, frame: usize) -> Option<Belief> {
        let belief = self.record.replies.belief(frame)?;
        (belief != self.steps.get(frame)?.from.into()).then_some(belief)
    }

    /// The first frame in which a side is known to be a wall or open. The border always is.
    pub(crate) fn revealed_in(&self, cell: Cell, side: Heading) -> Option<usize> {
        match slot(&self.record.maze, cell, side) {
            Some((index, which)) => self.revealed[index][which],
            None => Some(0),
        }
    }

    fn reveal(&mut self) {
        let maze = &self.record.maze;
        // A second look from the same pose shows nothing new, and long matches repeat a lot.
        let mut looked = vec![[false; 4]; maze.area()];
        for frame in 0..=self.last_frame() {
            let Pose { cell, heading } = self.pose(frame);
            let looked = &mut looked[maze.index(cell)][heading as usize];
            if self.sense(frame).is_none() || std::mem::replace(looked, true) {
                continue;
            }
            for way in Rotation::ALL.map(|rotation| heading.turned(rotation)) {
                let lit = std::iter::once(cell).chain(maze.ray(cell, way));
                for (index, which) in lit.filter_map(|cell| slot(maze, cell, way)) {
                    self.revealed[index][which].get_or_insert(frame);
                }
            }
        }
    }
}

/// Where an inner side is kept: with the cell to its south or west.
fn slot(maze: &Maze, cell: Cell, side: Heading) -> Option<(usize, usize)> {
    let owner = cell.min(maze.neighbour(cell, side)?);
    Some((maze.index(owner), side as usize % 2))
}

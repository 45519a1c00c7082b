//! A match laid out for a player that moves both ways.

use std::collections::HashSet;

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_record::Record;
use mazeref_rules::mms::Pose;

use crate::story::{self, Span, Story, Stride};

pub(crate) struct Timeline<'a> {
    pub(crate) record: &'a Record,
    pub(crate) story: Box<dyn Story + 'a>,
    pub(crate) steps: Vec<Stride>,
    pub(crate) spans: Vec<Span>,
    /// For each cell's north and east side, the frame in which a sensor first reached it.
    revealed: Vec<[Option<usize>; 2]>,
}

impl<'a> Timeline<'a> {
    pub(crate) fn new(record: &'a Record) -> Self {
        let story = story::of(record);
        let steps = story.strides().collect();
        let mut timeline = Self {
            record,
            steps,
            spans: story.spans(),
            story,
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
            None => start(&self.record.maze),
        }
    }

    /// The steps so far of the latest race to have begun.
    pub(crate) fn race_until(&self, frame: usize) -> &[Stride] {
        let mut spans = self.spans.iter();
        let race = spans.rfind(|span| span.is_race && span.frames.start <= frame);
        race.map_or(&[], |race| {
            &self.steps[race.frames.start..race.frames.end.min(frame)]
        })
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
        // A second look from the same point shows nothing new, and long matches repeat a lot.
        let mut looked = HashSet::new();
        for frame in 0..=self.last_frame() {
            let point = self.pose(frame).point;
            for beam in self.story.sensed(frame).beams {
                if looked.insert((point, beam)) {
                    let sides = point
                        .line(beam.bearing, beam.length)
                        .filter_map(|it| it.side());
                    for (index, which) in sides.filter_map(|(cell, side)| slot(maze, cell, side)) {
                        self.revealed[index][which].get_or_insert(frame);
                    }
                }
            }
        }
    }
}

pub(crate) fn start(maze: &Maze) -> Pose {
    mazeref_rules::Pose::at_start(maze).into()
}

/// Where an inner side is kept: with the cell to its south or west.
fn slot(maze: &Maze, cell: Cell, side: Heading) -> Option<(usize, usize)> {
    let owner = cell.min(maze.neighbour(cell, side).filter(|_| maze.contains(cell))?);
    Some((maze.index(owner), side as usize % 2))
}

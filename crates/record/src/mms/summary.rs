//! The figures of a match.

use std::ops::Range;

use mazeref_rules::mms::{Event, Stats};

use super::Mms;

/// The figures of a match, worked out from its record.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    /// As they stood at the end.
    pub stats: Stats,
    /// Each departure from the start.
    pub runs: Vec<Run>,
    /// The index of the run that counts.
    pub best: Option<usize>,
    /// The effective distance and turns since that run, which can only have added to the score.
    pub cost_after_best: f32,
    /// The steps that were answered with `crash`.
    pub crashes: Vec<u32>,
    /// The first step that drove through the goal without stopping in it.
    pub overshoot: Option<u32>,
    /// The different cells that the mouse was in.
    pub explored_cells: usize,
}

/// A drive from the start.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The indices of its steps.
    pub steps: Range<usize>,
    /// Its effective distance plus turns, if it stopped in the goal.
    pub cost: Option<f32>,
}

impl Mms<'_> {
    /// Plays the match again, and counts.
    pub fn summary(&self) -> Summary {
        let maze = &self.maze;
        let (mut summary, mut is_running, mut total_at_best) = (Summary::default(), false, None);
        let mut explored = vec![false; maze.area()];
        explored[0] = true;
        for (index, step) in self.steps().enumerate() {
            let number = index as u32 + 1;
            summary.stats = step.stats;
            summary.crashes.extend(step.crashed.then_some(number));
            if step.departed {
                let (steps, cost) = (index..index, None);
                summary.runs.push(Run { steps, cost });
                is_running = true;
            }
            if let Some(run) = summary.runs.last_mut().filter(|_| is_running) {
                let is_in_goal = matches!(step.event, Some(Event::Best | Event::Goal));
                (run.steps.end, run.cost) =
                    (index + 1, is_in_goal.then(|| step.stats.current.cost()));
                is_running = step.event.is_none();
            }
            if step.event == Some(Event::Best) {
                summary.best = summary.runs.len().checked_sub(1);
                total_at_best = Some(step.stats.total.cost());
            }

            let (bearing, length) = step.from.point.course_to(step.to.point);
            let driven = if step.is_progress() { length } else { 0 };
            for cell in step.from.point.cells_along(bearing, driven) {
                explored[maze.index(cell)] = true;
                if maze.is_goal(cell) && !maze.is_goal(step.to.point.cell()) {
                    summary.overshoot.get_or_insert(number);
                }
            }
        }
        summary.cost_after_best =
            total_at_best.map_or(0.0, |then| summary.stats.total.cost() - then);
        summary.explored_cells = explored.iter().filter(|&&seen| seen).count();
        summary
    }
}

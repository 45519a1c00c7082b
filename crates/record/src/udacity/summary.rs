//! The figures of a match.

use std::collections::BTreeMap;

use mazeref_protocol::{Outcome, Phase};
use mazeref_rules::{Event, Foul, Score};

use super::{Beliefs, Udacity};

/// The figures of a match, worked out from its record.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    /// Only a finished match has one.
    pub score: Option<Score>,
    /// The steps played, in both phases.
    pub steps: u32,
    /// The step that first ended on the goal.
    pub goal_step: Option<u32>,
    /// Known once Reset is accepted.
    pub explore_steps: Option<u32>,
    /// Known once the match is finished.
    pub race_steps: Option<u32>,
    /// The steps at which each kind of foul was committed.
    pub fouls: BTreeMap<Foul, Vec<u32>>,
    /// The different cells that the robot was in while exploring.
    pub explored_cells: usize,
    /// Those cells as a share of the maze, from 0 to 1.
    pub explored_share: f64,
    /// The length of the path driven while exploring, in cells.
    pub explore_path_cells: u32,
    /// The length of the path driven in the race, in cells.
    pub race_path_cells: u32,
    /// How well the bot knew where it was.
    pub beliefs: Beliefs,
}

impl Summary {
    /// The number of fouls of all kinds.
    pub fn foul_count(&self) -> usize {
        self.fouls.values().map(Vec::len).sum()
    }
}

impl Udacity<'_> {
    /// Plays the match again, and counts.
    pub fn summary(&self) -> Summary {
        let maze = &self.maze;
        let mut summary = Summary::default();
        let mut explored = vec![false; maze.area()];
        explored[maze.index(maze.start())] = true;
        let mut previous = None;
        for (step, _) in self.steps() {
            let number = step.sense.step;
            summary.steps = number;
            if let Some(belief) = self.play.belief(number as usize - 1) {
                summary.beliefs.add(belief, &step, previous);
            }
            previous = Some(step);
            for foul in step.fouls.iter() {
                summary.fouls.entry(foul).or_default().push(number);
            }
            for cell in step.path() {
                if step.sense.phase == Phase::Explore {
                    explored[maze.index(cell)] = true;
                    summary.explore_path_cells += 1;
                } else {
                    summary.race_path_cells += 1;
                }
            }
            match (step.event, summary.explore_steps) {
                (Some(Event::Goal), _) => summary.goal_step = Some(number),
                (Some(Event::Reset), _) => summary.explore_steps = Some(number),
                (Some(Event::Finish), Some(explore)) if self.outcome == Outcome::Finished => {
                    summary.race_steps = Some(number - explore);
                    summary.score = Some(Score::new(explore, number - explore));
                }
                _ => {}
            }
        }
        summary.explored_cells = explored.iter().filter(|&&seen| seen).count();
        summary.explored_share = summary.explored_cells as f64 / maze.area() as f64;
        summary
    }
}

//! Sums of scores.

use mazeref_rules::Score;

use super::{MatchResult, SiteMaze};

/// Finished matches, summed exactly so that their order cannot change a mean.
#[derive(Clone, Copy, Default)]
pub(super) struct Scores {
    pub(super) count: u64,
    thirtieths: u64,
    best_races: u64,
}

impl Scores {
    pub(super) fn add(&mut self, result: &MatchResult, maze: &SiteMaze) {
        if let Some(score) = result.score {
            self.count += 1;
            self.thirtieths += score.thirtieths();
            self.best_races += u64::from(maze.optimal_race_steps);
        }
    }

    pub(super) fn mean(self) -> Option<f64> {
        Score::mean(self.thirtieths, self.count)
    }

    pub(super) fn mean_over_best(self) -> Option<f64> {
        Some(self.mean()? - self.best_races as f64 / self.count as f64)
    }
}

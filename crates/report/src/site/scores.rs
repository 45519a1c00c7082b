//! Sums of scores.

use mazeref_rules::Score;

use super::{MatchResult, SiteMaze};

/// Finished matches, summed exactly so that their order cannot change a mean.
#[derive(Clone, Copy, Default)]
pub(super) struct Scores {
    pub(super) count: u64,
    sixtieths: u64,
    best_races: u64,
}

impl Scores {
    pub(super) fn add(&mut self, result: &MatchResult, maze: &SiteMaze) {
        if let Some(score) = result.score {
            self.count += 1;
            self.sixtieths += score.sixtieths();
            self.best_races += maze.optimum.sixtieths();
        }
    }

    pub(super) fn mean(self) -> Option<f64> {
        Score::mean(self.sixtieths, self.count)
    }

    pub(super) fn mean_over_best(self) -> Option<f64> {
        Some(self.mean()? - Score::mean(self.best_races, self.count)?)
    }
}

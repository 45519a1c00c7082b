//! The score, kept exact.

use std::fmt;

/// Race steps plus a thirtieth of the explore steps. Lower is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(u64);

impl Score {
    /// The score of a finished match.
    pub fn new(explore_steps: u32, race_steps: u32) -> Self {
        Self(u64::from(race_steps) * 30 + u64::from(explore_steps))
    }

    /// The exact score, for sums.
    pub fn thirtieths(self) -> u64 {
        self.0
    }

    /// The mean of `count` scores whose thirtieths add up to `sum`, if there are any.
    pub fn mean(sum: u64, count: u64) -> Option<f64> {
        (count > 0).then(|| sum as f64 / 30.0 / count as f64)
    }

    /// The score to three decimals, as it is shown.
    pub fn rounded(self) -> f64 {
        (self.0 as f64 * 1000.0 / 30.0).round() / 1000.0
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.3}", self.rounded()))
    }
}

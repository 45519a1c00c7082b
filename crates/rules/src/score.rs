//! The score, kept exact.

use std::fmt;

/// Udacity's scores are in thirtieths, and mms's in twentieths.
const PARTS: f64 = 60.0;

/// What a match came to. Lower is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(u64);

impl Score {
    /// Under Udacity's rules: race steps plus a thirtieth of the explore steps.
    pub fn new(explore_steps: u32, race_steps: u32) -> Self {
        Self(u64::from(race_steps) * 60 + u64::from(explore_steps) * 2)
    }

    /// The score that is nearest to a figure.
    pub fn nearest(points: f64) -> Self {
        Self((points * PARTS).round() as u64)
    }

    /// The exact score, for sums.
    pub fn sixtieths(self) -> u64 {
        self.0
    }

    /// The mean of `count` scores whose sixtieths add up to `sum`, if there are any.
    pub fn mean(sum: u64, count: u64) -> Option<f64> {
        (count > 0).then(|| sum as f64 / PARTS / count as f64)
    }

    /// The score to three decimals, as it is shown.
    pub fn rounded(self) -> f64 {
        (self.0 as f64 * 1000.0 / PARTS).round() / 1000.0
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.3}", self.rounded()))
    }
}

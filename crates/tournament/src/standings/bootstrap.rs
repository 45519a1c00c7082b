//! How much the standings owe to the choice of mazes.
//!
//! Whole mazes are drawn again with replacement, since repeats on one maze are not independent.
//! Every bot gets the same draws, so a maze that is hard for all cancels out of a comparison.

use std::ops::AddAssign;

use mazeref_rules::Score;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const DRAWS: usize = 2000;

/// A 95% interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// Its lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

/// A bot's matches on some mazes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) finished: u64,
    /// The sum of score minus best race, in sixtieths.
    pub(super) excess: u64,
}

impl Tally {
    pub(super) fn mean(self) -> Option<f64> {
        Score::mean(self.excess, self.finished)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.finished += other.finished;
        self.excess += other.excess;
    }
}

/// Each list of tallies has one for each bot.
pub(super) struct Resampled<'a> {
    mazes: &'a [Vec<Tally>],
    observed: Vec<Tally>,
    draws: Vec<Vec<Tally>>,
}

impl<'a> Resampled<'a> {
    pub(super) fn new(mazes: &'a [Vec<Tally>]) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let count = mazes.len() as u32;
        let mut draw = || total(mazes, (0..count).map(|_| rng.random_range(0..count)));
        Self {
            mazes,
            observed: total(mazes, 0..count),
            draws: (0..DRAWS).map(|_| draw()).collect(),
        }
    }

    /// For the bot's mean score over the best race, which cannot be negative.
    pub(super) fn interval(&self, bot: usize) -> Option<Interval> {
        let interval = self.interval_of(self.mazes_finished(bot), |all| all[bot].mean())?;
        Some(Interval {
            low: interval.low.max(0.0),
            ..interval
        })
    }

    /// Whether `upper` clearly finishes more often than `lower`, or clearly has the better mean.
    pub(super) fn is_better(&self, upper: usize, lower: usize) -> bool {
        let gaps = [self.more_finished(upper, lower), self.lead(upper, lower)];
        gaps.iter().flatten().any(|gap| gap.low > 0.0)
    }

    /// For how many more matches `bot` finishes than `other`.
    pub(super) fn more_finished(&self, bot: usize, other: usize) -> Option<Interval> {
        self.interval_of(self.mazes.len(), |all| {
            Some(all[bot].finished as f64 - all[other].finished as f64)
        })
    }

    /// For how much lower the mean of `bot` is than that of `other`.
    pub(super) fn lead(&self, bot: usize, other: usize) -> Option<Interval> {
        let mazes = self.mazes_finished(bot).min(self.mazes_finished(other));
        self.interval_of(mazes, |all| Some(all[other].mean()? - all[bot].mean()?))
    }

    fn mazes_finished(&self, bot: usize) -> usize {
        self.mazes
            .iter()
            .filter(|maze| maze[bot].finished > 0)
            .count()
    }

    fn interval_of(
        &self,
        mazes: usize,
        figure: impl Fn(&[Tally]) -> Option<f64>,
    ) -> Option<Interval> {
        let (widening, centre) = (widening(mazes)?, figure(&self.observed)?);
        let mut values: Vec<_> = self.draws.iter().filter_map(|draw| figure(draw)).collect();
        values.sort_unstable_by(f64::total_cmp);
        let tail = values.len() / 40;
        let (low, high) = (values.get(tail)?, values[values.len() - 1 - tail]);
        Some(Interval {
            low: centre - (centre - low).max(0.0) * widening,
            high: centre + (high - centre).max(0.0) * widening,
        })
    }
}

fn total(mazes: &[Vec<Tally>], chosen: impl Iterator<Item = u32>) -> Vec<Tally> {
    let mut sums = vec![Tally::default(); mazes[0].len()];
    for maze in chosen {
        for (sum, &tally) in sums.iter_mut().zip(&mazes[maze as usize]) {
            *sum += tally;
        }
    }
    sums
}

/// Plain percentiles are too narrow for a few mazes, just as a normal interval is beside
/// Student's. This is the ratio of those two.
fn widening(mazes: usize) -> Option<f64> {
    const NORMAL: f64 = 1.96;
    let freedom = mazes.checked_sub(1)? as f64;
    let student = match mazes {
        1 => return None,
        2..=5 => [12.706, 4.303, 3.182, 2.776][mazes - 2],
        // The Cornish-Fisher expansion, within 0.1% from here on.
        _ => NORMAL + (2.372 + (2.822 + 2.556 / freedom) / freedom) / freedom,
    };
    Some(student / NORMAL * (1.0 + 1.0 / freedom).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TRIALS: usize = 400;

    /// The share of simulated tournaments of two equal bots of which `holds` is true.
    fn share(mazes: usize, excess: fn(f64, f64) -> f64, holds: fn(&Resampled) -> bool) -> f64 {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut tally = || Tally {
            finished: 1,
            excess: (60.0 * excess(rng.random(), rng.random())).round() as u64,
        };
        let trials = (0..TRIALS).filter(|_| {
            let mazes: Vec<_> = (0..mazes).map(|_| vec![tally(), tally()]).collect();
            holds(&Resampled::new(&mazes))
        });
        trials.count() as f64 / TRIALS as f64
    }

    // Both have a mean of 10.
    const EVEN: fn(f64, f64) -> f64 = |a, b| 10.0 * (a + b);
    const SKEWED: fn(f64, f64) -> f64 = |a, _| -10.0 * (1.0 - a).ln();

    #[test]
    fn the_interval_covers_a_known_mean_about_95_times_in_100() {
        let covers = |resampled: &Resampled| {
            let Interval { low, high } = resampled.interval(0).unwrap();
            (low..=high).contains(&10.0)
        };
        for (mazes, shape, least) in [
            (3, EVEN, 0.90),
            (12, EVEN, 0.93),
            (12, SKEWED, 0.89),
            (50, SKEWED, 0.92),
        ] {
            let coverage = share(mazes, shape, covers);
            println!("{mazes} mazes: {coverage}");
            assert!(
                (least..=0.98).contains(&coverage),
                "{mazes} mazes: {coverage}"
            );
        }
    }

    #[test]
    fn equal_bots_are_seldom_told_apart() {
        let mistakes = share(12, SKEWED, |r| r.is_better(0, 1) || r.is_better(1, 0));
        assert!(mistakes <= 0.08, "{mistakes}");
    }
}

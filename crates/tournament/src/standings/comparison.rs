//! Whether a new bot is better than an old one, by the statistics of the standings.

use std::cmp::{Ordering, Reverse};

use mazeref_rules::Score;

use super::bootstrap::{Interval, Resampled, Tally};
use crate::{MatchResult, Store, StoreError};

const OLD: usize = 0;
const NEW: usize = 1;

/// What the matches say of the new bot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It clearly finishes more often, or as often and clearly scores lower.
    Better,
    /// The same is true of the old one.
    Worse,
    /// Every score is equal.
    Same,
    /// These mazes cannot tell.
    Unclear,
}

impl Verdict {
    /// As JSON gives it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Better => "better",
            Self::Worse => "worse",
            Self::Same => "same",
            Self::Unclear => "unclear",
        }
    }
}

/// Two bots on the same mazes and seeds. Each pair of values is the old bot's, then the new one's.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// Said of the new bot.
    pub verdict: Verdict,
    /// The matches that each played.
    pub matches: u64,
    /// Those that each finished.
    pub finished: [u64; 2],
    /// Those that both finished.
    pub paired: u64,
    /// Over those, the mean of the new score minus the old.
    pub difference: Option<f64>,
    /// A 95% interval for that mean. It takes two mazes.
    pub interval: Option<Interval>,
    /// For each maze on which the new bot did worse, its worst match. The worst come first.
    pub losses: Vec<Loss>,
}

/// A match in which the new bot did worse.
#[derive(Clone, Copy, Debug)]
pub struct Loss(pub [MatchResult; 2]);

impl Loss {
    /// In sixtieths. Not finishing is the greatest loss of all.
    fn size(&self) -> u64 {
        match self.0.map(|result| result.score().map(Score::sixtieths)) {
            [Some(old), Some(new)] => new.saturating_sub(old),
            [Some(_), None] => u64::MAX,
            [None, _] => 0,
        }
    }
}

impl Store {
    /// Compares two of the plan's bots, the old one first, on the matches that both have played.
    pub fn comparison(&self, bots: [usize; 2]) -> Result<Comparison, StoreError> {
        let (mut pairs, mut waiting) = (Vec::new(), [None; 2]);
        self.for_each_result(|result| {
            if let Some(side) = bots.iter().position(|&bot| bot == result.key.bot) {
                waiting[side] = Some(result);
            }
            if let [Some(old), Some(new)] = waiting
                && (old.key.maze, old.key.seed) == (new.key.maze, new.key.seed)
            {
                pairs.push([old, new]);
                waiting = [None; 2];
            }
            Ok::<_, StoreError>(())
        })?;
        Ok(Comparison::of(&pairs, self.plan().mazes.len()))
    }
}

impl Comparison {
    /// For pairs of matches, the old bot's first, on a plan of this many mazes.
    pub fn of(pairs: &[[MatchResult; 2]], mazes: usize) -> Self {
        // A bot that fails the hard mazes must not seem to score better, so means are of `both` alone.
        let [mut each, mut both] = [(); 2].map(|()| vec![vec![Tally::default(); 2]; mazes]);
        for pair in pairs {
            let (maze, scores) = (pair[OLD].key.maze, pair.map(|result| result.score()));
            for (side, score) in scores.iter().enumerate() {
                let Some(score) = score else { continue };
                let tally = Tally {
                    finished: 1,
                    excess: score.sixtieths(),
                };
                each[maze][side] += tally;
                if scores.iter().all(Option::is_some) {
                    both[maze][side] += tally;
                }
            }
        }
        let total = |tallies: &[Vec<Tally>], side: usize| {
            let mut sum = Tally::default();
            tallies.iter().for_each(|maze| sum += maze[side]);
            sum
        };
        let finished = [OLD, NEW].map(|side| total(&each, side).finished);
        let means = [OLD, NEW].map(|side| total(&both, side).mean());
        let interval = Resampled::new(&both).lead(OLD, NEW);

        let sign = |gap: Option<Interval>| match gap {
            Some(gap) if gap.low > 0.0 => Ordering::Greater,
            Some(gap) if gap.high < 0.0 => Ordering::Less,
            _ => Ordering::Equal,
        };
        let finishes = sign(Resampled::new(&each).more_finished(NEW, OLD));
        let verdict = match (finishes, sign(interval)) {
            _ if pairs.iter().all(|[old, new]| old.score() == new.score()) => Verdict::Same,
            (Ordering::Greater, _) => Verdict::Better,
            (Ordering::Less, _) => Verdict::Worse,
            (_, Ordering::Less) if finished[NEW] >= finished[OLD] => Verdict::Better,
            (_, Ordering::Greater) if finished[NEW] <= finished[OLD] => Verdict::Worse,
            _ => Verdict::Unclear,
        };

        let mut losses: Vec<_> = pairs.iter().map(|&pair| Loss(pair)).collect();
        losses.sort_by_key(|loss| Reverse(loss.size()));
        let mut is_listed = vec![false; mazes];
        losses.retain(|loss| {
            loss.size() > 0 && !std::mem::replace(&mut is_listed[loss.0[OLD].key.maze], true)
        });
        Self {
            verdict,
            matches: pairs.len() as u64,
            finished,
            paired: total(&both, OLD).finished,
            difference: means[NEW].zip(means[OLD]).map(|(new, old)| new - old),
            interval,
            losses,
        }
    }
}

#[cfg(test)]
mod tests {
    use mazeref_protocol::Outcome;
    use mazeref_record::Totals;

    use super::*;
    use crate::Key;

    /// Each pair is the race steps on one maze, and 0 is a crash.
    fn of(races: impl IntoIterator<Item = [u32; 2]>) -> Comparison {
        let result = |maze, race| MatchResult {
            key: Key {
                seed: 0,
                maze,
                bot: 0,
            },
            outcome: if race > 0 {
                Outcome::Finished
            } else {
                Outcome::Crashed
            },
            totals: Totals {
                score: (race > 0).then(|| Score::new(0, race)),
                ..Totals::default()
            },
        };
        let pairs = races.into_iter().enumerate();
        let pairs: Vec<_> = pairs
            .map(|(maze, races)| races.map(|race| result(maze, race)))
            .collect();
        Comparison::of(&pairs, pairs.len())
    }

    #[test]
    fn a_small_steady_gain_shows_through_a_wide_spread() {
        let gain = of((1..=20).map(|n| [10 * n + 1, 10 * n]));
        assert_eq!(
            (gain.verdict, gain.difference),
            (Verdict::Better, Some(-1.0))
        );
        assert_eq!(
            of((1..=20).map(|n| [10 * n, 10 * n + 1])).verdict,
            Verdict::Worse
        );
    }

    #[test]
    fn equal_scores_are_the_same_and_scores_that_cancel_are_unclear() {
        assert_eq!(of([[5, 5], [0, 0], [9, 9]]).verdict, Verdict::Same);
        assert_eq!(of([[5, 9], [9, 5], [7, 7]]).verdict, Verdict::Unclear);
        assert_eq!(of([[5, 9]]).verdict, Verdict::Unclear);
    }

    #[test]
    fn failing_the_hard_mazes_is_no_gain() {
        let quitter = of((1..=20).map(|n| [n + 1, if n > 10 { 0 } else { n }]));
        assert_eq!(
            (quitter.verdict, quitter.difference),
            (Verdict::Worse, Some(-1.0))
        );
        assert_eq!(
            of((1..=20).map(|n| [n + 1, n % 20])).verdict,
            Verdict::Unclear
        );
    }

    #[test]
    fn the_worst_loss_comes_first() {
        let losses = of([[5, 6], [5, 4], [5, 0], [5, 9], [0, 9]]).losses;
        let mazes: Vec<_> = losses.iter().map(|loss| loss.0[NEW].key.maze).collect();
        assert_eq!(mazes, [2, 3, 0]);
    }
}

//! Who is best, and how sure that is.

mod bootstrap;
mod comparison;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use mazeref_protocol::Outcome;
use mazeref_rules::Score;

use crate::{MatchResult, Plan, Store, StoreError};
pub use bootstrap::Interval;
use bootstrap::{Resampled, Tally};
pub use comparison::{Comparison, Loss, Verdict};

/// The bots of a tournament, best first.
#[derive(Clone, Debug, PartialEq)]
pub struct Standings {
    /// By matches finished, then by mean score over the best race, then by name.
    pub rows: Vec<Standing>,
    /// The matches that they rest on. Fewer than the plan's size, and they are provisional.
    pub matches: usize,
}

/// One bot's line in the standings. The means are over its finished matches.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Standing {
    /// From 1. Bots that are exactly level share a rank.
    pub rank: usize,
    /// An index into [`Plan::bots`].
    pub bot: usize,
    /// Matches played.
    pub matches: u32,
    /// Matches finished.
    pub finished: u32,
    /// Matches in which no bot scored better on that maze with that seed.
    pub wins: u32,
    /// The other matches, by outcome.
    pub failures: BTreeMap<Outcome, u32>,
    /// The mean score.
    pub mean_score: Option<f64>,
    /// The mean of the score minus the maze's best race.
    pub mean_over_optimal: Option<f64>,
    /// A 95% interval for that mean. It takes two finished mazes.
    pub interval: Option<Interval>,
    /// The data cannot tell this bot from the next one down.
    pub close_to_next: bool,
}

impl Standings {
    /// For matches of this plan that are stored in several places.
    pub fn of(plan: &Plan, mut results: Vec<MatchResult>) -> Self {
        results.sort_by_key(|result| result.key);
        let mut counter = Counter::new(plan);
        results.into_iter().for_each(|result| counter.add(result));
        counter.finish()
    }
}

impl Store {
    /// Works out the standings from the matches stored so far.
    pub fn standings(&self) -> Result<Standings, StoreError> {
        let mut counter = Counter::new(self.plan());
        self.for_each_result(|result| {
            counter.add(result);
            Ok::<_, StoreError>(())
        })?;
        Ok(counter.finish())
    }
}

/// Sums are kept in sixtieths, so that no order of adding can change them.
struct Counter<'a> {
    plan: &'a Plan,
    rows: Vec<Standing>,
    /// For each bot: the sum of its scores, and of their excess over the best race.
    sums: Vec<(u64, u64)>,
    /// For each maze, a tally for each bot.
    tallies: Vec<Vec<Tally>>,
    /// The matches so far on the current maze and seed.
    round: Vec<MatchResult>,
}

impl<'a> Counter<'a> {
    fn new(plan: &'a Plan) -> Self {
        let bots = plan.bots.len();
        Self {
            plan,
            rows: (0..bots)
                .map(|bot| Standing {
                    bot,
                    ..Standing::default()
                })
                .collect(),
            sums: vec![(0, 0); bots],
            tallies: vec![vec![Tally::default(); bots]; plan.mazes.len()],
            round: Vec::new(),
        }
    }

    /// Takes results in the order of their keys.
    fn add(&mut self, result: MatchResult) {
        let key = result.key;
        if self
            .round
            .last()
            .is_some_and(|last| (last.key.seed, last.key.maze) != (key.seed, key.maze))
        {
            self.award_wins();
        }
        self.round.push(result);
        let row = &mut self.rows[key.bot];
        row.matches += 1;
        let Some(score) = result.score() else {
            *row.failures.entry(result.outcome).or_default() += 1;
            return;
        };
        let best = self.plan.optimum(key.maze);
        let excess = score.sixtieths().saturating_sub(best.sixtieths());
        row.finished += 1;
        self.sums[key.bot].0 += score.sixtieths();
        self.sums[key.bot].1 += excess;
        self.tallies[key.maze][key.bot] += Tally {
            finished: 1,
            excess,
        };
    }

    fn award_wins(&mut self) {
        let best = self.round.iter().filter_map(MatchResult::score).min();
        for result in self.round.drain(..) {
            self.rows[result.key.bot].wins += u32::from(best.is_some() && result.score() == best);
        }
    }

    fn finish(mut self) -> Standings {
        self.award_wins();
        let Self {
            mut rows,
            sums,
            tallies,
            ..
        } = self;
        // With as many finished, the smaller sum is the smaller mean.
        let merit = |row: &Standing| (Reverse(row.finished), sums[row.bot].1);
        rows.sort_by_key(merit);
        let resampled = Resampled::new(&tallies);
        for place in 0..rows.len() {
            let rank = rows.partition_point(|row| merit(row) < merit(&rows[place])) + 1;
            let next = rows.get(place + 1).map(|next| next.bot);
            let row = &mut rows[place];
            let mean = |sum| Score::mean(sum, row.finished.into());
            (row.mean_score, row.mean_over_optimal) =
                (mean(sums[row.bot].0), mean(sums[row.bot].1));
            row.rank = rank;
            row.interval = resampled.interval(row.bot);
            row.close_to_next = next.is_some_and(|next| !resampled.is_better(row.bot, next));
        }
        let matches = rows.iter().map(|row| row.matches as usize).sum();
        Standings { rows, matches }
    }
}

#[cfg(test)]
mod tests {
    use mazeref_maze::Maze;
    use mazeref_record::Totals;
    use mazeref_referee::NamedMaze;

    use super::*;
    use crate::{Entry, Key, Terms};

    /// Each row is a maze whose best race is 1, with each bot's race steps there; 0 is a crash.
    fn standings(races: &[[u32; 4]]) -> Vec<Standing> {
        let terms = Terms {
            repeats: 1,
            ..Terms::default()
        };
        let bots = ["a", "b", "c", "d"].map(|name| Entry {
            name: name.into(),
            ..Entry::default()
        });
        let mazes = (0..races.len()).map(|n| NamedMaze {
            name: n.to_string(),
            maze: Maze::walled(1, 1).unwrap(),
        });
        let plan = Plan::new(terms, bots.into(), mazes.collect()).unwrap();
        let mut counter = Counter::new(&plan);
        for (maze, row) in races.iter().enumerate() {
            for (bot, &race) in row.iter().enumerate() {
                counter.add(MatchResult {
                    key: Key { seed: 0, maze, bot },
                    outcome: if race > 0 {
                        Outcome::Finished
                    } else {
                        Outcome::Crashed
                    },
                    totals: Totals {
                        score: (race > 0).then(|| Score::new(15, race)),
                        ..Totals::default()
                    },
                });
            }
        }
        counter.finish().rows
    }

    #[test]
    fn finishing_comes_before_the_mean_and_level_bots_share_a_rank() {
        let rows = standings(&[[1, 5, 3, 3], [0, 5, 4, 4], [0, 0, 0, 0]]);
        let lines: Vec<_> = rows
            .iter()
            .map(|row| (row.bot, row.rank, row.finished, row.wins))
            .collect();
        assert_eq!(
            lines,
            [(2, 1, 2, 1), (3, 1, 2, 1), (1, 3, 2, 0), (0, 4, 1, 1)]
        );
        assert_eq!(
            (rows[0].mean_score, rows[0].mean_over_optimal),
            (Some(4.0), Some(3.0))
        );
        assert_eq!(rows[3].failures, BTreeMap::from([(Outcome::Crashed, 2)]));
        assert_eq!(rows[3].interval, None);
    }

    #[test]
    fn pairing_tells_apart_bots_whose_intervals_overlap() {
        // b is always one step behind a; c is now ahead of b and now behind; d never finishes.
        let races: Vec<_> = (1..=9)
            .map(|n| [10 * n, 10 * n + 1, 10 * n - 3 + n % 2 * 8, 0])
            .collect();
        let rows = standings(&races);
        assert!(rows[0].interval.unwrap().high > rows[1].interval.unwrap().low);
        let close: Vec<_> = rows
            .iter()
            .map(|row| (row.bot, row.close_to_next))
            .collect();
        assert_eq!(close, [(0, false), (1, true), (2, false), (3, false)]);
    }
}

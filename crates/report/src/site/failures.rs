//! The failed matches: a count for each bot and outcome, and a few examples of each.

use std::collections::{BTreeMap, BTreeSet};

use mazeref_protocol::Outcome;

use super::{MatchKey, MatchResult};

const MOST_KINDS: usize = 200;
const EXAMPLES: usize = 3;

#[derive(Default)]
pub(super) struct Failures {
    pub(super) count: u64,
    /// By the bot's place in the standings. Past the limit, the lowest bots are left out.
    pub(super) kinds: BTreeMap<(usize, Outcome), Kind>,
}

/// The matches that one bot failed in one way.
#[derive(Default)]
pub(super) struct Kind {
    pub(super) count: u64,
    pub(super) examples: BTreeSet<MatchKey>,
}

impl Failures {
    pub(super) fn add(&mut self, result: &MatchResult) {
        if result.outcome == Outcome::Finished || result.is_misfit {
            return;
        }
        self.count += 1;
        let kind = self
            .kinds
            .entry((result.key.bot, result.outcome))
            .or_default();
        kind.count += 1;
        kind.examples.insert(result.key);
        if kind.examples.len() > EXAMPLES {
            kind.examples.pop_last();
        }
        if self.kinds.len() > MOST_KINDS {
            self.kinds.pop_last();
        }
    }

    /// The failures that are in none of the kinds kept.
    pub(super) fn left_out(&self) -> u64 {
        self.count - self.kinds.values().map(|kind| kind.count).sum::<u64>()
    }

    /// The first of every kind, then the second, and so on.
    pub(super) fn examples(&self) -> Vec<MatchKey> {
        let nth = |n| {
            self.kinds
                .values()
                .filter_map(move |kind| kind.examples.iter().nth(n))
        };
        (0..EXAMPLES).flat_map(nth).copied().collect()
    }
}

impl Kind {
    /// The failures of this kind that are not among its examples.
    pub(super) fn left_out(&self) -> u64 {
        self.count - self.examples.len() as u64
    }
}

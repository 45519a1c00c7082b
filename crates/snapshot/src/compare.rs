//! How a match differs from its snapshot.

use std::cmp::Ordering;

use serde::Serialize;

use crate::text::condition_keys;
use crate::{Finding, Snapshot};

/// Where two matches part.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Difference {
    /// The first step that differs, from 1.
    pub(crate) step: usize,
    /// That step's line before, unless the match had ended.
    pub(crate) before: Option<String>,
    /// That step's line now, unless the match has ended.
    pub(crate) after: Option<String>,
    /// What it did to the score.
    #[serde(skip)]
    pub(crate) finding: Finding,
    /// The conditions that changed too, and so may be the cause.
    pub(crate) conditions: Vec<String>,
}

impl Snapshot {
    /// How `now` differs from this snapshot, if it does.
    pub(crate) fn compare(&self, now: &Self) -> Option<Difference> {
        let pairs = self.steps.iter().zip(&now.steps);
        let alike = pairs
            .take_while(|(a, b)| a.split_whitespace().eq(b.split_whitespace()))
            .count();
        let [before, after] = [self, now].map(|snapshot| snapshot.steps.get(alike).cloned());
        let (was, is) = (&self.header, &now.header);
        if before.is_none() && after.is_none() && was.ending == is.ending {
            return None;
        }
        let conditions = condition_keys(is.rules)
            .into_iter()
            .zip(was.conditions.iter().zip(&is.conditions));
        let conditions = conditions
            .filter(|(_, (was, is))| was != is)
            .map(|(key, (was, is))| format!("the {key} was {was}, and is {is}"));
        Some(Difference {
            step: alike + 1,
            before,
            after,
            finding: match is.ending.cost().total_cmp(&was.ending.cost()) {
                _ if was.layout() != is.layout() => Finding::ChangedMaze,
                // Scores under different rules do not compare, so this must not pass for progress.
                _ if was.rules != is.rules => Finding::Worse,
                Ordering::Less => Finding::Better,
                Ordering::Equal => Finding::Different,
                Ordering::Greater => Finding::Worse,
            },
            conditions: match was.rules == is.rules {
                true => conditions.collect(),
                false => vec![format!(
                    "the rules were {}, and are {}",
                    was.rules, is.rules
                )],
            },
        })
    }
}

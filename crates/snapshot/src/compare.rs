//! How a match differs from its snapshot.

use std::cmp::Ordering;

use crate::Snapshot;
use crate::text::CONDITIONS;

/// What a difference did to the score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// A lower score, or a finish where there was none.
    Better,
    /// A higher score, or no finish where there was one.
    Worse,
    /// Other play, to the same score.
    Level,
    /// The maze itself is different, so the scores say nothing of the bot.
    OtherMaze,
}

/// Where two matches part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference<'a> {
    /// The first step that differs, from 1.
    pub step: usize,
    /// That step's line before, unless the match had ended.
    pub before: Option<&'a str>,
    /// That step's line now, unless the match has ended.
    pub after: Option<&'a str>,
    /// What it did to the score.
    pub verdict: Verdict,
    /// The conditions that changed too, and so may be the cause.
    pub conditions: Vec<String>,
}

impl Snapshot {
    /// How `now` differs from this snapshot, if it does.
    pub fn compare<'a>(&'a self, now: &'a Self) -> Option<Difference<'a>> {
        let pairs = self.steps.iter().zip(&now.steps);
        let alike = pairs
            .take_while(|(a, b)| a.split_whitespace().eq(b.split_whitespace()))
            .count();
        let [before, after] =
            [self, now].map(|snapshot| snapshot.steps.get(alike).map(String::as_str));
        if before.or(after).is_none() && (&self.outcome, self.score) == (&now.outcome, now.score) {
            return None;
        }
        let cost = |snapshot: &Self| snapshot.score.unwrap_or(f64::INFINITY);
        let conditions = CONDITIONS
            .iter()
            .zip(self.conditions.iter().zip(&now.conditions));
        Some(Difference {
            step: alike + 1,
            before,
            after,
            verdict: match cost(now).total_cmp(&cost(self)) {
                _ if self.conditions[0] != now.conditions[0] => Verdict::OtherMaze,
                Ordering::Less => Verdict::Better,
                Ordering::Equal => Verdict::Level,
                Ordering::Greater => Verdict::Worse,
            },
            conditions: conditions
                .filter(|(_, (was, is))| was != is)
                .map(|(key, (was, is))| format!("the {key} was {was}, and is {is}"))
                .collect(),
        })
    }
}

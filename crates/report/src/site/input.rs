//! What a site is made from. These are plain values, so that a test needs no store.

use mazeref_protocol::Outcome;
use mazeref_rules::{Rules, Score};

/// One bot's line in the standings.
#[derive(Clone, Debug)]
pub(super) struct Standing {
    /// Counts from 1.
    pub(super) rank: usize,
    /// The bot's name.
    pub(super) bot: String,
    /// Its entry, if that is not also its name.
    pub(super) entry: Option<String>,
    /// The matches that it played.
    pub(super) matches: u32,
    /// Those that it finished.
    pub(super) finished: u32,
    /// Those in which no bot scored better.
    pub(super) wins: u32,
    /// Over its finished matches.
    pub(super) mean_score: Option<f64>,
    /// The mean of the score minus the best race, over its finished matches.
    pub(super) mean_over_optimal: Option<f64>,
    /// The 95% interval of that mean.
    pub(super) interval: Option<[f64; 2]>,
    /// Whether the data cannot tell it from the bot on the next line.
    pub(super) close_to_next: bool,
}

/// One of the tournament's mazes.
#[derive(Clone, Debug)]
pub(super) struct SiteMaze {
    /// The maze's name.
    pub(super) name: String,
    /// The rules that it is played under.
    pub(super) rules: Rules,
    /// Its columns.
    pub(super) width: u16,
    /// Its rows.
    pub(super) height: u16,
    /// The score of the best race that it allows.
    pub(super) optimum: Score,
}

/// Which match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct MatchKey {
    /// An index into the standings.
    pub(super) bot: usize,
    /// An index into the mazes.
    pub(super) maze: usize,
    /// The seed that the bot was given, which tells repeats apart.
    pub(super) seed: u32,
}

/// How one match went.
#[derive(Clone, Copy, Debug)]
pub(super) struct MatchResult {
    /// Which match.
    pub(super) key: MatchKey,
    /// Why it ended.
    pub(super) outcome: Outcome,
    /// The bot could not play the maze by its nature.
    pub(super) is_misfit: bool,
    /// Only a finished match has one.
    pub(super) score: Option<Score>,
}

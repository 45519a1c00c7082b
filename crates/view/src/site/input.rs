//! What a site is made from. These are plain values, so that this crate knows nothing of stores.

use mazeref_protocol::Outcome;
use mazeref_rules::Score;

/// One bot's line in the standings.
#[derive(Clone, Debug)]
pub struct Standing {
    /// Counts from 1.
    pub rank: usize,
    /// The bot's name.
    pub bot: String,
    /// The matches that it played.
    pub matches: u32,
    /// Those that it finished.
    pub finished: u32,
    /// Those in which no bot scored better.
    pub wins: u32,
    /// Over its finished matches.
    pub mean_score: Option<f64>,
    /// The mean of the score minus the best race, over its finished matches.
    pub mean_over_optimal: Option<f64>,
    /// The 95% interval of that mean.
    pub interval: Option<[f64; 2]>,
    /// Whether the data cannot tell it from the bot on the next line.
    pub close_to_next: bool,
}

/// One of the tournament's mazes.
#[derive(Clone, Debug)]
pub struct SiteMaze {
    /// The maze's name.
    pub name: String,
    /// Its columns.
    pub width: u16,
    /// Its rows.
    pub height: u16,
    /// The fewest steps that a race can take.
    pub optimal_race_steps: u32,
}

/// Which match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MatchKey {
    /// An index into the standings.
    pub bot: usize,
    /// An index into the mazes.
    pub maze: usize,
    /// The seed that the bot was given, which tells repeats apart.
    pub seed: u32,
}

/// How one match went.
#[derive(Clone, Copy, Debug)]
pub struct MatchResult {
    /// Which match.
    pub key: MatchKey,
    /// Why it ended.
    pub outcome: Outcome,
    /// Only a finished match has one.
    pub score: Option<Score>,
}

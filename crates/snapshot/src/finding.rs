//! What a comparison can find, and which findings pass.

use serde::Serialize;

/// What is to be done about a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Any fails.
    Check,
    /// One that does not make a score worse passes.
    OnlyWorse,
    /// The new play is stored.
    Update,
}

/// What became of one maze.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Finding {
    /// A lower score, or a finish where there was none.
    Better,
    Worse,
    Same,
    /// Other play, to the same score.
    Different,
    /// The maze itself is different, so the scores say nothing of the bot.
    ChangedMaze,
    Missing,
    /// Missing, and so stored.
    New,
    Failed,
    NotDeterministic,
}

impl Finding {
    pub(crate) const ALL: [Self; 9] = [
        Self::Better,
        Self::Worse,
        Self::Same,
        Self::Different,
        Self::ChangedMaze,
        Self::Missing,
        Self::New,
        Self::Failed,
        Self::NotDeterministic,
    ];

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Better => "better",
            Self::Worse => "worse",
            Self::Same => "same",
            Self::Different => "different with the same score",
            Self::ChangedMaze => "on a changed maze",
            Self::Missing => "missing",
            Self::New => "new",
            Self::Failed => "failed",
            Self::NotDeterministic => "not deterministic",
        }
    }

    pub(crate) fn passes(self, mode: Mode) -> bool {
        match self {
            Self::Same | Self::New => true,
            Self::Better | Self::Different => mode != Mode::Check,
            Self::Worse | Self::ChangedMaze => mode == Mode::Update,
            Self::Missing | Self::Failed | Self::NotDeterministic => false,
        }
    }
}

//! What a comparison can find, and which findings pass.

use super::Args;

/// What became of one maze.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Finding {
    Better,
    Worse,
    Same,
    Level,
    OtherMaze,
    Missing,
    Failed,
    Erratic,
}

impl Finding {
    pub(super) fn words(self, updating: bool) -> &'static str {
        match self {
            Self::Better => "better",
            Self::Worse => "worse",
            Self::Same => "same",
            Self::Level => "different with the same score",
            Self::OtherMaze => "on a changed maze",
            Self::Missing if updating => "new",
            Self::Missing => "missing",
            Self::Failed => "failed",
            Self::Erratic => "not deterministic",
        }
    }

    pub(super) fn passes(self, args: &Args) -> bool {
        match self {
            Self::Same => true,
            Self::Better | Self::Level => args.update || args.only_worse,
            Self::Worse | Self::OtherMaze | Self::Missing => args.update,
            Self::Failed | Self::Erratic => false,
        }
    }
}

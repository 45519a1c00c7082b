//! The checks, and what each can find.

/// One thing that a bot must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Check {
    /// A word or two.
    pub name: &'static str,
    /// What a good bot does.
    pub demand: &'static str,
}

/// How a check came out. Its texts quote the bot: escape them to show them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The bot did as it should.
    Passed,
    /// The rules allow what it did, but its author would want to know.
    Warning(String),
    /// What happened, then indented evidence and help.
    Failed(String),
    /// An earlier failure is in the way.
    NotRun,
}

impl Verdict {
    /// `pass`, `warn`, `fail` or `skip`.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Passed => "pass",
            Self::Warning(_) => "warn",
            Self::Failed(_) => "fail",
            Self::NotRun => "skip",
        }
    }

    /// What there is to say of it.
    pub fn detail(&self) -> Option<&str> {
        match self {
            Self::Warning(detail) | Self::Failed(detail) => Some(detail),
            Self::Passed | Self::NotRun => None,
        }
    }

    pub(crate) fn failed(what: String, help: &str) -> Self {
        Self::Failed(format!("{what}\n  help: {help}"))
    }

    pub(crate) fn warning(what: String, help: &str) -> Self {
        Self::Warning(format!("{what}\n  help: {help}"))
    }
}

pub(crate) const LAUNCH: Check = Check {
    name: "launch",
    demand: "builds and starts",
};
pub(crate) const HANDSHAKE: Check = Check {
    name: "handshake",
    demand: "answers `start` with `ready`",
};
pub(crate) const FLUSHING: Check = Check {
    name: "flushing",
    demand: "sends each reply at once",
};
pub(crate) const CLEAN_STDOUT: Check = Check {
    name: "clean stdout",
    demand: "writes one reply for each message, and nothing else",
};
pub(crate) const EVERY_STEP: Check = Check {
    name: "every step",
    demand: "answers each `sense` within the limits",
};
pub(crate) const VALID_MOVES: Check = Check {
    name: "valid moves",
    demand: "keeps to the rules",
};
pub(crate) const SAME_SEED: Check = Check {
    name: "same seed",
    demand: "plays the same match for the same seed",
};
pub(crate) const UNKNOWN_FIELDS: Check = Check {
    name: "unknown fields",
    demand: "ignores fields that it does not know",
};
pub(crate) const OTHER_MAZES: Check = Check {
    name: "other mazes",
    demand: "copes with other sizes and goals",
};
pub(crate) const EXIT_AFTER_END: Check = Check {
    name: "exit after end",
    demand: "exits promptly after `end`",
};
pub(crate) const END_OF_INPUT: Check = Check {
    name: "end of input",
    demand: "exits promptly when stdin closes",
};

/// In the order that they are shown.
pub(crate) const ALL: [Check; 11] = [
    LAUNCH,
    HANDSHAKE,
    FLUSHING,
    CLEAN_STDOUT,
    EVERY_STEP,
    VALID_MOVES,
    SAME_SEED,
    UNKNOWN_FIELDS,
    OTHER_MAZES,
    EXIT_AFTER_END,
    END_OF_INPUT,
];

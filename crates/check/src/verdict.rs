//! What a check is, and what it can find.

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

    /// Whether the bot may go on as it is.
    pub fn is_met(&self) -> bool {
        matches!(self, Self::Passed | Self::Warning(_))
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

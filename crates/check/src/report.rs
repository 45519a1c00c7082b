//! The checks, and what each can find.

/// One thing that a bot must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Check {
    /// A word or two.
    pub name: &'static str,
    /// What a good bot does.
    pub demand: &'static str,
    cure: &'static str,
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

impl Check {
    pub(crate) fn failed(self, what: impl AsRef<str>) -> Verdict {
        Verdict::Failed(self.with_cure(what.as_ref()))
    }

    pub(crate) fn warning(self, what: impl AsRef<str>) -> Verdict {
        Verdict::Warning(self.with_cure(what.as_ref()))
    }

    fn with_cure(self, what: &str) -> String {
        format!("{what}\n  help: {}", self.cure)
    }
}

pub(crate) const LAUNCH: Check = Check {
    name: "launch",
    demand: "builds and starts",
    // The loader and the process each name their own.
    cure: "",
};
pub(crate) const HANDSHAKE: Check = Check {
    name: "handshake",
    demand: "answers `start` with `ready`",
    cure: r#"read one line, then print {"type":"ready"} and a newline, and flush stdout"#,
};
pub(crate) const FLUSHING: Check = Check {
    name: "flushing",
    demand: "sends each reply at once",
    cure: "read one line at a time, end each reply with a newline, and flush stdout",
};
pub(crate) const CLEAN_STDOUT: Check = Check {
    name: "clean stdout",
    demand: "writes one reply for each message, and nothing else",
    cure: "stdout carries the protocol, one JSON object a line; print debugging text to stderr",
};
pub(crate) const EVERY_STEP: Check = Check {
    name: "every step",
    demand: "answers each `sense` within the limits",
    cure: "keep reading and answering until `end`; `mazeref run --stderr` shows the bot's log",
};
pub(crate) const VALID_MOVES: Check = Check {
    name: "valid moves",
    demand: "keeps to the rules",
    cure: "send {\"type\":\"move\",\"rotation\":R,\"movement\":M}, with R one of -90, 0 and 90, \
           and M a whole number from -3 to 3 that stops short of a wall; send \
           {\"type\":\"reset\"} once, after the goal",
};
pub(crate) const SAME_SEED: Check = Check {
    name: "same seed",
    demand: "plays the same match for the same seed",
    cure: "seed all randomness from `seed` in `start`, and let neither the clock nor the order \
           of a hash table decide a move",
};
pub(crate) const UNKNOWN_FIELDS: Check = Check {
    name: "unknown fields",
    demand: "ignores fields that it does not know",
    cure: "find fields by name and pass over the rest, since later versions may add some",
};
pub(crate) const OTHER_MAZES: Check = Check {
    name: "other mazes",
    demand: "copes with other sizes and goals",
    cure: "take `width`, `height`, `start` and `goal` from the `start` message",
};
pub(crate) const EXIT_AFTER_END: Check = Check {
    name: "exit after end",
    demand: "exits promptly after `end`",
    cure: "leave the loop at `end`, and wait for no timer, thread or child",
};
pub(crate) const END_OF_INPUT: Check = Check {
    name: "end of input",
    demand: "exits promptly when stdin closes",
    cure: "leave the loop when reading gives end of input, even if no `end` has come",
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

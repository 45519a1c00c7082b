//! The checks for a bot under Udacity's rules.

use crate::verdict::Check;
pub(super) use crate::verdict::LAUNCH;

pub(super) const HANDSHAKE: Check = Check {
    name: "handshake",
    demand: "answers `start` with `ready`",
};
pub(super) const FLUSHING: Check = Check {
    name: "flushing",
    demand: "sends each reply at once",
};
pub(super) const CLEAN_STDOUT: Check = Check {
    name: "clean stdout",
    demand: "writes one reply for each message, and nothing else",
};
pub(super) const EVERY_STEP: Check = Check {
    name: "every step",
    demand: "answers each `sense` within the limits",
};
pub(super) const VALID_MOVES: Check = Check {
    name: "valid moves",
    demand: "keeps to the rules",
};
pub(super) const SAME_SEED: Check = Check {
    name: "same seed",
    demand: "plays the same match for the same seed",
};
pub(super) const UNKNOWN_FIELDS: Check = Check {
    name: "unknown fields",
    demand: "ignores fields that it does not know",
};
pub(super) const OTHER_MAZES: Check = Check {
    name: "other mazes",
    demand: "copes with other sizes and goals",
};
pub(super) const EXIT_AFTER_END: Check = Check {
    name: "exit after end",
    demand: "exits promptly after `end`",
};
pub(super) const END_OF_INPUT: Check = Check {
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

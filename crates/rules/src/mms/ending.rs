//! How a match ends. mms leaves that to the person who is watching, so these rules are mazeref's.

use mazeref_protocol::Outcome;
use serde::{Deserialize, Serialize};

use super::Step;

/// The greatest limit on the total cost. Twice the total then still fits 32 bits.
pub const MAX_COST: u32 = 1_000_000_000;
/// The replies in a row that may bring no move or turn.
pub const MAX_IDLE: u32 = 10_000;
/// The moves and turns of a match, however much it may cost.
pub const MAX_MOVES: u32 = 2_000_000;

/// What ended a match, which says nothing of whether the mouse had reached the goal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// The mouse exited with status 0.
    Exited,
    /// It exited in any other way, or closed its stdout.
    Crashed,
    /// Its total effective distance plus turns passed the limit.
    MaxCost,
    /// It had [`MAX_IDLE`] replies without a move or a turn.
    Idle,
    /// It made [`MAX_MOVES`] moves and turns.
    MaxMoves,
    /// It passed a time limit.
    Timeout,
    /// It passed the memory limit.
    MemoryLimit,
    /// It never began.
    #[default]
    LaunchFailed,
}

impl Ending {
    /// The outcome for a mouse that has stopped in the goal, or has not.
    pub fn outcome(self, is_solved: bool) -> Outcome {
        match self {
            Self::MemoryLimit => Outcome::MemoryLimit,
            _ if is_solved => Outcome::Finished,
            Self::Exited | Self::Crashed => Outcome::Crashed,
            Self::MaxCost | Self::Idle | Self::MaxMoves => Outcome::OutOfSteps,
            Self::Timeout => Outcome::Timeout,
            Self::LaunchFailed => Outcome::LaunchFailed,
        }
    }

    /// Whether it follows from the mouse's commands alone.
    pub fn is_by_the_rules(self) -> bool {
        matches!(self, Self::MaxCost | Self::Idle | Self::MaxMoves)
    }
}

/// Ends the match of a mouse that never stops.
#[derive(Clone, Debug)]
pub struct Bounds {
    max_cost: f64,
    idle: u32,
    moves: u32,
}

impl Bounds {
    /// Before the first command.
    pub fn new(max_cost: u32) -> Self {
        Self {
            max_cost: max_cost.into(),
            idle: 0,
            moves: 0,
        }
    }

    /// Counts a reply, with its step if it was to an action. Tells whether that was the last.
    pub fn count(&mut self, step: Option<&Step>) -> Option<Ending> {
        let Some(step) = step.filter(|step| step.is_progress()) else {
            self.idle += 1;
            return (self.idle >= MAX_IDLE).then_some(Ending::Idle);
        };
        (self.idle, self.moves) = (0, self.moves + 1);
        if f64::from(step.stats.total.cost()) > self.max_cost {
            return Some(Ending::MaxCost);
        }
        (self.moves >= MAX_MOVES).then_some(Ending::MaxMoves)
    }
}

//! The ways in which a match goes wrong. `advice` puts them into words.

use std::fmt;

use mazeref_process::Fault;
use mazeref_protocol::Outcome;
use mazeref_protocol::referee::DecodeError;

/// The reply that the referee was waiting for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Awaited {
    /// `None` for the reply to `start`.
    pub(crate) step: Option<u32>,
    /// The limit that would run out first.
    pub(crate) limit: TimeLimit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimeLimit {
    Startup,
    Move,
    Total,
}

#[derive(Debug)]
pub(crate) enum Failure {
    Process(Awaited, Fault),
    Line(Awaited, DecodeError, String),
    /// A line after the last step's reply.
    Surplus(String),
    /// Too brief to be stopped, and seen only after the bot had gone.
    PeakMemory,
    OutOfSteps,
}

/// The kinds of bad manners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lapse {
    /// It could not be started.
    Launch,
    /// It wrote something that was never meant as the reply.
    Noise,
    /// It meant to reply, and got it wrong.
    WrongReply,
    /// Its reply lacked a newline when the time ran out.
    UnendedLine,
    /// It had written nothing when the time ran out.
    Silence,
    /// It ended, or passed a limit other than time.
    Stopped,
}

impl Failure {
    pub(crate) fn outcome(&self) -> Outcome {
        match self {
            Self::OutOfSteps => Outcome::OutOfSteps,
            Self::PeakMemory => Outcome::MemoryLimit,
            Self::Line(..) | Self::Surplus(_) => Outcome::ProtocolError,
            Self::Process(_, fault) => match fault {
                Fault::Timeout { .. } => Outcome::Timeout,
                Fault::TooLong { .. } | Fault::NotUtf8 { .. } => Outcome::ProtocolError,
                Fault::Memory { .. } | Fault::Tasks { .. } | Fault::Scratch { .. } => {
                    Outcome::MemoryLimit
                }
                Fault::Exited(_) | Fault::ClosedOutput | Fault::Io(_) => Outcome::Crashed,
            },
        }
    }

    pub(crate) fn lapse(&self) -> Option<Lapse> {
        Some(match self {
            Self::OutOfSteps => return None,
            Self::Line(_, DecodeError::NotJson | DecodeError::NotObject, _)
            | Self::Process(_, Fault::TooLong { .. } | Fault::NotUtf8 { .. })
            | Self::Surplus(_) => Lapse::Noise,
            Self::Line(..) => Lapse::WrongReply,
            Self::Process(_, Fault::Timeout { waiting, .. }) if waiting.is_empty() => {
                Lapse::Silence
            }
            Self::Process(_, Fault::Timeout { .. }) => Lapse::UnendedLine,
            Self::Process(..) | Self::PeakMemory => Lapse::Stopped,
        })
    }
}

/// The request, as a message names it.
impl fmt::Display for Awaited {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.step {
            Some(step) => write!(f, "step {step}"),
            None => f.write_str("`start`"),
        }
    }
}

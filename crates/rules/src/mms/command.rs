//! The lines that get a reply, and those replies. Each is displayed as it is sent.

use std::fmt;
use std::str::FromStr;

use super::{Figure, Side, Stat, Turn};

/// A line that gets a reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// The number of columns.
    MazeWidth,
    /// The number of rows.
    MazeHeight,
    /// Whether anything blocks that side within so many half steps.
    Wall(Side, i32),
    /// Whether the reset button has been pressed. Nobody does.
    WasReset,
    /// One of the ten statistics.
    GetStat(Stat),
    /// A command that is not a question.
    Act(Action),
}

/// What a mouse can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Moves by so many half steps, or as far as there is room.
    Forward(i32),
    /// Turns on the spot.
    Turn(Turn),
    /// Goes back to the start, at a price to the next run.
    Reset,
}

/// The answer to a command.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply {
    /// `true` or `false`.
    Bool(bool),
    /// A size or a statistic.
    Number(Figure),
    /// The action was done in full.
    Ack,
    /// The move was cut short, or never began.
    Crash,
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MazeWidth => f.write_str("mazeWidth"),
            Self::MazeHeight => f.write_str("mazeHeight"),
            Self::Wall(side, 1) => write!(f, "wall{side:?}"),
            Self::Wall(side, reach) => write!(f, "wall{side:?} {reach}"),
            Self::WasReset => f.write_str("wasReset"),
            Self::GetStat(stat) => write!(f, "getStat {}", stat.name()),
            Self::Act(action) => action.fmt(f),
        }
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Forward(2) => f.pad("moveForward"),
            Self::Forward(1) => f.pad("moveForwardHalf"),
            Self::Forward(n) if n % 2 == 0 => f.pad(&format!("moveForward {}", n / 2)),
            Self::Forward(n) => f.pad(&format!("moveForwardHalf {n}")),
            Self::Turn(Turn::Left90) => f.pad("turnLeft"),
            Self::Turn(Turn::Left45) => f.pad("turnLeft45"),
            Self::Turn(Turn::Right45) => f.pad("turnRight45"),
            Self::Turn(Turn::Right90) => f.pad("turnRight"),
            Self::Reset => f.pad("ackReset"),
        }
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(f),
            Self::Number(figure) => figure.fmt(f),
            Self::Ack => f.write_str("ack"),
            Self::Crash => f.write_str("crash"),
        }
    }
}

impl FromStr for Reply {
    type Err = std::num::ParseFloatError;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        Ok(match word {
            "true" => Self::Bool(true),
            "false" => Self::Bool(false),
            "ack" => Self::Ack,
            "crash" => Self::Crash,
            number => Self::Number(Figure(number.parse()?)),
        })
    }
}

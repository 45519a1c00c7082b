//! What the referee sends. Fields are written in the order that they are declared.

use std::fmt;

use mazeref_maze::{Cell, Heading, Maze, Rotation};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// A line from the referee.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Request {
    /// Opens the match. The bot answers `ready`.
    Start(Start),
    /// Opens a step. The bot answers `move` or `reset`.
    Sense(Sense),
    /// Closes the match. The bot does not answer.
    End(End),
}

impl Request {
    /// Replaces the buffer's contents with this message and a newline.
    pub fn encode(&self, line: &mut Vec<u8>) {
        line.clear();
        serde_json::to_writer(&mut *line, self).expect("a request is plain data");
        line.push(b'\n');
    }
}

/// All that a bot is told about the maze before it moves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Start {
    /// The protocol's version.
    pub protocol: u32,
    /// The number of columns.
    pub width: u16,
    /// The number of rows.
    pub height: u16,
    /// Where both phases begin.
    #[cfg_attr(test, schemars(with = "[u16; 2]"))]
    pub start: Cell,
    /// The way the robot faces when a phase begins.
    #[cfg_attr(test, schemars(schema_with = "crate::schema::heading"))]
    pub heading: Heading,
    /// The goal cells. A move must end on one of them.
    #[cfg_attr(test, schemars(with = "Vec<[u16; 2]>"))]
    pub goal: Vec<Cell>,
    /// The steps that the two phases share.
    pub max_steps: u32,
    /// For the bot's own randomness. It fits 31 bits, and says nothing about the maze.
    #[cfg_attr(test, schemars(range(max = i32::MAX)))]
    pub seed: u32,
}

impl Start {
    #[doc(hidden)]
    pub fn new(maze: &Maze, max_steps: u32, seed: u32) -> Self {
        Self {
            protocol: VERSION,
            width: maze.width(),
            height: maze.height(),
            start: maze.start(),
            heading: Heading::North,
            goal: maze.goal().to_vec(),
            max_steps,
            seed,
        }
    }
}

/// What a bot is told before each step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Sense {
    /// The phase that this step belongs to.
    pub phase: Phase,
    /// Counts from 1, and carries on through the race.
    pub step: u32,
    /// The distances to the walls.
    pub sensors: Sensors,
}

impl Sense {
    /// A message like the referee's, for testing a bot.
    pub fn new(phase: Phase, step: u32, sensors: Sensors) -> Self {
        Self {
            phase,
            step,
            sensors,
        }
    }
}

/// The open cells up to the first wall: to the left, in front, and to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Sensors(pub [u16; 3]);

impl Sensors {
    /// How far the robot could go after this rotation.
    pub fn toward(self, rotation: Rotation) -> u16 {
        self.0[rotation as usize]
    }
}

/// One of the two parts of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    /// Learn the maze. A step costs a thirtieth of a point.
    Explore,
    /// Get to the goal. A step costs a point.
    Race,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Explore => "explore",
            Self::Race => "race",
        })
    }
}

/// How the match went.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct End {
    /// Why the match is over.
    pub outcome: Outcome,
    /// To three decimals; null unless the race reached the goal.
    pub score: Option<f64>,
}

/// Why a match is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Outcome {
    /// The race reached the goal.
    Finished,
    /// The steps ran out.
    OutOfSteps,
    /// The start-up, move or total time ran out.
    Timeout,
    /// The bot exited, or closed its output, too early.
    Crashed,
    /// A line was too long, or was not the message expected.
    ProtocolError,
    /// The bot and its children used too much memory.
    MemoryLimit,
    /// The bot could not be built or started.
    LaunchFailed,
}

impl Outcome {
    /// The name that the protocol uses.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::OutOfSteps => "out_of_steps",
            Self::Timeout => "timeout",
            Self::Crashed => "crashed",
            Self::ProtocolError => "protocol_error",
            Self::MemoryLimit => "memory_limit",
            Self::LaunchFailed => "launch_failed",
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

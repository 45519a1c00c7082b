//! What a bot sends.

use std::fmt;

use mazeref_maze::{Cell, Rotation};
use serde::{Deserialize, Serialize, Serializer};

use crate::Belief;

/// A bot's answer to one step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reply {
    /// What the robot is to do.
    pub action: Action,
    /// A short text for the replay.
    pub note: Option<String>,
    /// Changes to the cells' colours and labels in the replay.
    pub marks: Vec<Mark>,
    /// Where the bot thinks that the robot is, before the action.
    pub belief: Option<Belief>,
}

impl Reply {
    /// Rotate, then go `movement` cells: -3 to 3, negative for backwards.
    pub fn go(rotation: Rotation, movement: i8) -> Self {
        Self::from(Action::Move {
            rotation: rotation.degrees().into(),
            movement: movement.into(),
        })
    }

    /// Stop exploring and start the race.
    pub fn reset() -> Self {
        Self::from(Action::Reset)
    }

    /// The same reply with a note.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.note = Some(note.into());
        self
    }

    /// The same reply with marks.
    #[must_use]
    pub fn with_marks(mut self, marks: Vec<Mark>) -> Self {
        self.marks = marks;
        self
    }

    /// The same reply with a belief.
    #[must_use]
    pub fn with_belief(mut self, belief: Belief) -> Self {
        self.belief = Some(belief);
        self
    }
}

impl From<Action> for Reply {
    fn from(action: Action) -> Self {
        Self {
            action,
            note: None,
            marks: Vec::new(),
            belief: None,
        }
    }
}

/// The part of a reply that the rules judge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// The numbers as the bot sent them: a wrong one is a foul, and the match goes on.
    Move {
        /// Degrees clockwise.
        rotation: f64,
        /// Cells forwards.
        movement: f64,
    },
    /// Start the race.
    Reset,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Move { rotation, movement } => {
                f.pad(&format!("move {} {}", Number(rotation), Number(movement)))
            }
            Self::Reset => f.pad("reset"),
        }
    }
}

/// How a cell looks in the replay, until another mark replaces it. A bare mark clears the cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Mark {
    /// The cell to mark.
    #[cfg_attr(test, schemars(with = "[u16; 2]"))]
    pub cell: Cell,
    /// `#rgb`, `#rrggbb`, or a CSS colour's name.
    #[serde(default, alias = "colour", skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
    /// A few characters to write in the cell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
}

impl Mark {
    /// A mark that clears the cell, until it is given a colour or a label.
    pub fn new(cell: Cell) -> Self {
        Self {
            cell,
            color: None,
            label: None,
        }
    }

    /// The same mark with a colour.
    #[must_use]
    pub fn with_color(mut self, color: impl Into<String>) -> Self {
        self.color = Some(color.into());
        self
    }

    /// The same mark with a label.
    #[must_use]
    pub fn with_label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }
}

/// A line from the bot.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", rename_all = "lowercase")]
pub(crate) enum BotMessage<'a> {
    /// The answer to `start`.
    Ready {
        /// What to call the bot in results.
        name: Option<&'a str>,
    },
    /// Rotate, then move.
    Move {
        /// -90 (left), 0 or 90 (right). Any other number is a foul.
        #[cfg_attr(test, schemars(with = "f64"))]
        rotation: Number,
        /// Whole cells from -3 to 3. Any other number is a foul.
        #[cfg_attr(test, schemars(with = "f64"))]
        movement: Number,
        /// A short text for the replay.
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<&'a str>,
        /// Changes to the cells' colours and labels in the replay.
        #[serde(skip_serializing_if = "Option::is_none")]
        marks: Option<&'a [Mark]>,
        /// Where the bot thinks that the robot is, before this reply.
        #[serde(skip_serializing_if = "Option::is_none")]
        belief: Option<Belief>,
    },
    /// Stop exploring and start the race.
    Reset {
        /// A short text for the replay.
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<&'a str>,
        /// Changes to the cells' colours and labels in the replay.
        #[serde(skip_serializing_if = "Option::is_none")]
        marks: Option<&'a [Mark]>,
        /// Where the bot thinks that the robot is, before this reply.
        #[serde(skip_serializing_if = "Option::is_none")]
        belief: Option<Belief>,
    },
}

impl Serialize for Reply {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (note, belief) = (self.note.as_deref(), self.belief);
        let marks = Some(&self.marks[..]).filter(|marks| !marks.is_empty());
        match self.action {
            Action::Move { rotation, movement } => BotMessage::Move {
                rotation: Number(rotation),
                movement: Number(movement),
                note,
                marks,
                belief,
            },
            Action::Reset => BotMessage::Reset {
                note,
                marks,
                belief,
            },
        }
        .serialize(serializer)
    }
}

/// Written as people write it: `2` and not `2.0`, `1e300` and not three hundred digits.
#[derive(Clone, Copy)]
pub(crate) struct Number(f64);

impl Number {
    fn whole(self) -> Option<i32> {
        Some(self.0 as i32).filter(|&whole| f64::from(whole) == self.0)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.whole() {
            Some(whole) => serializer.serialize_i32(whole),
            None => serializer.serialize_f64(self.0),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.whole() {
            Some(whole) => write!(f, "{whole}"),
            None => write!(f, "{:?}", self.0),
        }
    }
}

//! The ways to break a rule. A foul costs the step, and the match goes on.

use std::fmt;

/// One broken rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Foul {
    /// Not -90, 0 or 90. The robot does not turn, but still moves.
    Rotation,
    /// A fraction, or past ±3. It is cut toward zero.
    Movement,
    /// The robot stops in front of the wall.
    Wall,
    /// Reset before the goal is refused.
    EarlyReset,
    /// Reset in the race is refused.
    ResetInRace,
}

impl Foul {
    /// Every kind.
    pub const ALL: [Self; 5] = [
        Self::Rotation,
        Self::Movement,
        Self::Wall,
        Self::EarlyReset,
        Self::ResetInRace,
    ];
}

impl fmt::Display for Foul {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rotation => "bad rotation",
            Self::Movement => "bad movement",
            Self::Wall => "hit a wall",
            Self::EarlyReset => "reset before the goal",
            Self::ResetInRace => "reset in the race",
        })
    }
}

/// The fouls of one step. A single move can commit three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fouls(u8);

impl Fouls {
    pub(super) fn add(&mut self, foul: Foul) {
        self.0 |= 1 << foul as u8;
    }

    /// Each foul, in the order that it was committed.
    pub fn iter(self) -> impl Iterator<Item = Foul> {
        Foul::ALL
            .into_iter()
            .filter(move |&foul| self.0 & (1 << foul as u8) != 0)
    }
}

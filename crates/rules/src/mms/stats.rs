//! The ten statistics. mms keeps them as 32-bit floats, and its rounding shows in its replies.

use std::fmt;

use serde::{Serialize, Serializer};

/// The score of a mouse that has not stopped in the goal.
const UNSOLVED: f32 = 2000.0;
/// From here on mms cannot read back its own count of half steps or turns.
const UNREADABLE: f32 = 1e6;

/// What a move of so many half steps costs: a long one is cheaper by the step.
pub fn effective_distance(half_steps: u32) -> f64 {
    let n = f64::from(half_steps);
    n.min(n / 2.0 + 1.0)
}

/// The figures of a run, or of the whole match.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    /// The half steps asked for.
    pub distance: f32,
    /// The turns, of either size.
    pub turns: f32,
    /// What the moves and the resets cost.
    pub effective_distance: f32,
}

impl Tally {
    /// Effective distance plus turns.
    pub fn cost(self) -> f32 {
        self.effective_distance + self.turns
    }
}

/// The three sets of figures.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stats {
    /// The whole match.
    pub total: Tally,
    /// The run that is open, or else the last one.
    pub current: Tally,
    /// The cheapest run to stop in the goal.
    pub best: Option<Tally>,
}

impl Stats {
    /// The best run plus a tenth of the total, once there is a best run.
    pub fn score(&self) -> Option<Figure> {
        let score = f64::from(self.best?.cost()) + 0.1 * f64::from(self.total.cost());
        Some(Figure(score as f32))
    }

    /// What `getStat` answers.
    pub fn get(&self, stat: Stat) -> Figure {
        let count = |figure: f32| (figure < UNREADABLE).then_some(figure);
        let figure = match stat {
            Stat::TotalDistance => count(self.total.distance),
            Stat::TotalTurns => count(self.total.turns),
            Stat::TotalEffectiveDistance => Some(self.total.effective_distance),
            Stat::CurrentRunDistance => count(self.current.distance),
            Stat::CurrentRunTurns => count(self.current.turns),
            Stat::CurrentRunEffectiveDistance => Some(self.current.effective_distance),
            Stat::BestRunDistance => self.best.and_then(|best| count(best.distance)),
            Stat::BestRunTurns => self.best.and_then(|best| count(best.turns)),
            Stat::BestRunEffectiveDistance => self.best.map(|best| best.effective_distance),
            Stat::Score => return self.score().unwrap_or(Figure(UNSOLVED)),
        };
        Figure(figure.unwrap_or(-1.0))
    }
}

/// As a map from each name to the number that `getStat` answers.
impl Serialize for Stats {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(Stat::ALL.map(|stat| (stat.name(), self.get(stat).rounded())))
    }
}

/// A name that `getStat` knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are named as in `getStat`")]
pub enum Stat {
    TotalDistance,
    TotalTurns,
    TotalEffectiveDistance,
    CurrentRunDistance,
    CurrentRunTurns,
    CurrentRunEffectiveDistance,
    BestRunDistance,
    BestRunTurns,
    BestRunEffectiveDistance,
    Score,
}

impl Stat {
    /// All ten.
    pub const ALL: [Self; 10] = [
        Self::TotalDistance,
        Self::TotalTurns,
        Self::TotalEffectiveDistance,
        Self::CurrentRunDistance,
        Self::CurrentRunTurns,
        Self::CurrentRunEffectiveDistance,
        Self::BestRunDistance,
        Self::BestRunTurns,
        Self::BestRunEffectiveDistance,
        Self::Score,
    ];

    /// Its name on the wire.
    pub fn name(self) -> &'static str {
        match self {
            Self::TotalDistance => "total-distance",
            Self::TotalTurns => "total-turns",
            Self::TotalEffectiveDistance => "total-effective-distance",
            Self::CurrentRunDistance => "current-run-distance",
            Self::CurrentRunTurns => "current-run-turns",
            Self::CurrentRunEffectiveDistance => "current-run-effective-distance",
            Self::BestRunDistance => "best-run-distance",
            Self::BestRunTurns => "best-run-turns",
            Self::BestRunEffectiveDistance => "best-run-effective-distance",
            Self::Score => "score",
        }
    }
}

/// A number that is displayed as mms prints it: like C's `%g`, but with a tie rounded up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Figure(pub f32);

impl Figure {
    /// The number that is printed, which has six significant digits.
    pub fn rounded(self) -> f64 {
        let exact = f64::from(self.0);
        if exact.fract() == 0.0 && self.0 < UNREADABLE {
            return exact;
        }
        // Only a tie is near enough to the half for the least nudge to matter.
        format!("{:.5e}", exact.next_up()).parse().unwrap_or(exact)
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.rounded();
        match format!("{value:e}").split_once('e') {
            Some((digits, power)) if value >= 1e6 => f.pad(&format!("{digits}e+{power:0>2}")),
            _ => f.pad(&value.to_string()),
        }
    }
}

//! The figures that were found by playing matches. `docs/scores.md` says how.

use crate::imagined::Leaning;

/// mms's users bring contest mazes. More walls than the fitted odds say make for better guesses,
/// since a designer blocks the plain ways on purpose.
pub(super) const LEANING: Leaning = Leaning {
    designed: 6.0,
    walls: 60,
};

/// The toll on a sample's wall. It may be wrong, and would else often leave no route at all.
pub(super) const WALL_TOLL: f32 = 32.0;

/// A saving counts for less as it grows, by this power: large ones are seldom real.
pub(super) const DISCOUNT: f32 = 0.85;

/// It is also divided by this power of the unseen edges that would have to be checked.
pub(super) const CHECKING: f32 = 0.3;

/// What it costs to follow up a find.
pub(super) const FOLLOW_UP: f32 = 3.0;

/// The power of all that is left to gain, in the choice to go on.
pub(super) const LONG_VIEW: f32 = 0.4;

/// The least worth for its cost that keeps the mouse exploring.
pub(super) const LEAST_RATE: f32 = 0.07;

/// The figures that differ before a way to the goal is known and after.
pub(super) struct Stage {
    /// The toll on a sample's route for an unseen edge: a sample knows where to turn, but the mouse
    /// has to look.
    pub(super) route_toll: Toll,
    /// The same, on the mouse's own walk.
    pub(super) walk_toll: Toll,
    /// The unseen edges of a route each get `floor` times its stake. The first gets the stake once
    /// more, and each later one the share `fade` of that.
    pub(super) floor: f32,
    pub(super) fade: f32,
    /// Each look on a walk is worth this share of the one after.
    pub(super) on_the_way: f32,
    /// The power of a look's distance from the start: a reset brings the near ones within reach.
    pub(super) far_first: f32,
}

/// A walk's worth is divided by this power of one more than its cost.
pub(super) const IMPATIENCE: f32 = 1.8;

/// What it costs extra to cross an unseen edge.
#[derive(Clone, Copy)]
pub(super) struct Toll {
    flat: f32,
    per_doubt: f32,
}

impl Toll {
    pub(super) fn at(self, chance_of_gap: f32) -> f32 {
        self.flat - self.per_doubt * libm::logf(chance_of_gap)
    }
}

pub(super) const SEARCHING: Stage = Stage {
    route_toll: Toll {
        flat: 0.5,
        per_doubt: 0.3,
    },
    walk_toll: Toll {
        flat: 0.0,
        per_doubt: 10.0,
    },
    floor: 0.2,
    fade: 0.35,
    on_the_way: 0.6,
    far_first: 0.6,
};

pub(super) const IMPROVING: Stage = Stage {
    route_toll: Toll {
        flat: 0.0,
        per_doubt: 0.4,
    },
    walk_toll: Toll {
        flat: 0.0,
        per_doubt: 0.6,
    },
    floor: 0.3,
    fade: 0.6,
    on_the_way: 0.75,
    far_first: 1.2,
};

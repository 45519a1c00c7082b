//! The figures that were found by playing matches. `docs/scores.md` says how.

use super::costs::Toll;
use crate::imagined::Style;

/// How to play in mazes of one style.
pub(super) struct Tuning {
    /// The sets of samples behind one choice. Shorter matches can afford more.
    pub(super) rounds: u32,

    /// The toll on the race's unknown moves, each of which would have to be checked.
    pub(super) race_toll: Toll,
    /// Each cell further along a line of sight is worth this share of the one before.
    pub(super) fade: f32,
    /// How many times more it is worth to see a way into the goal.
    pub(super) door: f32,
    /// The most steps that a shortcut is credited with.
    pub(super) longest_shortcut: f32,

    /// The toll on the way to the goal. A sample knows where to turn, but the robot has to look.
    pub(super) search_toll: Toll,
    /// A way to the goal that is this many steps longer than the best is worth nothing.
    pub(super) search_slack: f32,
    /// The same, for the ways out of one cell.
    pub(super) exit_slack: f32,
    /// The power of the chance of a wall in the worth of a way to the goal.
    pub(super) search_doubt: f32,
    /// How strongly the samples with a near goal are favoured.
    pub(super) search_optimism: f32,
    /// The same, for the samples with a short race.
    pub(super) race_optimism: f32,
    /// The worth of the race beside that of the goal, until a way to the goal is known.
    pub(super) race_share: f32,

    pub(super) searching: Stage,
    pub(super) improving: Stage,

    /// A saving counts for less as it grows, by this power: large ones are seldom real.
    pub(super) discount: f32,
    /// The steps that it takes to follow up a find.
    pub(super) follow_up: f32,
    /// The power of all that is left to gain, in the choice to go on.
    pub(super) long_view: f32,
    /// The least worth for each step that keeps the bot exploring.
    pub(super) least_rate: f32,
}

/// The figures that differ before a way to the goal is known and after.
pub(super) struct Stage {
    /// A race that is this many steps longer than the best is worth nothing.
    pub(super) slack: f32,
    /// The power of the chance of a wall in a side's worth: what is sure needs no look.
    pub(super) doubt: f32,
    /// The worth of each step that a gap would save, in samples that have a wall there.
    pub(super) shortcut: f32,
    /// Each stop on a walk is worth this share of the one after.
    pub(super) on_the_way: f32,
    /// A walk's worth is divided by `(steps + overhead)` to the power of `impatience`.
    pub(super) overhead: f32,
    pub(super) impatience: f32,
}

impl Tuning {
    pub(super) fn of(style: Style) -> &'static Self {
        match style {
            Style::Generated => &GENERATED,
            Style::Designed => &DESIGNED,
        }
    }
}

const GENERATED: Tuning = Tuning {
    rounds: 18,
    race_toll: Toll {
        per_move: 3,
        per_cell: 0,
    },
    fade: 0.26,
    door: 4.75,
    longest_shortcut: 7.6,
    search_toll: Toll {
        per_move: 9,
        per_cell: 14,
    },
    search_slack: 3.45,
    exit_slack: 1.25,
    search_doubt: 0.1,
    search_optimism: 2.9,
    race_optimism: 1.3,
    race_share: 1.7,
    searching: Stage {
        slack: 1.0,
        doubt: 0.8,
        shortcut: 0.9,
        on_the_way: 0.5,
        overhead: 4.9,
        impatience: 1.8,
    },
    improving: Stage {
        slack: 0.25,
        doubt: 0.25,
        shortcut: 0.09,
        on_the_way: 0.7,
        overhead: 0.95,
        impatience: 1.35,
    },
    discount: 0.55,
    follow_up: 1.9,
    long_view: 0.8,
    least_rate: 0.0035,
};

/// A promising route is often a trap here, so the bot is slower to leave where it is for one.
const DESIGNED: Tuning = Tuning {
    rounds: 3,
    race_toll: Toll {
        per_move: 2,
        per_cell: 0,
    },
    fade: 0.29,
    door: 5.4,
    longest_shortcut: 6.0,
    search_toll: Toll {
        per_move: 7,
        per_cell: 12,
    },
    search_slack: 1.5,
    exit_slack: 1.7,
    search_doubt: 0.25,
    search_optimism: 2.0,
    race_optimism: 0.55,
    race_share: 2.0,
    searching: Stage {
        slack: 1.5,
        doubt: 0.55,
        shortcut: 1.0,
        on_the_way: 0.45,
        overhead: 1.75,
        impatience: 2.55,
    },
    improving: Stage {
        slack: 0.25,
        doubt: 0.2,
        shortcut: 0.1,
        on_the_way: 0.65,
        overhead: 1.0,
        impatience: 2.25,
    },
    least_rate: 0.007,
    ..GENERATED
};

//! The figures that were found by playing matches. `docs/scout.md` says how.

use super::costs::Toll;
use super::style::Odds;

pub(super) struct Tuning {
    /// Added to the odds of every wall.
    pub(super) wall_bias: Odds,
    /// Above 1, samples follow their style less strictly than the fitted odds say.
    pub(super) temperature: f32,
    /// The log odds that a maze is designed, before anything is sensed.
    pub(super) first_guess: f32,
    /// How far to trust the evidence for a style. Sides seen together are not independent.
    pub(super) trust: f32,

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
    /// The worth of the race beside that of the goal, until the goal is reached.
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

/// The figures that differ before the goal is reached and after.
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

pub(super) const TUNING: Tuning = Tuning {
    wall_bias: 25,
    temperature: 1.2,
    first_guess: -1.0,
    trust: 0.7,
    race_toll: Toll {
        per_move: 2,
        per_cell: 0,
    },
    fade: 0.45,
    door: 4.5,
    longest_shortcut: 5.0,
    search_toll: Toll {
        per_move: 8,
        per_cell: 6,
    },
    search_slack: 1.9,
    exit_slack: 1.5,
    search_optimism: 1.8,
    search_doubt: 0.4,
    race_optimism: 0.9,
    race_share: 0.8,
    searching: Stage {
        slack: 1.5,
        doubt: 0.9,
        shortcut: 1.0,
        on_the_way: 0.7,
        overhead: 1.8,
        impatience: 1.5,
    },
    improving: Stage {
        slack: 0.7,
        doubt: 0.4,
        shortcut: 0.2,
        on_the_way: 0.95,
        overhead: 1.6,
        impatience: 1.9,
    },
    discount: 0.3,
    follow_up: 4.0,
    long_view: 0.5,
    least_rate: 0.005,
};

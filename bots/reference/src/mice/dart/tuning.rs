//! The figures that were found by playing matches. `docs/dart.md` says how.

use super::flood::Toll;

pub(super) struct Tuning {
    pub(super) rounds: u32,
    pub(super) searching: Stage,
    pub(super) improving: Stage,
    pub(super) optimism: f32,
    pub(super) onward: f32,
    pub(super) least_rate: f32,
    pub(super) follow_up: f32,
}

pub(super) struct Stage {
    pub(super) toll: Toll,
    pub(super) doubt: f32,
    pub(super) overhead: f32,
    pub(super) impatience: f32,
    pub(super) walk_toll: f32,
}

pub(super) const TUNING: Tuning = Tuning {
    rounds: 1,
    searching: Stage {
        toll: Toll { gap: 2, wall: 160 },
        doubt: 0.5,
        overhead: 2.0,
        impatience: 1.5,
        walk_toll: 2.0,
    },
    improving: Stage {
        toll: Toll { gap: 0, wall: 160 },
        doubt: 0.5,
        overhead: 2.0,
        impatience: 1.5,
        walk_toll: 2.0,
    },
    optimism: 1.0,
    onward: 1.0,
    least_rate: 0.05,
    follow_up: 5.0,
};

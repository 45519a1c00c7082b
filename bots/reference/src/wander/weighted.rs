//! A random way, with the odds against cells that have been visited often.

use mazeref_maze::Rotation;
use mazeref_protocol::Start;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::{Choose, Pull};
use crate::kit::{Robot, Way};

/// What each point of penalty divides a way's odds by. The report does not give its own figure.
const BASE: u32 = 4;

/// Weights are whole numbers, which every platform rounds alike, so the odds have a floor.
const LONGEST_ODDS: u32 = 12;

pub(crate) struct Weighted {
    rng: ChaCha8Rng,
    pull: Pull,
}

impl Weighted {
    pub(crate) fn new(start: &Start, pull: Pull) -> Self {
        let rng = ChaCha8Rng::seed_from_u64(start.seed.into());
        Self { rng, pull }
    }
}

impl Choose for Weighted {
    fn choose(&mut self, robot: &Robot, ways: &[Way]) -> Rotation {
        // A point for each visit, one more for not being new, and one for each cell from the goal.
        let penalty = |way: &Way| {
            let visits = robot.visits(way.cell);
            visits + u32::from(visits > 0) + self.pull.distance(robot.map.grid(), way.cell)
        };
        let least = ways.iter().map(penalty).min().unwrap_or(0);
        let weight = |way: &Way| BASE.pow(LONGEST_ODDS.saturating_sub(penalty(way) - least));
        let way = ways.choose_weighted(&mut self.rng, weight);
        way.expect("every weight is positive").rotation
    }
}

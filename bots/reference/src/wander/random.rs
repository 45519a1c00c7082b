//! Any open way, at even odds.

use mazeref_maze::Rotation;
use mazeref_protocol::Start;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Choose;
use crate::kit::{Robot, Way};

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(start: &Start) -> Self {
        Self(ChaCha8Rng::seed_from_u64(start.seed.into()))
    }
}

impl Choose for Random {
    fn choose(&mut self, _: &Robot, ways: &[Way]) -> Rotation {
        // A fixed width, so that every platform draws the same number.
        ways[self.0.random_range(0..ways.len() as u32) as usize].rotation
    }
}

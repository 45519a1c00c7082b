//! What the rest of the maze may look like: samples of each style, and the evidence between them.

mod board;
mod lanes;
mod pattern;
mod samples;
mod style;
#[cfg(test)]
pub(crate) mod tests;

use mazeref_maze::Maze;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) use board::{Board, Site, shift};
pub(crate) use lanes::{LANES, Lanes, lanes, sum};
pub(crate) use samples::{Samples, count};
use style::Odds;
pub(crate) use style::Style;

/// The passes that turn random walls into a style.
const WARM_UP: usize = 8;

/// Past these log odds, the other style's samples are no longer kept fresh.
const SETTLED: f32 = 8.0;

/// What a bot expects before it has sensed anything.
#[derive(Clone, Copy)]
pub(crate) struct Leaning {
    /// The log odds that the maze is designed.
    pub(crate) designed: f32,
    /// Added to the odds of every wall in a sample.
    pub(crate) walls: Odds,
}

pub(crate) struct Imagination {
    by_style: [Samples; 2],
    /// The log odds that the maze is designed, from how well each style foretold what was sensed.
    evidence: f32,
    rng: ChaCha8Rng,
    /// The sides drawn so far.
    pub(crate) work: u64,
}

impl Imagination {
    pub(crate) fn new(grid: &Maze, board: &Board, seed: u32, leaning: Leaning) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed.into());
        let mut imagination = Self {
            by_style: Style::ALL
                .map(|style| Samples::new(style, leaning.walls, grid, board, &mut rng)),
            evidence: leaning.designed,
            rng,
            work: 0,
        };
        for style in Style::ALL.repeat(WARM_UP) {
            imagination.draw(style);
        }
        imagination
    }

    pub(crate) fn learn(&mut self, board: &Board) {
        let [generated, designed] = (self.by_style.each_mut()).map(|set| set.learn(board));
        self.evidence += designed - generated;
    }

    /// The likelier style, and its chance.
    pub(crate) fn likelier(&self) -> (Style, f32) {
        let chance = 1.0 / (1.0 + libm::expf(-self.evidence.abs()));
        (Style::ALL[usize::from(self.evidence > 0.0)], chance)
    }

    /// Shows `look` so many fresh sets of samples, of each style in proportion to its chance.
    pub(crate) fn imagine(&mut self, rounds: u32, mut look: impl FnMut(&Samples)) {
        let (likelier, chance) = self.likelier();
        let other = Style::ALL[1 - likelier as usize];
        let share = (chance * rounds as f32 + self.rng.random::<f32>()) as u32;
        for round in 0..rounds {
            look(self.draw(if round < share { likelier } else { other }));
        }
        // Stale samples would foretell badly, and their style could never win back.
        if share == 0 {
            self.draw(likelier);
        } else if share >= rounds && self.evidence.abs() < SETTLED {
            self.draw(other);
        }
    }

    /// One fresh set of samples, of the likelier style.
    pub(crate) fn next(&mut self) -> &Samples {
        let (likelier, _) = self.likelier();
        if self.evidence.abs() < SETTLED {
            self.draw(Style::ALL[1 - likelier as usize]);
        }
        self.draw(likelier)
    }

    fn draw(&mut self, style: Style) -> &Samples {
        let samples = &mut self.by_style[style as usize];
        self.work += samples.redraw(&mut self.rng);
        samples
    }
}

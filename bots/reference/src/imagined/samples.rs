//! Whole mazes of one style that fit all that has been sensed.
//!
//! They come from Gibbs sampling: each unknown side in turn is drawn again, with the odds that the
//! sides around it give. The samples carry over from step to step, so one pass keeps them fresh.

use mazeref_maze::{Heading, Maze};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::board::{Board, Site, shift};
use super::lanes::{LANES, Lanes, lanes, sum};
use super::pattern::{Placement, placements};
use super::style::{Odds, PATTERNS, Place, Style, TEMPERATURE};
use crate::kit::Side;

/// Yes is all ones and no is zero, so that masks combine with `&`.
pub(crate) type Mask = i8;

/// How many random thresholds are drawn in advance.
const THRESHOLDS: usize = 4096;

/// Fills one cache line, and not parts of two.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned(Lanes<Mask>);

#[derive(Clone, Copy)]
struct Unknown {
    site: Site,
    runs_north: bool,
    place: Place,
}

pub(crate) struct Samples {
    style: Style,
    /// For each site, the samples with a gap there and those with a wall. Outside, it is neither.
    masks: Vec<[Aligned; 2]>,
    unknown: Vec<Unknown>,
    /// The sides between the goal and the rest of the maze.
    doors: Vec<Site>,
    placements: Vec<[Vec<Placement>; 2]>,
    /// Log odds beat one of these with just the probability that they stand for.
    thresholds: Vec<Odds>,
}

impl Samples {
    /// Samples with walls at random, which take a few passes to look like the style.
    pub(crate) fn new(
        style: Style,
        wall_bias: Odds,
        grid: &Maze,
        board: &Board,
        rng: &mut impl Rng,
    ) -> Self {
        let unknown: Vec<_> = (board.inner.iter())
            .map(|&(cell, way)| Unknown {
                site: board.side_site(cell, way),
                runs_north: way == Heading::East,
                place: Place::of(grid, cell, way),
            })
            .collect();
        let doors = unknown.iter().filter(|side| side.place == Place::Door);
        let mut samples = Self {
            style,
            masks: vec![[Aligned([0; LANES]); 2]; board.sites()],
            doors: doors.map(|side| side.site).collect(),
            unknown,
            placements: (PATTERNS.iter())
                .map(|(drawing, _)| placements(drawing, board))
                .collect(),
            thresholds: (0..THRESHOLDS + LANES)
                .map(|_| rng.random_range(1e-5..1.0 - 1e-5))
                .map(|chance: f32| libm::logf(chance / (1.0 - chance)))
                .map(|log_odds| {
                    (100.0 * TEMPERATURE * log_odds) as Odds - style.wall_bias() - wall_bias
                })
                .collect(),
        };
        for &cell in board.cells() {
            for side in board.ways().map(|way| shift(cell, way)) {
                let is_border = board.side(side) == Side::Wall;
                samples.set(side, lanes(|_| is_border || rng.random()));
            }
        }
        samples
    }

    pub(crate) fn style(&self) -> Style {
        self.style
    }

    /// The samples that have a wall on the side.
    pub(crate) fn walls(&self, side: Site) -> &Lanes<Mask> {
        &self.masks[side][1].0
    }

    /// Puts newly sensed sides in every sample. Returns the log of the chance that the samples
    /// gave them beforehand.
    pub(crate) fn learn(&mut self, board: &Board) -> f32 {
        let mut log_chance = 0.0;
        for side in std::mem::take(&mut self.unknown) {
            if board.side(side.site) == Side::Unknown {
                self.unknown.push(side);
                continue;
            }
            let is_wall = board.side(side.site) == Side::Wall;
            // The odds at a door hang on the other doors, and say little of the style.
            if side.place != Place::Door {
                let chance = |odds| 1.0 / (1.0 + libm::expf(-f32::from(odds) / 100.0));
                let wall = sum(self.odds_of_wall(side).map(chance)) / LANES as f32;
                log_chance += libm::logf(if is_wall { wall } else { 1.0 - wall }.max(0.02));
            }
            self.set(side.site, [is_wall; LANES]);
        }
        log_chance
    }

    /// Draws every unknown side again, and returns how many there are.
    pub(crate) fn redraw(&mut self, rng: &mut impl Rng) -> u64 {
        self.unknown.shuffle(rng);
        // Judging each door against all the others would be slow around a very large goal.
        let mut open_doors = [0_u32; LANES];
        for &door in &self.doors {
            open_doors = lanes(|lane| open_doors[lane] + u32::from(self.walls(door)[lane] == 0));
        }
        for index in 0..self.unknown.len() {
            let side = self.unknown[index];
            let mut odds = self.odds_of_wall(side);
            let thresholds = &self.thresholds[rng.random_range(0..THRESHOLDS)..][..LANES];
            if side.place == Place::Door {
                for (lane, open_doors) in open_doors.iter_mut().enumerate() {
                    *open_doors -= u32::from(self.walls(side.site)[lane] == 0);
                    if *open_doors > 0 {
                        odds[lane] += self.style.second_door();
                    }
                    *open_doors += u32::from(odds[lane] <= thresholds[lane]);
                }
            }
            self.set(side.site, lanes(|lane| odds[lane] > thresholds[lane]));
        }
        self.unknown.len() as u64
    }

    /// The odds for the side's place, plus those of each pattern that a wall would complete, less
    /// those of each that a gap would.
    fn odds_of_wall(&self, side: Unknown) -> Lanes<Odds> {
        let masks = self.masks.as_flattened();
        let mut odds = [self.style.odds_at(side.place); LANES];
        for (placements, (_, by_style)) in self.placements.iter().zip(&PATTERNS) {
            let mut gained = [0_i8; LANES];
            for placement in &placements[usize::from(side.runs_north)] {
                let [a, b, c, d] = placement
                    .rest
                    .map(|part| &masks[shift(2 * side.site, part)].0);
                let fits = lanes(|lane| a[lane] & b[lane] & c[lane] & d[lane]);
                gained = if placement.needs_wall {
                    lanes(|lane| gained[lane].wrapping_sub(fits[lane]))
                } else {
                    lanes(|lane| gained[lane].wrapping_add(fits[lane]))
                };
            }
            let each = by_style[self.style as usize];
            odds = lanes(|lane| odds[lane].wrapping_add(each.wrapping_mul(gained[lane].into())));
        }
        odds
    }

    fn set(&mut self, side: Site, is_wall: Lanes<bool>) {
        let walls = is_wall.map(|is_wall| -Mask::from(is_wall));
        self.masks[side] = [Aligned(walls.map(|wall| !wall)), Aligned(walls)];
    }
}

/// How many samples the mask holds.
pub(crate) fn count(mask: &Lanes<Mask>) -> f32 {
    f32::from((mask.iter()).fold(0, |total: i8, &yes| total.wrapping_sub(yes)))
}

//! What a look along a line is worth to the race.

use super::costs::{Cost, Costs, NO_WAY, REACH, STEP, across, lower, plus, steps};
use super::tuning::{Stage, Tuning};
use super::weigh::{chance_of_wall, nearness, votes};
use crate::imagined::{Board, LANES, Lanes, Samples, Site, count, lanes, shift, sum};

/// Sides further along a line than this are too seldom in sight to count.
const SIGHT: usize = 6;

/// The best races of one set of samples.
pub(super) struct Races<'a> {
    board: &'a Board,
    samples: &'a Samples,
    stage: &'a Stage,
    from_start: Costs,
    to_goal: Costs,
    /// What it is worth to find each sample's best race.
    stakes: Lanes<f32>,
}

impl<'a> Races<'a> {
    /// `known_race` is the steps of the race to beat, once there is one.
    pub(super) fn new(board: &'a Board, samples: &'a Samples, known_race: Option<usize>) -> Self {
        let tuning = Tuning::of(samples.style());
        let toll = tuning.race_toll;
        let to_beat = known_race.map(|race| Cost::try_from(race * STEP as usize).unwrap_or(NO_WAY));
        let ceiling = [to_beat.unwrap_or(NO_WAY); LANES];
        let to_goal = Costs::new(board, samples, &board.goal, toll, ceiling);
        let best = to_goal.at(board.start);
        let (stage, stakes) = match to_beat {
            None => {
                let stakes = votes(best, tuning.race_optimism).map(|vote| vote * tuning.race_share);
                (&tuning.searching, stakes)
            }
            Some(to_beat) => {
                let savings = best.map(|cost| steps(to_beat - cost));
                let stake = |saving: f32| saving / libm::powf(1.0 + saving, tuning.discount);
                let stakes = savings.map(|saving| stake(saving) / LANES as f32);
                (&tuning.improving, stakes)
            }
        };
        let slack = (stage.slack * f32::from(STEP)) as Cost;
        // A sample with nothing at stake needs no flood at all.
        let ceiling =
            lanes(|lane| best[lane].saturating_add(slack) * Cost::from(stakes[lane] > 0.0));
        Self {
            board,
            samples,
            stage,
            from_start: Costs::new(board, samples, &[board.start], toll, ceiling),
            to_goal,
            stakes,
        }
    }

    pub(super) fn work(&self) -> u64 {
        self.from_start.work + self.to_goal.work
    }

    /// What it is worth to find the best race, on average.
    pub(super) fn stake(&self) -> f32 {
        sum(self.stakes)
    }

    /// The worth of seeing from a cell along an unknown line.
    pub(super) fn worth(&self, cell: Site, way: isize) -> f32 {
        let tuning = Tuning::of(self.samples.style());
        let best = self.to_goal.at(self.board.start);
        let (mut worth, mut fade, mut in_sight) = (0.0, 1.0, [-1; LANES]);
        for (side, beyond) in self.board.line(cell, way).take(SIGHT) {
            let walls = self.samples.walls(side);
            let open = lanes(|lane| in_sight[lane] & !walls[lane]);
            let mut through = self.best_across(side, way);
            lower(&mut through, &self.best_across(side, -way));
            let longer = lanes(|lane| steps(through[lane].wrapping_sub(best[lane])));

            // A gap matters in the samples whose best race takes it.
            let on_route = sum(lanes(|lane| {
                let stake = self.stakes[lane] * f32::from(open[lane] & 1);
                stake * nearness(longer[lane], self.stage.slack)
            }));
            let doubt = chance_of_wall(count(&in_sight), count(&open));
            let is_door = self.board.is_goal(beyond);
            let weight = if is_door { tuning.door } else { fade };
            worth += weight * on_route * libm::powf(doubt, self.stage.doubt);

            // Where there is a wall, the steps that a gap would save show how much hangs on it.
            let saved = sum(lanes(|lane| {
                self.stakes[lane] * (-longer[lane]).clamp(0.0, tuning.longest_shortcut)
            }));
            worth += self.stage.shortcut * saved * count(&open) / LANES as f32;

            (fade, in_sight) = (fade * tuning.fade, open);
            if count(&in_sight) == 0.0 {
                break;
            }
        }
        worth
    }

    /// The best race that crosses the side in that direction, were there a gap.
    fn best_across(&self, side: Site, way: isize) -> Lanes<Cost> {
        let before = self.run_up(&self.from_start, side, -way);
        let after = self.run_up(&self.to_goal, side, way);
        let mut best = [NO_WAY; LANES];
        // One move crosses the side, and covers other cells before it or after.
        for (before, after) in before.iter().zip(after.iter().rev()) {
            lower(
                &mut best,
                &lanes(|lane| before[lane].saturating_add(after[lane])),
            );
        }
        plus(
            &best,
            Tuning::of(self.samples.style()).race_toll.for_move(1),
        )
    }

    /// The least cost within one cell of the side, within two, and within three.
    fn run_up(&self, costs: &Costs, side: Site, way: isize) -> [Lanes<Cost>; REACH] {
        let first = shift(side, way);
        let mut least = [*costs.at(first); REACH];
        let mut blocked = [0; LANES];
        for ((side, cell), cells) in self.board.line(first, way).zip(1..REACH) {
            blocked = across(&blocked, self.samples, side);
            let cost = lanes(|lane| costs.at(cell)[lane] | blocked[lane]);
            for least in &mut least[cells..] {
                lower(least, &cost);
            }
        }
        least
    }
}

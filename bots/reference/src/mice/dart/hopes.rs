//! What the samples say of the unseen edges, and so what a look from each point is worth.

use super::course::{Cost, Course, ONE};
use super::flood::{Flood, Lines};
use super::tuning::{Stage, Tuning};
use crate::belief::{Belief, LANES, Site, count};
use crate::kit::Side;

pub(super) struct Hopes {
    /// For each site, the chance that it is open.
    pub(super) open: Vec<f32>,
    /// For each site, what hangs on the routes that pass it.
    pub(super) stakes: Vec<f32>,
    pub(super) total: f32,
    pub(super) work: u64,
}

impl Hopes {
    /// `to_beat` is the cost that a run must be under to matter, once a way to the goal is known.
    pub(super) fn new(
        course: &Course,
        belief: &mut Belief,
        mouse: Site,
        to_beat: Option<Cost>,
        tuning: &Tuning,
        stage: &Stage,
    ) -> Self {
        let sites = course.board.sites();
        let mut hopes = Self {
            open: vec![1.0; sites],
            stakes: vec![0.0; sites],
            total: 0.0,
            work: 0,
        };
        let (lines, mut route) = (Lines::new(course), Vec::new());
        let each = 1.0 / (tuning.rounds as usize * LANES) as f32;
        let start = course.board.start;
        belief.imagine(tuning.rounds, |samples| {
            for &site in course
                .points
                .iter()
                .filter(|&&site| course.side(site) == Side::Unknown)
            {
                hopes.open[site] -=
                    0.98 * each * count(samples.walls(site)) + 0.01 / tuning.rounds as f32;
            }
            let flood = Flood::new(course, &lines, samples, stage.toll);
            hopes.work += flood.work;
            for lane in 0..LANES {
                let mut add = |from: Site, stake: f32| {
                    flood.trace(from, lane, &mut route);
                    hopes.total += stake * each;
                    for &site in &route {
                        hopes.stakes[site] += stake * each;
                    }
                };
                let Some(cost) = flood.cost(start, lane) else {
                    continue;
                };
                let vote =
                    |cost: Cost| libm::powf(100.0 / (10 + cost / ONE) as f32, tuning.optimism);
                match to_beat {
                    Some(to_beat) if cost < to_beat => {
                        add(start, (to_beat - cost) as f32 / ONE as f32)
                    }
                    Some(_) => {}
                    None => {
                        add(start, vote(cost));
                        if let Some(cost) = flood.cost(mouse, lane) {
                            add(mouse, tuning.onward * vote(cost));
                        }
                    }
                }
            }
        });
        hopes
    }

    /// What it is worth to look every way from a point.
    pub(super) fn worth(&self, course: &Course, from: Site, stage: &Stage) -> f32 {
        let mut worth = 0.0;
        for bearing in course.bearings(from) {
            let mut in_sight = 1.0;
            for edge in course
                .ray(from, bearing)
                .filter(|&it| course.side(it) == Side::Unknown)
            {
                if self.stakes[edge] > 0.0 {
                    worth += in_sight
                        * self.stakes[edge]
                        * libm::powf(1.0 - self.open[edge], stage.doubt);
                }
                in_sight *= self.open[edge];
                if in_sight < 0.05 {
                    break;
                }
            }
        }
        worth
    }
}

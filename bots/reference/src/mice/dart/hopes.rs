//! What the samples say of the unseen edges, and so what a look from each point is worth.

use super::body::Body;
use super::course::{Cost, Course, from_units, in_units};
use super::flood::Flood;
use super::tuning::{CHECKING, DISCOUNT, Stage, WALL_TOLL};
use crate::imagined::{LANES, Samples, Site, count};
use crate::kit::Side;

/// An edge that is less likely than this to be in sight adds nothing to a look.
const HIDDEN: f32 = 0.05;

pub(super) struct Hopes {
    /// For each site, the chance that it is open. For an unseen edge it is never 0 or 1.
    pub(super) open: Vec<f32>,
    /// For each unseen edge, what hangs on the routes that cross it.
    stakes: Vec<f32>,
    /// All that is left to gain.
    pub(super) total: f32,
    /// For each cell, the samples with a better run that crosses it.
    pub(super) crossings: Vec<usize>,
    pub(super) work: u64,
}

impl Hopes {
    /// `to_beat` is the cost that a run must be under to matter, once a way to the goal is known.
    pub(super) fn new(
        body: &Body,
        samples: &Samples,
        to_beat: Option<Cost>,
        stage: &Stage,
    ) -> Self {
        let (course, start) = (&body.course, body.course.board.start);
        let mut open = vec![1.0; course.board.sites()];
        for edge in course.unseen() {
            open[edge] = 0.99 - 0.98 * count(samples.walls(edge)) / LANES as f32;
        }
        let toll = |edge: Site| {
            let toll = stage.route_toll.at(open[edge]);
            [toll, toll + WALL_TOLL].map(from_units)
        };
        let flood = Flood::new(course, samples, toll, to_beat);
        let mut hopes = Self {
            stakes: vec![0.0; open.len()],
            open,
            total: 0.0,
            crossings: vec![0; course.grid().area()],
            work: flood.work,
        };

        let mut route = Vec::new();
        for lane in 0..LANES {
            let Some(cost) = flood.cost(start, lane) else {
                continue;
            };
            flood.trace(start, lane, &mut route);
            for cell in course.cells_along(&route) {
                hopes.crossings[cell] += 1;
            }
            if let Some(to_beat) = to_beat {
                let checks = 1.0 + unseen(course, &route).count() as f32;
                let saving = libm::powf(in_units(to_beat - cost), DISCOUNT);
                hopes.bet(course, &route, saving / libm::powf(checks, CHECKING), stage);
            } else {
                // Any way to the goal is a gain, so the best one from here has a vote too.
                hopes.bet(course, &route, 1.0, stage);
                flood.trace(body.site, lane, &mut route);
                hopes.bet(course, &route, 1.0, stage);
            }
        }
        hopes
    }

    /// Puts one sample's stake on the unseen edges of a route, and most on the first.
    fn bet(&mut self, course: &Course, route: &[Site], stake: f32, stage: &Stage) {
        let (stake, mut early) = (stake / LANES as f32, 1.0);
        self.total += stake;
        for edge in unseen(course, route) {
            self.stakes[edge] += stake * (stage.floor + early);
            early *= stage.fade;
        }
    }

    /// What it is worth to look every way from a point.
    pub(super) fn worth(&self, course: &Course, from: Site) -> f32 {
        let mut worth = 0.0;
        for bearing in course.bearings(from) {
            let mut in_sight = 1.0;
            for site in course.ray(from, bearing) {
                worth += in_sight * self.stakes[site];
                in_sight *= self.open[site];
                if in_sight < HIDDEN {
                    break;
                }
            }
        }
        worth
    }
}

fn unseen(course: &Course, route: &[Site]) -> impl Iterator<Item = Site> {
    (route.iter().copied()).filter(|&site| course.side(site) == Side::Unknown)
}

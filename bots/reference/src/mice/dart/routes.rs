//! The cheapest routes from one place to every other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mazeref_rules::mms::Bearing;

use super::course::{Cost, Course, ONE, move_cost, turn_cost};
use crate::imagined::Site;
use crate::kit::Side;

/// The most that it can cost to turn and get rolling. A move that is this far behind another
/// route can win nothing further on.
const RESTART: Cost = 3 * ONE;

/// Any turns, and then one move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Leg {
    pub(super) from: Site,
    pub(super) bearing: Bearing,
    pub(super) half_steps: usize,
}

impl Leg {
    /// The point after each half step, up to any known wall.
    pub(super) fn points(self, course: &Course) -> impl Iterator<Item = Site> {
        course.ray(self.from, self.bearing).take(self.half_steps)
    }
}

/// Where routes may begin.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) site: Site,
    /// `None` if the first turn is free.
    pub(super) bearing: Option<Bearing>,
    pub(super) cost: Cost,
}

pub(super) struct Routes {
    /// The points that can be reached, the cheapest first.
    pub(super) stops: Vec<Site>,
    /// For each site, its cost and the last leg to it.
    best: Vec<(Cost, Option<Leg>)>,
}

impl Routes {
    /// `toll` is what it costs extra to pass a point, or `None` if that is not allowed.
    ///
    /// Only the cheapest arrival at a point is kept. Another bearing could at best save the second
    /// half of a sharp turn, and cutting that corner always does as well.
    pub(super) fn new(
        course: &Course,
        origins: &[Origin],
        toll: impl Fn(Site) -> Option<Cost>,
    ) -> Self {
        let mut best = vec![(Cost::MAX, None); course.board.sites()];
        let (mut stops, mut queue) = (Vec::new(), BinaryHeap::new());
        for origin in origins {
            best[origin.site].0 = origin.cost.min(best[origin.site].0);
            queue.push(Reverse((origin.cost, origin.site, origin.bearing)));
        }
        while let Some(Reverse((cost, from, facing))) = queue.pop() {
            if cost > best[from].0 {
                continue;
            }
            stops.push(from);
            for bearing in course.bearings(from) {
                let mut so_far = cost + facing.map_or(0, |facing| turn_cost(facing, bearing));
                for (to, half_steps) in course.ray(from, bearing).zip(1..) {
                    let Some(toll) = toll(to) else { break };
                    so_far += toll;
                    let cost = so_far + move_cost(half_steps);
                    if cost < best[to].0 {
                        best[to] = (
                            cost,
                            Some(Leg {
                                from,
                                bearing,
                                half_steps,
                            }),
                        );
                        queue.push(Reverse((cost, to, Some(bearing))));
                    } else if cost - best[to].0 >= RESTART {
                        break;
                    }
                }
            }
        }
        Self { stops, best }
    }

    /// The routes that cross no unseen edge.
    pub(super) fn known(course: &Course, origin: Origin) -> Self {
        let toll = |site| (course.side(site) == Side::Open).then_some(0);
        Self::new(course, &[origin], toll)
    }

    /// The known routes from the start, where a turn is in no run.
    pub(super) fn of_a_run(course: &Course) -> Self {
        let origin = Origin {
            site: course.board.start,
            bearing: None,
            cost: 0,
        };
        Self::known(course, origin)
    }

    pub(super) fn cost(&self, to: Site) -> Option<Cost> {
        Some(self.best[to].0).filter(|&cost| cost < Cost::MAX)
    }

    /// The cheapest of some points, and its cost.
    pub(super) fn nearest(&self, sites: &[Site]) -> Option<(Cost, Site)> {
        sites
            .iter()
            .filter_map(|&site| Some((self.cost(site)?, site)))
            .min()
    }

    /// The legs to a point, the last one first.
    pub(super) fn back_from(&self, to: Site) -> impl Iterator<Item = Leg> {
        std::iter::successors(self.best[to].1, |leg| self.best[leg.from].1)
    }
}

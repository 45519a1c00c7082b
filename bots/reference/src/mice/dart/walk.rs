//! Where to stop next.

use mazeref_rules::mms::Bearing;

use super::body::{Body, PENALTY};
use super::course::{from_units, in_units};
use super::hopes::Hopes;
use super::routes::{Leg, Origin, Routes};
use super::tuning::{FOLLOW_UP, IMPATIENCE, LEAST_RATE, LONG_VIEW, Stage};
use crate::imagined::Site;

/// The walk that shows most for its cost.
pub(super) struct Walk {
    pub(super) target: Site,
    /// The last one first.
    pub(super) legs: Vec<Leg>,
    /// Whether any walk is likely to save more on the race than it adds to the total.
    pub(super) is_worth_going_on: bool,
}

/// What the cheapest walk to a point brings.
#[derive(Clone, Copy)]
struct Haul {
    /// The chance that no wall cuts it short.
    chance: f32,
    worth: f32,
}

impl Walk {
    /// `None` if no look is worth anything.
    pub(super) fn best(body: &Body, hopes: &Hopes, stage: &Stage) -> Option<Self> {
        let course = &body.course;
        let mut tolls = vec![0; course.board.sites()];
        for edge in course.unseen() {
            tolls[edge] = from_units(stage.walk_toll.at(hopes.open[edge]));
        }
        let by_reset = Origin {
            site: course.board.start,
            bearing: Some(Bearing::North),
            cost: PENALTY,
        };
        let routes = Routes::new(course, &[body.origin(), by_reset], |site| Some(tolls[site]));
        let from_start = Routes::of_a_run(course);

        let mut hauls = vec![
            Haul {
                chance: 1.0,
                worth: 0.0
            };
            tolls.len()
        ];
        let (mut target, mut best_appeal, mut best_rate) = (None, 0.0, 0.0_f32);
        for &stop in &routes.stops {
            let Some(leg) = routes.back_from(stop).next() else {
                continue;
            };
            let (before, haul) = (hauls[leg.from], &mut hauls[stop]);
            let gaps = leg.points(course).map(|site| hopes.open[site]);
            *haul = Haul {
                chance: before.chance * gaps.product::<f32>(),
                ..before
            };

            // A walk may cut through the unknown, but its target is known to be within reach.
            let Some(remoteness) = from_start.cost(stop) else {
                continue;
            };
            let worth = hopes.worth(course, stop);
            if worth > 0.0 {
                haul.worth = haul.chance * worth + stage.on_the_way * before.worth;
                let cost = in_units(routes.cost(stop)?);
                let urgency = libm::powf(in_units(PENALTY + remoteness), stage.far_first);
                let appeal = urgency * haul.worth / libm::powf(cost + 1.0, IMPATIENCE);
                if appeal > best_appeal {
                    (target, best_appeal) = (Some(stop), appeal);
                }
                best_rate = best_rate.max(haul.worth / (cost + FOLLOW_UP));
            }
        }
        target.map(|target| Self {
            target,
            legs: routes.back_from(target).collect(),
            is_worth_going_on: best_rate * libm::powf(hopes.total, LONG_VIEW) > LEAST_RATE,
        })
    }
}

//! The ways to end a match on what is known, and what each adds to the score.

use std::io;

use super::body::{Body, PENALTY};
use super::course::{Cost, ONE};
use super::routes::{Leg, Routes};
use crate::imagined::Site;

/// The score counts the best run this many times as much as the total.
const RUN_WEIGHT: Cost = 10;

/// A reset's penalty falls on the next run, so that one should be short: a half step out, and
/// back. This is the whole cost of getting home so, turns included.
const BY_RESET: Cost = PENALTY + 6 * ONE;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// Keep the best run so far.
    Stop,
    /// End the open run in the goal.
    DriveOn,
    /// Go home, and make a new run.
    Race,
}

/// The best way to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Finish {
    /// Ten times the score that it comes to, less the total so far.
    price: Cost,
    way: Way,
    /// The cost of getting home, ready to race.
    home: Cost,
}

impl Finish {
    /// `None` until a way to the goal is known.
    pub(super) fn best(body: &Body) -> Option<Self> {
        let course = &body.course;
        let (race, _) = Routes::of_a_run(course).nearest(&course.goal)?;
        let from_here = Routes::known(course, body.origin());
        let home = (from_here.cost(course.board.start))
            .map_or(BY_RESET, |cost| (cost + 2 * ONE).min(BY_RESET));
        let drive_on = body.run.zip(from_here.nearest(&course.goal));
        let ways = [
            body.best.map(|best| (RUN_WEIGHT * best, Way::Stop)),
            drive_on.map(|(run, (rest, _))| (RUN_WEIGHT * (run + rest) + rest, Way::DriveOn)),
            Some((RUN_WEIGHT * race + race + home, Way::Race)),
        ];
        let (price, way) = ways.into_iter().flatten().min()?;
        Some(Self { price, way, home })
    }

    /// A new race would have to cost less than this to give a better score.
    pub(super) fn to_beat(self) -> Cost {
        (self.price - self.home) / (RUN_WEIGHT + 1)
    }

    pub(super) fn carry_out(self, body: &mut Body) -> io::Result<()> {
        if self.way == Way::Race {
            self.go_home(body)?;
        }
        if self.way != Way::Stop {
            // Each stop may show a better way on.
            while let Some(leg) = first_leg(body, &body.course.goal) {
                body.drive(leg)?;
            }
        }
        Ok(())
    }

    fn go_home(self, body: &mut Body) -> io::Result<()> {
        let start = body.course.board.start;
        if self.home == BY_RESET {
            body.reset()?;
        }
        if let Some(leg) = first_leg(body, &body.course.goal).filter(|_| body.owes_penalty) {
            body.drive(Leg {
                half_steps: 1,
                ..leg
            })?;
        }
        while let Some(leg) = first_leg(body, &[start]) {
            body.drive(leg)?;
        }
        Ok(())
    }
}

/// The first leg of the best known route to any of the targets, unless the mouse is on one.
fn first_leg(body: &Body, targets: &[Site]) -> Option<Leg> {
    let routes = match body.is_home() {
        true => Routes::of_a_run(&body.course),
        false => Routes::known(&body.course, body.origin()),
    };
    routes.back_from(routes.nearest(targets)?.1).last()
}

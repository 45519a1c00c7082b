//! The champion under mms's rules.

mod body;
mod course;
mod finish;
mod flood;
mod hopes;
mod routes;
mod tuning;

use std::io;

use mazeref_rules::mms::{Bearing, Turn};

use super::Api;
use crate::belief::Belief;
use crate::kit::Side;
use body::{Body, PENALTY};
use course::{Cost, Course, ONE};
use finish::Finish;
use hopes::Hopes;
use routes::{Leg, Origin, Routes};
use tuning::{TUNING, Tuning};

pub(crate) const SUMMARY: &str = "the champion: imagines the maze, and looks where it pays";

pub(crate) fn play(api: &mut dyn Api) -> io::Result<()> {
    let tuning = &TUNING;
    let grid = api.grid()?;
    if grid.is_goal(grid.start()) {
        return api.act(mazeref_rules::mms::Action::Turn(Turn::Right90));
    }
    let mut body = Body::new(api, Course::new(&grid));
    let mut belief = Belief::new(&grid, &body.course.board, 0, 2.0);
    body.look()?;
    let mut walk = Vec::new();
    loop {
        if body.course.update_board() || walk.is_empty() {
            belief.learn(&body.course.board);
            let finish = Finish::best(&body);
            match plan(&body, &mut belief, finish, tuning) {
                Some(legs) => walk = legs,
                None => return finish.map_or(Ok(()), |finish| finish.carry_out(&mut body)),
            }
        }
        if let Some(leg) = walk.pop() {
            body.drive(leg)?;
        }
    }
}

/// The walk to take, its last leg first, or `None` if exploring is over.
fn plan(
    body: &Body,
    belief: &mut Belief,
    finish: Option<Finish>,
    tuning: &Tuning,
) -> Option<Vec<Leg>> {
    let course = &body.course;
    let stage = if finish.is_some() {
        &tuning.improving
    } else {
        &tuning.searching
    };
    let hopes = Hopes::new(
        course,
        belief,
        body.site,
        finish.map(Finish::to_beat),
        tuning,
        stage,
    );
    let by_reset = Origin {
        site: course.board.start,
        bearing: Some(Bearing::North),
        cost: PENALTY,
    };
    let toll = |site| match course.side(site) {
        Side::Unknown => {
            Some((-stage.walk_toll * ONE as f32 * libm::logf(hopes.open[site])) as Cost)
        }
        _ => Some(0),
    };
    let routes = Routes::new(course, &[body.origin(), by_reset], toll);
    let (mut best, mut best_rate) = ((0.0, None), 0.0_f32);
    for &stop in &routes.stops {
        if course.side(stop) == Side::Unknown {
            continue;
        }
        let worth = hopes.worth(course, stop, stage);
        if worth == 0.0 {
            continue;
        }
        let cost = routes.cost(stop)? as f32 / ONE as f32;
        let mut reach = 1.0;
        for leg in routes.back_from(stop) {
            for site in course.ray(leg.from, leg.bearing).take(leg.half_steps) {
                reach *= hopes.open[site];
            }
        }
        let rate = reach * worth / libm::powf(cost + stage.overhead, stage.impatience);
        best_rate = best_rate.max(reach * worth / (cost + tuning.follow_up));
        if rate > best.0 {
            best = (rate, Some(stop));
        }
    }
    if finish.is_some() && best_rate < tuning.least_rate {
        return None;
    }
    Some(routes.back_from(best.1?).collect())
}

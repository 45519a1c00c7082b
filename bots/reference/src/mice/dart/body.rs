//! The mouse itself: where it is, what it sees from there, and how its runs stand.

use std::io;

use mazeref_rules::mms::{self, Action, Bearing, Drawing, RESET_PENALTY, Turn};

use super::course::{Cost, Course, ONE, move_cost};
use super::routes::{Leg, Origin};
use crate::imagined::Site;
use crate::kit::Side;
use crate::mice::Api;

/// What a reset adds to the next run.
pub(super) const PENALTY: Cost = RESET_PENALTY as Cost * ONE;

pub(super) struct Body<'a> {
    pub(super) api: &'a mut dyn Api,
    pub(super) course: Course,
    pub(super) site: Site,
    pub(super) bearing: Bearing,
    /// The cost so far of the run that is open.
    pub(super) run: Option<Cost>,
    /// The cost of the best run.
    pub(super) best: Option<Cost>,
    pub(super) owes_penalty: bool,
}

impl<'a> Body<'a> {
    pub(super) fn new(api: &'a mut dyn Api, course: Course) -> Self {
        Self {
            api,
            site: course.board.start,
            course,
            bearing: Bearing::North,
            run: None,
            best: None,
            owes_penalty: false,
        }
    }

    pub(super) fn is_home(&self) -> bool {
        self.site == self.course.board.start
    }

    pub(super) fn origin(&self) -> Origin {
        Origin {
            site: self.site,
            bearing: Some(self.bearing),
            cost: 0,
        }
    }

    /// Looks as far as it can every way, with one question for each edge that is news.
    pub(super) fn look(&mut self) -> io::Result<()> {
        for bearing in self.course.bearings(self.site) {
            let side = self.side_toward(bearing);
            let ray: Vec<_> = self.course.ray(self.site, bearing).collect();
            for (edge, reach) in ray.into_iter().zip(1..) {
                if self.course.side(edge) != Side::Unknown {
                    continue;
                }
                let is_wall = self.api.wall(side, reach)?;
                self.course.learn(edge, !is_wall);
                if is_wall {
                    let (cell, way) = self.course.edge(edge);
                    self.api.draw(Drawing::Wall(cell, way, true))?;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Drives a leg, and looks around. A leg from the start is reached by a reset, if need be.
    pub(super) fn drive(&mut self, leg: Leg) -> io::Result<()> {
        if leg.from != self.site {
            self.reset()?;
        }
        while self.bearing != leg.bearing {
            self.turn(match self.side_toward(leg.bearing) {
                mms::Side::FrontLeft => Turn::Left45,
                mms::Side::FrontRight => Turn::Right45,
                mms::Side::Left | mms::Side::BackLeft => Turn::Left90,
                _ => Turn::Right90,
            })?;
        }
        if self.is_home() {
            self.run = Some(PENALTY * Cost::from(std::mem::take(&mut self.owes_penalty)));
        }
        self.api.act(Action::Forward(leg.half_steps as i32))?;
        self.site = self.course.ahead(self.site, leg.bearing, leg.half_steps);
        self.arrive(move_cost(leg.half_steps));
        self.look()
    }

    pub(super) fn reset(&mut self) -> io::Result<()> {
        (self.site, self.bearing) = (self.course.board.start, Bearing::North);
        (self.run, self.owes_penalty) = (None, true);
        self.api.act(Action::Reset)
    }

    pub(super) fn turn(&mut self, turn: Turn) -> io::Result<()> {
        self.bearing = self.bearing.turned(turn);
        self.arrive(ONE);
        self.api.act(Action::Turn(turn))
    }

    fn arrive(&mut self, cost: Cost) {
        self.run = self.run.map(|run| run + cost);
        if self.course.goal.contains(&self.site) {
            self.best = self.best.into_iter().chain(self.run.take()).min();
        } else if self.is_home() {
            self.run = None;
        }
    }

    fn side_toward(&self, bearing: Bearing) -> mms::Side {
        mms::Side::ALL[(bearing as usize + 8 - self.bearing as usize) % 8]
    }
}

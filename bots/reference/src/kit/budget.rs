//! Keeps enough steps for the race.

use super::{Robot, fewest_moves};

/// Says when exploring has to stop.
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget {
    /// The best race as last planned. It only shortens, so an old figure is a safe one.
    race: Option<usize>,
}

impl Budget {
    /// Whether Reset is allowed, and one more explore step would leave too few to finish.
    pub(crate) fn must_reset(&mut self, robot: &Robot) -> bool {
        if !robot.has_reached_goal() {
            return false;
        }
        let is_tight = |race| robot.steps_left() as usize <= race + 1;
        if self.race.is_none_or(is_tight) {
            self.race = fewest_moves(&robot.map).map(|route| route.len());
        }
        self.race.is_some_and(is_tight)
    }
}

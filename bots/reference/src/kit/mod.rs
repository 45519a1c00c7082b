//! What every bot needs, so that a strategy is only its idea.

mod budget;
mod commentary;
mod driver;
mod flood;
mod map;
mod navigator;
mod pose;
mod robot;
mod slope;

pub(crate) use budget::Budget;
pub(crate) use commentary::Commentary;
pub(crate) use driver::{Strategy, driver};
pub(crate) use flood::{Flood, Unit, fewest_moves};
pub(crate) use map::{Assume, Map, Side};
pub(crate) use navigator::Navigator;
pub(crate) use pose::{Move, Pose};
pub(crate) use robot::{Robot, Way};

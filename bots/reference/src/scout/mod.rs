//! The champion.

use mazeref_protocol::{Bot, Start};

use crate::flood_fill::FloodFill;
use crate::kit::driver;

pub(crate) const SUMMARY: &str = "the default bot";

pub(crate) fn new(start: &Start) -> Box<dyn Bot> {
    driver(start, FloodFill::to_goal(start))
}

//! The small sums that both `race` and `search` weigh a look with.

use super::costs::{Cost, NO_WAY, steps};
use crate::imagined::{Lanes, sum};

/// Shares one vote among the samples that have a way through. With `optimism`, those with a short
/// way get more: a hope that is quick to check is best checked first.
pub(super) fn votes(costs: &Lanes<Cost>, optimism: f32) -> Lanes<f32> {
    let votes = costs.map(|cost| match cost {
        NO_WAY => 0.0,
        _ => libm::powf(steps(cost) + 2.0, -optimism),
    });
    let total = sum(votes).max(f32::MIN_POSITIVE);
    votes.map(|vote| vote / total)
}

/// 1 for a route as short as the best, falling to 0 for one that is `slack` steps longer.
pub(super) fn nearness(longer: f32, slack: f32) -> f32 {
    let nearness = 1.0 - longer * (1.0 / slack);
    if nearness > 0.0 { nearness } else { 0.0 }
}

/// The chance of a wall, from so many samples and so many gaps among them. It is never 0 or 1.
pub(super) fn chance_of_wall(samples: f32, gaps: f32) -> f32 {
    (samples - gaps + 1.0) / (samples + 2.0)
}

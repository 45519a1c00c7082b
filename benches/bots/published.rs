//! The scores that the reports give on Udacity's mazes 1, 2 and 3. `docs/scores.md` has the sources.

/// Stands for a maze that the published bot did not finish.
pub(crate) const UNFINISHED: f64 = f64::INFINITY;

pub(crate) fn scores(bot: &str) -> Option<[f64; 3]> {
    Some(match bot {
        "flood-fill" => [21.033, 33.0, 28.667],
        "flood-fill:return" => [24.567, 33.0, 29.2],
        "uncertainty" => [20.667, 28.567, 31.767],
        "waypoints" => [34.6, 55.9, 57.4],
        "waypoints:corners" => [39.0, 67.0, 84.0],
        "heuristic" => [21.5, 35.167, 36.7],
        "heuristic:all" => [26.33, 43.767, 57.8],
        "counter" => [22.733, 39.667, 51.933],
        "new-first" => [28.867, 36.567, UNFINISHED],
        "new-first:return" => [29.067, 34.0, UNFINISHED],
        "dead-end" => [32.543, 43.324, 44.637],
        "random" => [29.413, 42.3, 44.184],
        "right-first" => [UNFINISHED; 3],
        _ => return None,
    })
}

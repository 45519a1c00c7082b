//! The standings' rows, with each interval placed on one scale.

use super::Standing;

const MOST_ROWS: usize = 1000;

pub(super) struct Row<'a> {
    pub(super) standing: &'a Standing,
    /// The interval's two ends and the mean, as percentages of the plot's width.
    pub(super) plot: Option<[String; 3]>,
}

pub(super) fn rows(standings: &[Standing]) -> Vec<Row<'_>> {
    let standings = &standings[..standings.len().min(MOST_ROWS)];
    let points = |standing: &Standing| {
        let mean = standing.mean_over_optimal?;
        let [low, high] = standing.interval.unwrap_or([mean; 2]);
        // By logarithms, or one aimless bot would squeeze all the others into a dot.
        Some([low, high, mean].map(f64::ln_1p))
    };
    let all = || standings.iter().filter_map(points).flatten();
    let (least, most) = (all().fold(f64::MAX, f64::min), all().fold(0.0, f64::max));
    let span = (most - least).max(f64::EPSILON);
    let place = |value: f64| format!("{:.1}%", 3.0 + 94.0 * (value - least) / span);
    let row = |standing| Row {
        standing,
        plot: points(standing).map(|points| points.map(place)),
    };
    standings.iter().map(row).collect()
}

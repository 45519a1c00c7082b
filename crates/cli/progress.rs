//! A tournament's progress: a bar on a terminal, and a few lines elsewhere.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use mazeref_tournament::Plan;

use crate::output;

/// The lines that a log gets, at most.
const LINES: u64 = 10;
/// A log needs no line for fewer matches than this.
const LEAST_FOR_A_LINE: u64 = 50;

pub(crate) struct Progress {
    bar: ProgressBar,
    total: u64,
}

impl Progress {
    pub(crate) fn begin(plan: &Plan, to_play: usize) -> Self {
        output::note(format_args!(
            "playing {to_play} of {} matches (bots: {}, mazes: {}, repeats: {})",
            plan.size(),
            plan.bots.len(),
            plan.mazes.len(),
            plan.terms.repeats
        ));
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} matches, {eta} left");
        let total = to_play as u64;
        let bar = ProgressBar::new(total)
            .with_style(style.expect("the template is valid"))
            .with_finish(ProgressFinish::AndClear);
        bar.tick();
        Self { bar, total }
    }

    pub(crate) fn advance(&self, matches: usize) {
        let before = self.bar.position();
        self.bar.inc(matches as u64);
        let (played, stride) = (
            self.bar.position(),
            (self.total / LINES).max(LEAST_FOR_A_LINE),
        );
        if self.bar.is_hidden() && played / stride > before / stride {
            output::note(format_args!("played {played} of {}", self.total));
        }
    }
}

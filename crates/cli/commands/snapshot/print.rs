//! Shows what `snapshot` found.

use std::io::Write;

use mazeref_snapshot::Report;

use crate::output;

/// A line for each maze, the detail for the worst few, and the totals.
pub(super) fn findings(report: &Report) -> anyhow::Result<()> {
    let mut stdout = output::stdout();
    for line in report.lines() {
        writeln!(stdout, "{line}")?;
    }
    for maze in report.worst() {
        if let Some((explanation, (record, alike))) = maze.explanation().zip(maze.parting()) {
            let place = mazeref_view::draw_step(record, alike);
            write!(stdout, "\n{explanation}{place}")?;
        }
        if let Some(failure) = maze.failure() {
            output::error(failure);
        }
    }
    Ok(writeln!(stdout, "\n{}", report.totals())?)
}

pub(super) fn advice(report: &Report) {
    report.warnings().for_each(output::warning);
    report.error().into_iter().for_each(output::error);
    report.notes().iter().for_each(output::note);
}

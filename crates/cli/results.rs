//! Prints and publishes a tournament's results.

use std::io::Write;
use std::path::Path;

use anyhow::Context;
use mazeref_report::{Report, StandingsJson, standings_table, warnings};
use mazeref_tournament::{Plan, Standings};

use crate::output;

/// The standings, and why bots failed.
pub(crate) fn print(report: &Report<'_>, as_json: bool) -> anyhow::Result<()> {
    let (plan, standings) = (report.store.plan(), &report.standings);
    let lines = report.causes.lines(plan, standings);
    let causes = (!lines.is_empty())
        .then(|| format!("why bots failed most often:\n  {}", lines.join("\n  ")));
    if as_json {
        output::json(&StandingsJson::new(plan, standings))?;
        causes.into_iter().for_each(output::note);
    } else {
        let mut stdout = output::stdout();
        write!(stdout, "{}", standings_table(plan, standings))?;
        causes
            .iter()
            .try_for_each(|causes| writeln!(stdout, "\n{causes}"))?;
    }
    report
        .causes
        .misfits(plan)
        .into_iter()
        .for_each(output::warning);
    warn_if_provisional(plan, standings);
    Ok(())
}

pub(crate) fn warn_if_provisional(plan: &Plan, standings: &Standings) {
    warnings::provisional(plan, standings).inspect(|it| output::warning(it));
}

/// Writes the report and the CSV files into the tournament's folder.
pub(crate) fn publish(report: &Report<'_>, dir: &Path) -> anyhow::Result<()> {
    let page = report.write(dir).with_context(|| {
        format!(
            "the matches are safe, but the report cannot be written in {}",
            dir.display()
        )
    })?;
    output::note(format_args!(
        "the report is {}; publishing it reveals the mazes",
        page.display()
    ));
    Ok(())
}

//! Prints and publishes a tournament's results.

use std::io::Write;
use std::path::Path;

use anyhow::Context;
use mazeref_contest::{Plan, Standings, Store};
use mazeref_report::{StandingsJson, standings_table};

use crate::output;

pub(crate) fn print(plan: &Plan, standings: &Standings, as_json: bool) -> anyhow::Result<()> {
    if as_json {
        output::json(&StandingsJson::new(plan, standings))?;
    } else {
        write!(output::stdout(), "{}", standings_table(plan, standings))?;
    }
    warn_if_provisional(plan, standings);
    Ok(())
}

pub(crate) fn warn_if_provisional(plan: &Plan, standings: &Standings) {
    if standings.matches < plan.size() {
        let help = match plan.terms.shard {
            Some(shard) => format!("this is shard {shard}; `mazeref merge` joins the shards"),
            None => "run the tournament's command again to play the rest".into(),
        };
        output::warning(format_args!(
            "these standings are provisional: they rest on {} of {} matches\n  help: {help}",
            standings.matches,
            plan.size()
        ));
    }
}

/// Writes the report and the CSV files into the tournament's folder.
pub(crate) fn publish(store: &Store, standings: &Standings, dir: &Path) -> anyhow::Result<()> {
    let page = mazeref_report::publish(store, standings, dir).with_context(|| {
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

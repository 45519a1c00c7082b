//! A tournament's results, in each form that people want them.

pub(crate) mod csv;
mod json;
mod table;

use std::fs::File;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, bail};
use mazeref_contest::{Plan, Standings, Store};

use crate::{output, site};

const STANDINGS_CSV: &str = "standings.csv";
const MATCHES_CSV: &str = "matches.csv";
const PAGE: &str = "index.html";

pub(crate) fn print(plan: &Plan, standings: &Standings, as_json: bool) -> anyhow::Result<()> {
    if as_json {
        output::json(&json::Document::new(plan, standings))?;
    } else {
        write!(output::stdout(), "{}", table::draw(plan, standings))?;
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

/// Refuses a folder in which [`publish`] would overwrite something that is not a tournament's.
pub(crate) fn check_room(dir: &Path) -> anyhow::Result<()> {
    let ours = [STANDINGS_CSV, MATCHES_CSV, PAGE, "replays"].map(|name| dir.join(name));
    if let Some(path) = ours
        .iter()
        .find(|path| path.exists())
        .filter(|_| !Store::exists(dir))
    {
        bail!(
            "{} is in the way of the results\n  help: move it, or choose another --out",
            path.display()
        );
    }
    Ok(())
}

/// Writes the report and the CSV files into the tournament's folder.
pub(crate) fn publish(store: &Store, standings: &Standings, dir: &Path) -> anyhow::Result<()> {
    let write = || {
        csv::standings(
            store.plan(),
            standings,
            File::create(dir.join(STANDINGS_CSV))?,
        )?;
        csv::matches(store, File::create(dir.join(MATCHES_CSV))?)?;
        site::write(store, standings, dir)
    };
    write().with_context(|| {
        format!(
            "the matches are safe, but the report cannot be written in {}",
            dir.display()
        )
    })?;
    output::note(format_args!(
        "the report is {}; publishing it reveals the mazes",
        dir.join(PAGE).display()
    ));
    Ok(())
}

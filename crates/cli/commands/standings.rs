//! `mazeref standings`.

use std::path::PathBuf;

use mazeref_report::{Report, csv};
use mazeref_tournament::Store;

use crate::status::Status;
use crate::{output, results};

const EXAMPLES: &str = "\
Examples:
  mazeref standings results
  mazeref standings results --csv --matches > matches.csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A tournament's --out folder
    dir: PathBuf,

    /// Print the standings as JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,

    /// Print the standings as CSV
    #[arg(long)]
    csv: bool,

    /// With --csv, a row for each match instead
    #[arg(long, requires = "csv")]
    matches: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let store = Store::open(&args.dir)?;
    if args.matches {
        csv::matches(&store, output::raw_stdout())?;
    } else if args.csv {
        let standings = store.standings()?;
        csv::standings(store.plan(), &standings, output::raw_stdout())?;
        results::warn_if_provisional(store.plan(), &standings);
    } else {
        results::print(&Report::of(&store)?, args.json)?;
    }
    Ok(Status::Success)
}

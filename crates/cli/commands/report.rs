//! `mazeref report`.

use std::path::PathBuf;

use mazeref_contest::Store;

use crate::results;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref report results    then open results/index.html";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A tournament's --out folder
    dir: PathBuf,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let store = Store::open(&args.dir)?;
    let standings = store.standings()?;
    results::warn_if_provisional(store.plan(), &standings);
    results::publish(&store, &standings, &args.dir)?;
    Ok(Status::Success)
}

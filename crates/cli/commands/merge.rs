//! `mazeref merge`.

use std::path::PathBuf;

use crate::results;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref merge shard-1 shard-2 shard-3 --out results";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shards' --out folders, in any order
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,

    /// The folder for the whole tournament
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Print the standings as JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    mazeref_report::check_room(&args.out)?;
    let store = mazeref_contest::merge(&args.dirs, &args.out)?;
    let standings = store.standings()?;
    results::print(store.plan(), &standings, args.json)?;
    results::publish(&store, &standings, &args.out)?;
    Ok(Status::Success)
}

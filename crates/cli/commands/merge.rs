//! `mazeref merge`.

use std::path::PathBuf;

use mazeref_report::Report;

use crate::status::Status;
use crate::{output, results};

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
    mazeref_report::check_out_folder(&args.out)?;
    let store = output::noting(|notes| mazeref_tournament::merge(&args.dirs, &args.out, notes))?;
    let report = Report::of(&store)?;
    results::print(&report, args.json)?;
    results::publish(&report, &args.out)?;
    Ok(Status::Success)
}

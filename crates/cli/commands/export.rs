//! `mazeref export`.

use std::path::PathBuf;

use mazeref_tournament::Store;

use crate::status::Status;
use crate::{destination, output};

const EXAMPLES: &str = "\
Examples:
  mazeref export results --bot scout --maze classic --record match.jsonl";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A tournament's --out folder
    dir: PathBuf,

    /// The bot or its entry, as the standings name it
    #[arg(long, value_name = "NAME")]
    bot: String,

    /// The maze, as the report names it
    #[arg(long, value_name = "NAME")]
    maze: String,

    /// The repeat's seed [default: the first]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,

    /// Save the record here, for `mazeref replay` [default: stdout]
    #[arg(long, visible_alias = "replay", value_name = "FILE")]
    record: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let store = Store::open(&args.dir)?;
    let record = store.named_record(&args.bot, &args.maze, args.seed)?;
    match &args.record {
        Some(path) => {
            destination::check_for_record(path)?;
            output::write_file(path, |file| record.write(file))?;
        }
        None => record.write(output::raw_stdout())?,
    }
    Ok(Status::Success)
}

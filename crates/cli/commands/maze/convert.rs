//! `mazeref maze convert`.

use std::path::PathBuf;

use mazeref_maze::Format;

use super::save::Saver;
use super::{MazeArg, format_parser};

const EXAMPLES: &str = "\
Examples:
  mazeref maze convert classic --to udacity
  mazeref maze convert classic --to binary --out classic.maz
  mazeref maze convert classic --to c-array --out classic.h";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    maze: MazeArg,

    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    to: Format,

    /// Write to this file, and not to stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,

    #[command(flatten)]
    saver: Saver,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    args.saver
        .maze(&args.maze.load()?, args.to, args.out.as_deref())
}

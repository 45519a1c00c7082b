//! `mazeref maze info`.

use std::io::Write;

use mazeref_view::MazeInfo;

use super::MazeArg;
use crate::{mazes, output};

const EXAMPLES: &str = "\
Examples:
  mazeref maze info classic
  mazeref maze info tiny --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    maze: MazeArg,

    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let reading = mazes::read(&args.maze.maze)?;
    let info = MazeInfo::of(&reading);
    match args.json {
        true => output::json(&info),
        false => Ok(write!(output::stdout(), "{info}")?),
    }
}

//! `mazeref bots`.

use std::io::Write;

use anstyle::Style;
use mazeref_bots::ALL;

use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref bots
  mazeref run --bot flood-fill    play one of them";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args) -> anyhow::Result<Status> {
    let width = ALL.iter().map(|bot| bot.name.len()).max().unwrap_or(0);
    let (mut stdout, bold) = (output::stdout(), Style::new().bold());
    for bot in ALL {
        writeln!(stdout, "{bold}{:width$}{bold:#}  {}", bot.name, bot.summary)?;
    }
    Ok(Status::Success)
}

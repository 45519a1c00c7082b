//! `mazeref bots`.

use std::io::Write;

use anstyle::Style;

use mazeref_rules::Rules;

use crate::status::Status;
use crate::{bot, output};

const EXAMPLES: &str = "\
Examples:
  mazeref bots
  mazeref run --bot flood-fill    play one of them";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// List the bots for these rules [default: udacity]
    #[arg(long, value_name = "NAME", value_parser = bot::rules(), ignore_case = true)]
    rules: Option<Rules>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let (mut stdout, bold) = (output::stdout(), Style::new().bold());
    let bots = mazeref_bots::for_rules(args.rules.unwrap_or_default());
    let width = bots.iter().map(|bot| bot.name.len()).max().unwrap_or(0);
    for bot in bots {
        writeln!(stdout, "{bold}{:width$}{bold:#}  {}", bot.name, bot.summary)?;
    }
    // Apart, so that a script can enter all that is listed in one tournament.
    for rules in Rules::ALL
        .into_iter()
        .skip(1)
        .filter(|_| args.rules.is_none())
    {
        let names = Vec::from_iter(mazeref_bots::for_rules(rules).iter().map(|bot| bot.name));
        output::note(format_args!(
            "--rules {rules} lists {}",
            names.join(" and ")
        ));
    }
    Ok(Status::Success)
}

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
    /// List only the bots for these rules
    #[arg(long, value_name = "NAME", value_parser = bot::rules(), ignore_case = true)]
    rules: Option<Rules>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let is_wanted = |rules: &Rules| args.rules.is_none_or(|wanted| wanted == *rules);
    let (mut stdout, bold) = (output::stdout(), Style::new().bold());
    for rules in Rules::ALL.into_iter().filter(is_wanted) {
        let width = mazeref_bots::for_rules(rules)
            .iter()
            .map(|bot| bot.name.len())
            .max()
            .unwrap_or(0);
        let is_plain = rules.is_default() || args.rules.is_some();
        let only = if is_plain {
            String::new()
        } else {
            format!("({rules}) ")
        };
        for bot in mazeref_bots::for_rules(rules) {
            writeln!(
                stdout,
                "{bold}{:width$}{bold:#}  {only}{}",
                bot.name, bot.summary
            )?;
        }
    }
    Ok(Status::Success)
}

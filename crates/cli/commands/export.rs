//! `mazeref export`.

use std::path::PathBuf;

use anyhow::{Context, anyhow, bail};
use mazeref_text::nearest;
use mazeref_tournament::{Key, Store};

use crate::status::Status;
use crate::{destination, output};

const EXAMPLES: &str = "\
Examples:
  mazeref export results --bot scout --maze classic --replay match.jsonl";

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
    #[arg(long, value_name = "FILE")]
    replay: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let store = Store::open(&args.dir)?;
    let plan = store.plan();
    let sharing = plan.bots.iter().filter(|bot| bot.entry == args.bot);
    let sharing: Vec<_> = sharing.map(|bot| &*bot.name).collect();
    if sharing.len() > 1 && plan.bot(&args.bot).is_none() {
        let (entry, names) = (&args.bot, sharing.join(", "));
        bail!("more than one entry is called {entry}\n  help: name one of their bots: {names}");
    }
    let bots = plan.bots.iter().flat_map(|bot| [&*bot.name, &*bot.entry]);
    let mazes = plan.mazes.iter().map(|maze| &*maze.name);
    let key = Key {
        bot: plan
            .bot_or_entry(&args.bot)
            .ok_or_else(|| unknown("bot", &args.bot, bots))?,
        maze: plan
            .maze(&args.maze)
            .ok_or_else(|| unknown("maze", &args.maze, mazes))?,
        seed: args.seed.unwrap_or(plan.terms.seed),
    };
    let record = store.record(key)?.with_context(|| {
        format!(
            "{} has not played {} with seed {} here\n  help: `mazeref standings DIR --csv --matches` lists the matches",
            args.bot, args.maze, key.seed
        )
    })?;
    match &args.replay {
        Some(path) => {
            destination::check_for_record(path)?;
            output::write_file(path, |file| record.write(file))?;
        }
        None => record.write(output::raw_stdout())?,
    }
    Ok(Status::Success)
}

fn unknown<'a>(kind: &str, typed: &str, names: impl Iterator<Item = &'a str>) -> anyhow::Error {
    let help = match nearest(typed, names) {
        Some(name) => format!("did you mean {name}?"),
        None => "`mazeref standings DIR --csv --matches` lists the matches".into(),
    };
    anyhow!("the tournament has no {kind} called {typed}\n  help: {help}")
}

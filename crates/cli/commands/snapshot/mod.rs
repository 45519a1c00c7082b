//! `mazeref snapshot`.

mod examine;
mod finding;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use mazeref_snapshot::Folder;
use mazeref_text::printable;

use crate::bot::BotArgs;
use crate::mazes::ManyMazeArgs;
use crate::output;
use crate::play::{self, LimitArgs, SeedArg};
use crate::sandbox::SandboxArgs;
use crate::status::Status;
use examine::Examiner;
use finding::Finding;

const EXAMPLES: &str = "\
Examples:
  mazeref snapshot --bot my-bot --update    store how it plays today
  mazeref snapshot --bot my-bot             fail if it plays differently";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    bot: BotArgs,

    #[command(flatten)]
    mazes: ManyMazeArgs,

    /// The folder of snapshots
    #[arg(long, value_name = "DIR", default_value = "snapshots")]
    dir: PathBuf,

    /// Store today's play as the snapshots
    #[arg(long)]
    update: bool,

    /// Pass any difference that does not make a score worse
    #[arg(long, conflicts_with = "update")]
    only_worse: bool,

    #[command(flatten)]
    seed: SeedArg,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: SandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let mazes = args.mazes.load()?;
    let setup = args.limits.setup(args.sandbox.sandbox()?);
    let files = mazes.iter().filter_map(|maze| maze.file.as_deref());
    let secrets: Vec<_> = files.chain([&*args.dir]).collect();
    let bot = play::block_on(args.bot.load(&setup, &secrets))??;
    if let Err(why) = &bot.launch {
        output::error(why);
        return Ok(Status::Failure);
    }

    let examiner = Examiner {
        folder: Folder(args.dir.clone()),
        args: &args,
        bot,
        setup,
    };
    let mut counts =
        BTreeMap::from([Finding::Better, Finding::Worse, Finding::Same].map(|f| (f, 0)));
    for maze in &mazes {
        *counts
            .entry(play::block_on(examiner.examine(&maze.named))??)
            .or_default() += 1;
    }
    let totals = counts
        .iter()
        .map(|(finding, count)| format!("{count} {}", finding.words(args.update)));
    writeln!(
        output::stdout(),
        "\n{}: {}",
        printable(&examiner.bot.name),
        totals.collect::<Vec<_>>().join(", ")
    )?;

    for path in examiner
        .folder
        .stale(mazes.iter().map(|maze| &*maze.named.name))
    {
        output::warning(format_args!(
            "{} is stale: it is for none of these mazes",
            path.display()
        ));
    }
    counts.retain(|finding, count| *count > 0 && !finding.passes(&args));
    if counts.contains_key(&Finding::Erratic) {
        output::error(
            "the bot is not deterministic, so its play cannot be pinned\n  help: seed its randomness \
             from `seed` in `start`, and do not depend on the clock or the order of a hash set",
        );
    } else if counts.keys().any(|&finding| finding != Finding::Failed) {
        output::note("if this play is what you want, store it with --update");
    }
    Ok(Status::success_if(counts.is_empty()))
}

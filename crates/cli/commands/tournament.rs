//! `mazeref tournament`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::anyhow;
use mazeref_contest::{Entry, Forget, Plan, Shard, Store, Terms};
use mazeref_protocol::Outcome;
use mazeref_referee::Bot;
use mazeref_text::printable;
use tempfile::TempDir;

use crate::bot::ManyBotArgs;
use crate::mazes::ManyMazeArgs;
use crate::play::{JobArgs, LimitArgs, SeedArg};
use crate::progress::Progress;
use crate::sandbox::DefaultSandboxArgs;
use crate::status::Status;
use crate::{interrupt, output, results};

const EXAMPLES: &str = "\
Examples:
  mazeref tournament                    the reference bots on the built-in mazes
  mazeref tournament --bots entries --mazes secret --out results

Run the same command again to resume, or to play only the bots and mazes that were added.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    bots: ManyBotArgs,

    #[command(flatten)]
    mazes: ManyMazeArgs,

    /// Keep every match and a report in this folder, and resume from it
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Times that each bot plays each maze, each time with the next seed
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    repeats: u32,

    #[command(flatten)]
    seed: SeedArg,

    #[command(flatten)]
    jobs: JobArgs,

    /// Play only share K of N, for `mazeref merge`
    #[arg(long, value_name = "K/N", requires = "out")]
    shard: Option<Shard>,

    /// Give up a bot's stored matches, to play it again or withdraw it; may be repeated
    #[arg(long, value_name = "NAME", requires = "out")]
    forget_bot: Vec<String>,

    /// Give up a maze's stored matches, to play it again or drop it; may be repeated
    #[arg(long, value_name = "NAME", requires = "out")]
    forget_maze: Vec<String>,

    /// Print the standings as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: DefaultSandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let mazes = args.mazes.load()?;
    let setup = args.limits.setup(args.sandbox.sandbox()?);
    let temporary;
    let dir = match &args.out {
        Some(out) => out,
        None => {
            temporary = TempDir::with_prefix("mazeref-results-")?;
            temporary.path()
        }
    };
    mazeref_report::check_room(dir)?;

    let files = mazes.iter().filter_map(|maze| maze.file.as_deref());
    let secrets: Vec<_> = files.chain([dir]).collect();
    let bots = args.bots.load(&setup, &secrets, args.jobs.jobs())?;
    for bot in &bots {
        if let Err(why) = &bot.launch {
            output::warning(format_args!(
                "{} will lose every match as launch_failed: {why}",
                printable(&bot.name)
            ));
        }
    }

    let terms = Terms {
        limits: setup.limits,
        seed: args.seed.seed,
        repeats: args.repeats,
        sandboxed: setup.sandbox.is_some(),
        allow_read: args.sandbox.allowed(),
        python: args.bots.python(),
        shard: args.shard,
    };
    let entries = bots.iter().map(Entry::from).collect();
    let mazes = mazes.into_iter().map(|maze| maze.named).collect();
    let plan = Plan::new(terms, entries, mazes).map_err(|why| anyhow!(why))?;
    let forget = Forget {
        bots: args.forget_bot,
        mazes: args.forget_maze,
        failed_launches: true,
    };
    let store = Store::enter(dir, plan, &forget)?;

    let missing = store.missing()?;
    let progress = Progress::begin(store.plan(), missing.len());
    mazeref_contest::play_missing(
        &store,
        &missing,
        &bots,
        &setup,
        args.jobs.jobs(),
        interrupt::arrived(),
        |n| progress.advance(n),
    )?;
    drop(progress);
    interrupt::check().inspect_err(|_| {
        if args.out.is_some() {
            let forgot = !(forget.bots.is_empty() && forget.mazes.is_empty());
            let but = if forgot {
                ", without --forget-bot or --forget-maze"
            } else {
                ""
            };
            output::note(format_args!(
                "stopped; to resume, run the same command{but}"
            ));
        }
    })?;

    explain_failed_launches(&store, &bots)?;
    let standings = store.standings()?;
    results::print(store.plan(), &standings, args.json)?;
    match &args.out {
        Some(_) if args.shard.is_some() => {}
        Some(out) => results::publish(&store, &standings, out)?,
        None => output::note("add --out DIR to keep the matches, with a report and replays"),
    }
    Ok(Status::Success)
}

/// A bot that loaded may still not have started, as when its interpreter is not installed.
fn explain_failed_launches(store: &Store, bots: &[Bot]) -> anyhow::Result<()> {
    let mut failures = BTreeMap::new();
    store.for_each_result(|result| {
        if result.outcome == Outcome::LaunchFailed {
            failures.insert(store.plan().names(result.key).0, result.key);
        }
        anyhow::Ok(())
    })?;
    for bot in bots.iter().filter(|bot| bot.launch.is_ok()) {
        if let Some(&key) = failures.get(&*bot.name)
            && let Some(why) = store.record(key)?.and_then(|record| record.failure())
        {
            let name = printable(&bot.name);
            output::warning(format_args!(
                "{name} did not start, and will be tried again on the next run: {why}"
            ));
        }
    }
    Ok(())
}

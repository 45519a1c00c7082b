//! `mazeref tournament`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use mazeref_loader::Choice;
use mazeref_protocol::Outcome;

use mazeref_report::csv::FAILURES;
use mazeref_report::{Report, warnings};

use mazeref_tournament::{Forget, Shard, Store, Terms};

use crate::bot::{self, LoadArgs};
use crate::mazes::ManyMazeArgs;
use crate::play::{JobArgs, LimitArgs, RepeatArgs};
use crate::sandbox::DefaultSandboxArgs;
use crate::status::Status;
use crate::{interrupt, many_matches, output, results};

const EXAMPLES: &str = "\
Examples:
  mazeref tournament                    the reference bots on the built-in mazes
  mazeref tournament --bots entries --mazes secret --out results
  mazeref tournament --rules mms --bots mice

Run the same command again to resume, or to play only the bots and mazes that were added.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A reference bot's name, or a bot's folder, archive or file; may be repeated [default: every
    /// reference bot]
    #[arg(long, value_name = "NAME|PATH")]
    bot: Vec<PathBuf>,

    /// A folder or archive of entries, each a bot's folder, archive or file; may be repeated
    #[arg(long, value_name = "DIR|ARCHIVE")]
    bots: Vec<PathBuf>,

    #[command(flatten)]
    loading: LoadArgs,

    #[command(flatten)]
    mazes: ManyMazeArgs,

    /// Keep every match and a report in this folder, and resume from it
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[command(flatten)]
    repeats: RepeatArgs,

    #[command(flatten)]
    jobs: JobArgs,

    /// Play only share K of N, for `mazeref merge`
    #[arg(long, value_name = "K/N", requires = "out")]
    shard: Option<Shard>,

    /// Give up the stored matches of a bot or entry, to play it again or withdraw it; may be repeated
    #[arg(long, value_name = "NAME", requires = "out")]
    forget_bot: Vec<String>,

    /// Give up a maze's stored matches, to play it again or drop it; may be repeated
    #[arg(long, value_name = "NAME", requires = "out")]
    forget_maze: Vec<String>,

    /// Play again every stored match that ended so, after a fault of the machine; may be repeated
    #[arg(long, value_name = "OUTCOME", requires = "out", value_parser = failure())]
    retry: Vec<Outcome>,

    /// Print the standings as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: DefaultSandboxArgs,
}

fn failure() -> impl TypedValueParser<Value = Outcome> {
    let named = |word: String| {
        FAILURES
            .into_iter()
            .find(|it| it.as_str() == word)
            .ok_or("")
    };
    PossibleValuesParser::new(FAILURES.map(Outcome::as_str)).try_map(named)
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let mazes = args.mazes.gather(args.loading.rules)?;
    let is_reference = |bot: &PathBuf| Choice::reference_named(bot).is_some();
    let sandbox = match args.bots.is_empty() && args.bot.iter().all(is_reference) {
        true => args.sandbox.for_reference_bots()?,
        false => args.sandbox.sandbox()?,
    };
    let mut setup = args.limits.setup(sandbox);
    let temporary;
    let dir = match &args.out {
        Some(out) => out,
        None => {
            temporary = many_matches::temporary_folder()?;
            temporary.path()
        }
    };
    mazeref_report::check_out_folder(dir)?;

    let (named, secrets) = (
        [&args.bot[..], &args.bots],
        bot::secrets(&mazes.unsettled(), [dir]),
    );
    let loaded = args
        .loading
        .load_many(named, &mut setup, secrets, args.jobs.jobs())?;
    let mazes = mazes.under(setup.rules)?;
    let bots: Vec<_> = loaded.into_iter().map(|loaded| loaded.bot).collect();
    warnings::not_loaded(&bots).for_each(output::warning);

    let terms = Terms {
        allow_read: args.sandbox.allowed(),
        python: args.loading.pythons(),
        shard: args.shard,
        ..args.repeats.terms(&setup)
    };
    let forget = Forget {
        bots: args.forget_bot,
        mazes: args.forget_maze,
        outcomes: args.retry,
        failed_launches: true,
    };
    let store = Store::enter(dir, many_matches::plan(terms, &bots, mazes)?, &forget)?;
    let killed = many_matches::play_out(&store, &bots, &setup, args.jobs.jobs())?;
    warnings::killed(store.plan(), &killed).inspect(|it| output::warning(it));
    interrupt::check().inspect_err(|_| {
        if args.out.is_some() {
            let but = match (
                forget.bots.len() + forget.mazes.len(),
                forget.outcomes.len(),
            ) {
                (0, 0) => "",
                (_, 0) => ", without --forget-bot or --forget-maze",
                _ => ", without --retry, --forget-bot or --forget-maze",
            };
            output::note(format_args!(
                "stopped; to resume, run the same command{but}"
            ));
        }
    })?;

    warnings::not_started(&store, &bots)?
        .iter()
        .for_each(output::warning);
    let report = Report::of(&store)?;
    results::print(&report, args.json)?;
    match &args.out {
        Some(_) if args.shard.is_some() => {}
        Some(out) => results::publish(&report, out)?,
        None => output::note("add --out DIR to keep the matches, with a report and replays"),
    }
    Ok(Status::Success)
}

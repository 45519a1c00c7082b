//! `mazeref run`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::ensure;
use mazeref_process::Pinned;
use mazeref_protocol::Outcome;
use mazeref_referee::Shapes;
use mazeref_report::MatchJson;

use crate::bot::{self, BotArgs};
use crate::interrupt;
use crate::mazes::Gathered;
use crate::page::PageArgs;
use crate::play::{LimitArgs, SeedArg};
use crate::sandbox::SandboxArgs;
use crate::status::Status;
use crate::{destination, mazes, output};

const EXAMPLES: &str = "\
Examples:
  mazeref run --bot flood-fill --maze tiny
  mazeref run --bot my-bot --open
  mazeref run --bot my-bot --record match.jsonl
  mazeref run --json -- python3 bot.py
  mazeref run --rules mms -- python3 Main.py";

const REMARK_HELP: &str = r#"  help: a note is text, and marks are like [{"cell":[0,1],"color":"red","label":"7"}]; a match keeps 4 MiB of them
  help: a belief is like {"cell":[0,1],"heading":"north"}"#;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A maze file, or a name that `mazeref maze list` shows
    #[arg(long, value_name = "NAME|FILE", default_value = mazes::DEFAULT)]
    maze: PathBuf,

    #[command(flatten)]
    bot: BotArgs,

    #[command(flatten)]
    seed: SeedArg,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    /// Save the record of the match, for `mazeref replay`
    #[arg(long, visible_alias = "replay", value_name = "FILE")]
    record: Option<PathBuf>,

    #[command(flatten)]
    page: PageArgs,

    /// Show the bot's stderr as it is written
    #[arg(long)]
    stderr: bool,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: SandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let maze = Gathered::one(&args.maze, args.bot.loading.rules)?;
    check_destinations(&args)?;
    args.bot.warn_if_overlooked();
    let mut setup = args.limits.setup(args.sandbox.sandbox()?);
    setup.echo_stderr = args.stderr.then_some(output::echo);
    setup.keep_stderr = args.record.is_some() || args.page.is_wanted();
    let results = [args.record.as_deref(), args.page.html.as_deref()];
    let secrets = bot::secrets(&maze.unsettled(), results.into_iter().flatten());
    let played = interrupt::block_on(async {
        let bot = args.bot.load(&mut setup, secrets).await?;
        let maze = maze.under(setup.rules)?.remove(0);
        // A robot gets one core in a tournament too, and waking a second at each step is slow.
        let _pinned = (bot.shapes == Shapes::Udacity).then(Pinned::here);
        anyhow::Ok(mazeref_referee::play(&bot, &maze.named, args.seed.seed, &setup).await?)
    })??;
    let record = &played.record;

    if args.json {
        output::json(&MatchJson::from(record))?;
    } else {
        let mut stdout = output::stdout();
        if record.step_count() > 0 {
            writeln!(stdout, "{}", mazeref_view::draw_match(record))?;
        }
        write!(stdout, "{}", mazeref_view::describe_match(record))?;
    }
    // A bot that has lost its way marks cells outside the maze, and has been told the cause.
    let astray = record
        .udacity()
        .and_then(|it| it.summary().beliefs.first_wrong);
    if let Some(step) = played.lost_remark
        && astray.is_none_or(|astray| astray.step > step)
    {
        output::warning(format_args!(
            "the record leaves out a note, marks or a belief, first at step {step}\n{REMARK_HELP}"
        ));
    }
    match record.failure() {
        Some(trouble) if record.outcome == Outcome::Finished => output::warning(trouble),
        Some(failure) => output::error(failure),
        None => {}
    }
    if let Some(path) = &args.record {
        output::write_file(path, |file| record.write(file))?;
    }
    args.page.deliver(|| mazeref_view::replay_html(record))?;
    if record.outcome == Outcome::OutOfSteps && !setup.keep_stderr && !args.json {
        output::note("to watch the match step by step, add --open");
    }
    Ok(Status::success_if(record.outcome == Outcome::Finished))
}

/// Before a match is played for nothing.
fn check_destinations(args: &Args) -> anyhow::Result<()> {
    ensure!(
        !destination::is_same(args.record.as_deref(), args.page.html.as_deref()),
        "--record and --html name the same file"
    );
    if let Some(path) = &args.record {
        if ["html", "htm"]
            .iter()
            .any(|page| destination::is_named(path, page))
        {
            output::warning(format_args!(
                "--record writes a record, which a browser cannot show\n  help: for a page, use --html {}",
                path.display()
            ));
        }
        destination::check_for_record(path)?;
    }
    args.page.check()
}

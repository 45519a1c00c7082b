//! `mazeref run`.

use std::io::Write;
use std::path::PathBuf;
use std::slice;

use anyhow::ensure;
use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_rules::Score;
use serde::Serialize;

use crate::bot::{self, BotArgs};
use crate::page::PageArgs;
use crate::play::{self, LimitArgs, SeedArg};
use crate::sandbox::SandboxArgs;
use crate::status::Status;
use crate::{destination, mazes, output};

const EXAMPLES: &str = "\
Examples:
  mazeref run --bot flood-fill --maze tiny
  mazeref run --bot my-bot --open
  mazeref run --bot my-bot --replay match.jsonl
  mazeref run --json -- python3 bot.py";

const REMARK_HELP: &str = r#"  help: a note is text, and marks are like [{"cell":[0,1],"color":"red","label":"7"}]; a match keeps 4 MiB of them
  help: a belief is like {"cell":[0,1],"heading":"north"}"#;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A maze file, or a name that `mazeref maze list` shows
    #[arg(long, value_name = "FILE|NAME", default_value = mazes::DEFAULT)]
    maze: PathBuf,

    #[command(flatten)]
    bot: BotArgs,

    #[command(flatten)]
    seed: SeedArg,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    /// Save the record of the match, for `mazeref replay`
    #[arg(long, value_name = "FILE")]
    replay: Option<PathBuf>,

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
    let maze = mazes::load_playable(&args.maze)?;
    check_destinations(&args)?;
    let mut setup = args.limits.setup(args.sandbox.sandbox()?);
    setup.echo_stderr = args.stderr.then_some(output::echo);
    setup.keep_stderr = args.replay.is_some() || args.page.is_wanted();
    let played = play::block_on(async {
        let results = [args.replay.as_deref(), args.page.html.as_deref()];
        let secrets = bot::secrets(slice::from_ref(&maze), results.into_iter().flatten());
        let bot = args.bot.load(&setup, secrets).await?;
        anyhow::Ok(mazeref_referee::play(&bot, &maze.named, args.seed.seed, &setup).await?)
    })??;
    let record = &played.record;

    if args.json {
        output::json(&Json::from(record))?;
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
    if let Some(failure) = record.failure() {
        output::error(failure);
    }
    if let Some(path) = &args.replay {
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
        !destination::is_same(args.replay.as_deref(), args.page.html.as_deref()),
        "--replay and --html name the same file"
    );
    if let Some(path) = &args.replay {
        if ["html", "htm"]
            .iter()
            .any(|page| destination::is_named(path, page))
        {
            output::warning(format_args!(
                "--replay writes a record, which a browser cannot show\n  help: for a page, use --html {}",
                path.display()
            ));
        }
        destination::check_for_record(path)?;
    }
    args.page.check()
}

#[derive(Serialize)]
struct Json<'a> {
    bot: &'a str,
    maze: &'a str,
    seed: u32,
    outcome: Outcome,
    score: Option<f64>,
    steps: u32,
    explore_steps: Option<u32>,
    race_steps: Option<u32>,
    optimal_race_steps: Option<u32>,
    explored_share: f64,
    fouls: usize,
    wrong_belief_step: Option<u32>,
    detail: Option<String>,
}

impl<'a> From<&'a Record> for Json<'a> {
    fn from(record: &'a Record) -> Self {
        let summary = record.udacity().map(|it| it.summary()).unwrap_or_default();
        Self {
            bot: &record.bot,
            maze: &record.maze_name,
            seed: record.seed,
            outcome: record.outcome,
            score: summary.score.map(Score::rounded),
            steps: summary.steps,
            explore_steps: summary.explore_steps,
            race_steps: summary.race_steps,
            optimal_race_steps: record.maze.optimal_race_steps(),
            explored_share: (summary.explored_share * 1000.0).round() / 1000.0,
            fouls: summary.foul_count(),
            wrong_belief_step: summary.beliefs.first_wrong.map(|wrong| wrong.step),
            detail: record.failure(),
        }
    }
}

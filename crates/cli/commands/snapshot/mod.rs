//! `mazeref snapshot`.

mod print;

use std::path::PathBuf;

use mazeref_catalog::Playable;
use mazeref_snapshot::{Choice, Mode, Source, Subject, Suite};

use crate::bot::{self, BotArgs};
use crate::interrupt;
use crate::mazes::{self, ManyMazeArgs};
use crate::play::{JobArgs, LimitArgs, SeedArg};
use crate::sandbox::SandboxArgs;
use crate::status::Status;
use crate::{destination, output};

const EXAMPLES: &str = "\
Examples:
  mazeref snapshot --bot my-bot --update    store how it plays today
  mazeref snapshot --bot my-bot             fail if it plays differently";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("jobs", |arg| arg.help("Matches at a time, up to 1024 [default: 1, or with --sandbox one for each core]")))]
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

    /// Delete the snapshots of mazes that are gone from the folders that --mazes names
    #[arg(long)]
    prune: bool,

    /// Print the findings as JSON
    #[arg(long)]
    json: bool,

    /// Also write the findings as JUnit XML, for a CI service
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    #[command(flatten)]
    jobs: JobArgs,

    #[command(flatten)]
    seed: SeedArg,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: SandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    if let Some(path) = &args.junit {
        destination::check(path, "xml")?;
    }
    let mazes = args.mazes.gather(args.bot.loading.rules)?;
    let mut setup = args.limits.setup(args.sandbox.sandbox()?);
    args.bot.warn_if_none();
    let secrets = bot::secrets(&mazes.unsettled(), [&*args.dir]);
    let bot = interrupt::block_on(args.bot.load(&mut setup, secrets))??;
    let mazes = mazes.under(setup.rules)?;
    // A program is still owed its report, in which every maze then fails.
    if let Err(why) = &bot.launch
        && !args.json
        && args.junit.is_none()
    {
        output::error(why);
        return Ok(Status::Failure);
    }

    let subjects: Vec<_> = mazes.iter().map(subject).collect();
    let suite = Suite::new(&args.dir, &subjects, args.choice(), args.mode());
    let cases: Vec<_> = suite.cases.iter().zip(&mazes).collect();
    let jobs = args.jobs.for_one_bot(&setup);
    let examined = interrupt::in_parallel(&cases, jobs, async |(case, maze)| {
        let play = async || {
            let played = mazeref_referee::play(&bot, &maze.named, args.seed.seed, &setup).await?;
            anyhow::Ok(played.record)
        };
        case.examine(play).await
    })?;
    let report = suite.finish(&bot.name, examined, args.prune)?;

    if args.json {
        output::json(&report.json())?;
    } else {
        print::findings(&report)?;
    }
    print::advice(&report);
    if let Some(path) = &args.junit {
        output::write_file(path, |file| report.write_junit(file))?;
    }
    Ok(Status::success_if(report.passed()))
}

impl Args {
    fn mode(&self) -> Mode {
        match (self.update, self.only_worse) {
            (true, _) => Mode::Update,
            (_, true) => Mode::OnlyWorse,
            _ => Mode::Check,
        }
    }

    fn choice(&self) -> Choice<'_> {
        match &self.mazes.mazes[..] {
            [] => Choice::BuiltIn,
            paths => Choice::Paths(paths),
        }
    }
}

fn subject(Playable { named, file, .. }: &Playable) -> Subject<'_> {
    let is_built_in = || mazes::built_in().iter().any(|maze| maze.name == named.name);
    Subject {
        name: &named.name,
        maze: &named.maze,
        source: match file {
            Some(file) => Source::File(file),
            None if is_built_in() => Source::BuiltIn,
            None => Source::Stream,
        },
    }
}

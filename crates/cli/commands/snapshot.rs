//! `mazeref snapshot`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use mazeref_protocol::Outcome;
use mazeref_record::{Record, printable};
use mazeref_referee::{Bot, NamedMaze, Setup};
use mazeref_rules::Pose;
use mazeref_snapshot::{Difference, Folder, FolderError, ParseError, Snapshot, Verdict};

use crate::bot::BotArgs;
use crate::play::{self, LimitArgs, SeedArg};
use crate::sandbox::SandboxArgs;
use crate::status::Status;
use crate::{mazes, output};

const EXAMPLES: &str = "\
Examples:
  mazeref snapshot --bot my-bot --update    store how it plays today
  mazeref snapshot --bot my-bot             fail if it plays differently";

/// More plays of a match that is new or different, before its play is believed.
const MORE_PLAYS: usize = 2;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    bot: BotArgs,

    /// A maze file, a folder of them, or a built-in name; may be repeated [default: all built-in]
    #[arg(long, value_name = "PATH")]
    mazes: Vec<PathBuf>,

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

/// What became of one maze.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Finding {
    Better,
    Worse,
    Same,
    Level,
    OtherMaze,
    Missing,
    Failed,
    Erratic,
}

impl Finding {
    fn words(self, updating: bool) -> &'static str {
        match self {
            Self::Better => "better",
            Self::Worse => "worse",
            Self::Same => "same",
            Self::Level => "different with the same score",
            Self::OtherMaze => "on a changed maze",
            Self::Missing if updating => "new",
            Self::Missing => "missing",
            Self::Failed => "failed",
            Self::Erratic => "not deterministic",
        }
    }

    fn passes(self, args: &Args) -> bool {
        match self {
            Self::Same => true,
            Self::Better | Self::Level => args.update || args.only_worse,
            Self::Worse | Self::OtherMaze | Self::Missing => args.update,
            Self::Failed | Self::Erratic => false,
        }
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let mazes = mazes::load_all(&args.mazes)?;
    let setup = args.limits.setup(args.sandbox.sandbox()?);
    let files = mazes.iter().filter_map(|maze| maze.file.as_deref());
    let secrets: Vec<_> = files.chain([&*args.dir]).collect();
    let bot = play::block_on(args.bot.load(&setup, &secrets))??;
    if let Err(why) = &bot.launch {
        output::error(why);
        return Ok(Status::Failure);
    }

    let session = Session {
        folder: Folder(args.dir.clone()),
        args: &args,
        bot,
        setup,
    };
    let mut counts =
        BTreeMap::from([Finding::Better, Finding::Worse, Finding::Same].map(|f| (f, 0)));
    for maze in &mazes {
        *counts
            .entry(play::block_on(session.examine(&maze.named))??)
            .or_default() += 1;
    }
    let totals = counts
        .iter()
        .map(|(finding, count)| format!("{count} {}", finding.words(args.update)));
    writeln!(
        output::stdout(),
        "\n{}: {}",
        printable(&session.bot.name),
        totals.collect::<Vec<_>>().join(", ")
    )?;

    for path in session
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

struct Session<'a> {
    args: &'a Args,
    bot: Bot,
    setup: Setup,
    folder: Folder,
}

impl Session<'_> {
    /// Plays one maze, says what was found, and stores it if asked.
    async fn examine(&self, maze: &NamedMaze) -> anyhow::Result<Finding> {
        let update = self.args.update;
        let stored = match self.folder.read(&maze.name) {
            Err(FolderError::Text(_, ParseError::Damaged { .. })) if update => None,
            stored => stored?,
        };
        let record = self.play(maze).await?;
        let now = Snapshot::from(&record);
        let difference = stored.as_ref().and_then(|stored| stored.compare(&now));
        let mut finding = match difference.as_ref().map(|difference| difference.verdict) {
            Some(Verdict::Better) => Finding::Better,
            Some(Verdict::Worse) => Finding::Worse,
            Some(Verdict::Level) => Finding::Level,
            Some(Verdict::OtherMaze) => Finding::OtherMaze,
            None if stored.is_some() => Finding::Same,
            None => Finding::Missing,
        };
        let mut result = match stored.as_ref().filter(|_| difference.is_some()) {
            Some(stored) => format!("{} -> {}", stored.result(), now.result()),
            None => now.result(),
        };

        // A crash or a timeout is never play to be pinned, or to be let through.
        let broke = !matches!(record.outcome, Outcome::Finished | Outcome::OutOfSteps);
        if broke && (update || finding != Finding::Worse) {
            finding = Finding::Failed;
        } else if !broke
            && (difference.is_some() || update && stored.is_none())
            && let Some(step) = self.first_erratic_step(maze, &now).await?
        {
            finding = Finding::Erratic;
            result = format!("two plays with one seed part at step {step}");
        }
        if update && finding.passes(self.args) && stored.as_ref() != Some(&now) {
            self.folder.write(&maze.name, &now)?;
        }

        let mut stdout = output::stdout();
        writeln!(
            stdout,
            "{}: {} ({})",
            printable(&maze.name),
            finding.words(update),
            printable(&result)
        )?;
        if let Some(difference) = difference
            && !(update || finding == Finding::Erratic || finding.passes(self.args))
        {
            write!(stdout, "{}", explain(&difference, &record))?;
        }
        if let Some(failure) = record.failure().filter(|_| broke) {
            output::error(failure);
        }
        Ok(finding)
    }

    async fn first_erratic_step(
        &self,
        maze: &NamedMaze,
        first: &Snapshot,
    ) -> anyhow::Result<Option<usize>> {
        for _ in 0..MORE_PLAYS {
            if let Some(difference) = first.compare(&Snapshot::from(&self.play(maze).await?)) {
                return Ok(Some(difference.step));
            }
        }
        Ok(None)
    }

    async fn play(&self, maze: &NamedMaze) -> anyhow::Result<Record> {
        Ok(
            mazeref_referee::play(&self.bot, maze, self.args.seed.seed, &self.setup)
                .await?
                .record,
        )
    }
}

fn explain(difference: &Difference, record: &Record) -> String {
    let start = Pose::at_start(&record.maze);
    let pose = record
        .steps()
        .take(difference.step - 1)
        .last()
        .map_or(start, |(step, _)| step.to);
    let line = |line: Option<&str>| printable(line.unwrap_or("     (the match is over)"));
    let mut text = format!(
        "  step {} is the first to differ, with the robot at {pose}\n  - {}\n  + {}\n",
        difference.step,
        line(difference.before),
        line(difference.after),
    );
    for condition in &difference.conditions {
        text += &format!("  perhaps because {}\n", printable(condition));
    }
    text + &mazeref_view::draw_place(&record.maze, pose) + "\n"
}

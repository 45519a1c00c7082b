//! `mazeref compare`.

use std::env;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{bail, ensure};
use mazeref_catalog::Playable;
use mazeref_report::{Causes, ComparisonReport};
use mazeref_tournament::Verdict;

use crate::bot::{self, LoadArgs};
use crate::mazes::ManyMazeArgs;
use crate::page::PageArgs;
use crate::play::{JobArgs, LimitArgs, RepeatArgs};
use crate::sandbox::SandboxArgs;
use crate::status::Status;
use crate::{many_matches, output};

const EXAMPLES: &str = "\
Examples:
  mazeref compare --bot old-bot --bot new-bot
  mazeref compare --bot my-bot@HEAD --bot my-bot    is the work tree better than the last commit?";

const MAZES: usize = 100;
const MAZE_SEED: u64 = 1;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("mazes", |arg| arg.help(
    "A maze file, a folder of them, or a built-in name; may be repeated [default: 100 generated mazes]"
)))]
#[command(mut_arg("html", |arg| arg.help(
    "Write a web page that replays both bots side by side, where the new one lost most"
)))]
pub(crate) struct Args {
    /// The old bot, and again for the new one: a name, a path, or FOLDER@REVISION from git
    #[arg(long, value_name = "NAME|PATH", required = true)]
    bot: Vec<PathBuf>,

    #[command(flatten)]
    loading: LoadArgs,

    #[command(flatten)]
    mazes: ManyMazeArgs,

    /// Of those mazes, play only the one of this name
    #[arg(long, value_name = "NAME")]
    only: Option<String>,

    #[command(flatten)]
    repeats: RepeatArgs,

    #[command(flatten)]
    jobs: JobArgs,

    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    page: PageArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: SandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let [old, new] = &args.bot[..] else {
        bail!("compare takes two bots\n  help: write --bot OLD --bot NEW");
    };
    let names = [old, new].map(|given| match given.to_str() {
        Some(".") => "this folder".into(),
        _ => given.display().to_string(),
    });
    args.page.check()?;
    let (is_given, jobs) = (!args.mazes.mazes.is_empty(), args.jobs.jobs());
    let given = is_given
        .then(|| args.mazes.gather(args.loading.rules))
        .transpose()?;
    let mut mazes = match &given {
        Some(given) => given.unsettled(),
        None => mazeref_catalog::generated(MAZES, MAZE_SEED),
    };
    let mut setup = args.limits.setup(args.sandbox.sandbox()?);
    let folder = many_matches::temporary_folder()?;
    let secrets = bot::secrets(&mazes, [folder.path()]);
    let loaded = args
        .loading
        .load_many([&args.bot, &[]], &mut setup, secrets, jobs)?;
    if let Some(given) = given {
        mazes = given.under(setup.rules)?;
    }
    let mazes = args.choose_among(mazes)?;
    let bots: Vec<_> = loaded.into_iter().map(|loaded| loaded.bot).collect();
    // Anything would beat it, so a slip in its name would pass for progress.
    if let Err(why) = &bots[0].launch {
        bail!(
            "there is nothing to compare with, since {} cannot start: {why}",
            names[0]
        );
    }
    if let Err(why) = &bots[1].launch {
        output::warning(format_args!("{} cannot start: {why}", names[1]));
    }

    let plan = many_matches::plan(args.repeats.terms(&setup), &bots, mazes)?;
    let store = many_matches::play_in(&folder, plan, &bots, &setup, jobs)?;
    let plan = store.plan();
    let sides = [0, 1].map(|side| plan.bot(&bots[side].name).expect("it is in the plan"));
    let mut comparison = store.comparison(sides)?;
    // That is no matter of chance, however few the mazes.
    if bots[1].launch.is_err() {
        comparison.verdict = Verdict::Worse;
    }
    let causes = Causes::of(&store)?;
    for (name, side) in names.iter().zip(sides) {
        if let Some(cause) = causes.commonest(side) {
            let (failed, all) = (cause.matches, comparison.matches);
            output::note(format_args!(
                "{name} failed in {failed} of {all}: {}",
                cause.line
            ));
        }
    }
    causes.misfits(plan).into_iter().for_each(output::warning);

    let report = ComparisonReport {
        plan,
        comparison: &comparison,
        names,
        watch: &watch_command,
    };
    match args.json {
        true => output::json(&report.json())?,
        false => write!(output::stdout(), "{}", report.text())?,
    }
    if args.page.is_wanted() {
        let page = report.page(&store, sides)?;
        args.page.deliver(|| page)?;
    }
    Ok(Status::success_if(comparison.verdict != Verdict::Worse))
}

impl Args {
    fn choose_among(&self, mut mazes: Vec<Playable>) -> anyhow::Result<Vec<Playable>> {
        if let Some(name) = &self.only {
            let example = mazes[0].named.name.clone();
            mazes.retain(|maze| maze.named.name == *name);
            ensure!(
                !mazes.is_empty(),
                "none of the mazes is called {name}\n  help: the first is {example}"
            );
        }
        Ok(mazes)
    }
}

/// This command again, on one maze and in the browser.
fn watch_command(maze: &str) -> String {
    let mut given = env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned());
    let mut words = vec!["mazeref".to_owned()];
    while let Some(word) = given.next() {
        match word.split('=').next().unwrap_or_default() {
            "--only" | "--html" if !word.contains('=') => drop(given.next()),
            "--only" | "--html" | "--json" | "--open" => {}
            _ => words.push(word),
        }
    }
    match maze.starts_with('-') {
        true => words.push(format!("--only={maze}")),
        false => words.extend(["--only".into(), maze.into()]),
    }
    words.push("--open".into());
    shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default()
}

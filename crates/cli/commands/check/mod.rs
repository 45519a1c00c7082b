//! `mazeref check`.

mod class;

use std::io::Write;
use std::path::PathBuf;
use std::slice;

use anyhow::ensure;
use mazeref_loader::Secrets;
use mazeref_report::Manners;

use mazeref_tournament::Jobs;

use crate::bot::BotArgs;
use crate::interrupt;
use crate::output;
use crate::play::{JobArgs, LimitArgs};
use crate::sandbox::DefaultSandboxArgs;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref check --bot my-bot
  mazeref check --bot my-bot --sandbox    as a tournament will run it
  mazeref check -- python3 bot.py
  mazeref check --bots class.zip --out feedback";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("sandbox", |arg| arg.help("Confine the bot, as a tournament will (the default with --bots)")))]
pub(crate) struct Args {
    #[command(flatten)]
    bot: BotArgs,

    /// Check each of a folder or archive of entries, on public mazes
    #[arg(long, value_name = "DIR|ARCHIVE")]
    bots: Vec<PathBuf>,

    /// With --bots, write a page for each entry here, safe to send to its author
    #[arg(long, value_name = "DIR", requires = "bots")]
    out: Option<PathBuf>,

    /// Print the findings as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    jobs: JobArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: DefaultSandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    if !args.bots.is_empty() {
        ensure!(
            !args.bot.is_given(),
            "--bots checks a folder of entries, and takes no other bot"
        );
        return class::run(&args);
    }
    let mut setup = args.limits.setup(args.sandbox.if_asked_for()?);
    args.bot.warn_if_none();
    let bot = interrupt::block_on(args.bot.load(&mut setup, Secrets::default()))??;
    let jobs = args.jobs.jobs();
    let jobs = Jobs {
        pinned: jobs.pinned && setup.sandbox.is_some(),
        ..jobs
    };
    let check = async |bot: &_| Ok(mazeref_check::check(bot, &setup).await?);
    let verdicts = interrupt::in_parallel(slice::from_ref(&bot), jobs, check)?.remove(0);

    let manners = Manners {
        bot: &bot,
        verdicts: &verdicts,
    };
    match args.json {
        true => output::json(&manners.json())?,
        false => write!(output::stdout(), "{manners}")?,
    }
    Ok(Status::success_if(manners.passed()))
}

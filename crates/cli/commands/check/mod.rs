//! `mazeref check`.

mod class;

use std::io::Write;
use std::path::PathBuf;
use std::slice;

use anstyle::{AnsiColor, Style};
use anyhow::ensure;
use mazeref_check::{Check, Verdict};
use mazeref_loader::Secrets;
use mazeref_text::{printable, printable_lines};
use mazeref_tournament::Jobs;
use serde_json::json;

use crate::bot::BotArgs;
use crate::output;
use crate::play::{self, JobArgs, LimitArgs};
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
    #[arg(long, value_name = "DIR")]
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
    let bot = play::block_on(args.bot.load(&mut setup, Secrets::default()))??;
    let jobs = args.jobs.jobs();
    let jobs = Jobs {
        pinned: jobs.pinned && setup.sandbox.is_some(),
        ..jobs
    };
    let check = async |bot: &_| Ok(mazeref_check::check(bot, &setup).await?);
    let verdicts = play::in_parallel(slice::from_ref(&bot), jobs, check)?.remove(0);

    let is_met = |verdict: &Verdict| matches!(verdict, Verdict::Passed | Verdict::Warning(_));
    let passed = verdicts.iter().all(|(_, verdict)| is_met(verdict));
    if args.json {
        let checks = mazeref_report::checks_json(&verdicts);
        output::json(
            &json!({"entry": bot.entry, "bot": bot.name, "passed": passed, "checks": checks}),
        )?;
    } else {
        print(&printable(&bot.name), &verdicts)?;
    }
    Ok(Status::success_if(passed))
}

fn print(name: &str, verdicts: &[(Check, Verdict)]) -> std::io::Result<()> {
    let mut stdout = output::stdout();
    for (check, verdict) in verdicts {
        write!(stdout, "{}", describe(check, verdict))?;
    }
    let count = |is: fn(&Verdict) -> bool| verdicts.iter().filter(|(_, it)| is(it)).count();
    let passed = count(|verdict| matches!(verdict, Verdict::Passed | Verdict::Warning(_)));
    let warnings = match count(|verdict| matches!(verdict, Verdict::Warning(_))) {
        0 => String::new(),
        count => format!(", {count} with a warning"),
    };
    let all = verdicts.len();
    writeln!(stdout, "\n{name} passed {passed} of {all} checks{warnings}")
}

fn describe(check: &Check, verdict: &Verdict) -> String {
    let (word, color, detail) = match verdict {
        Verdict::Passed => ("pass", AnsiColor::Green, ""),
        Verdict::Warning(detail) => ("warn", AnsiColor::Yellow, &**detail),
        Verdict::Failed(detail) => ("FAIL", AnsiColor::Red, &**detail),
        Verdict::NotRun => ("skip", AnsiColor::BrightBlack, ""),
    };
    let style = Style::new().bold().fg_color(Some(color.into()));
    let mut text = format!(
        "{style}{word}{style:#}  {:<16}{}\n",
        check.name, check.demand
    );
    for line in printable_lines(detail).lines() {
        text += &format!("        {line}\n");
    }
    text
}

//! `mazeref check`.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use mazeref_check::{Check, Verdict};
use mazeref_text::{printable, printable_lines};

use crate::bot::BotArgs;
use crate::output;
use crate::play::{self, LimitArgs};
use crate::sandbox::SandboxArgs;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref check --bot my-bot
  mazeref check --bot my-bot --sandbox    as a tournament will run it
  mazeref check -- python3 bot.py";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    bot: BotArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    sandbox: SandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let setup = args.limits.setup(args.sandbox.sandbox()?);
    let (name, verdicts) = play::block_on(async {
        let bot = args.bot.load(&setup, &[]).await?;
        let verdicts = mazeref_check::check(&bot, &setup).await?;
        anyhow::Ok((printable(&bot.name), verdicts))
    })??;

    let mut stdout = output::stdout();
    for (check, verdict) in &verdicts {
        write!(stdout, "{}", describe(check, verdict))?;
    }
    let count = |is: fn(&Verdict) -> bool| verdicts.iter().filter(|(_, it)| is(it)).count();
    let passed = count(|verdict| matches!(verdict, Verdict::Passed | Verdict::Warning(_)));
    let warnings = match count(|verdict| matches!(verdict, Verdict::Warning(_))) {
        0 => String::new(),
        count => format!(", {count} with a warning"),
    };
    let all = verdicts.len();
    writeln!(stdout, "\n{name} passed {passed} of {all} checks{warnings}")?;
    if passed < all && setup.sandbox.is_some() {
        output::note(
            "the bot ran in the sandbox. If it was denied something, it can write only in \
             $TMPDIR, and --allow-read PATH lets it read more",
        );
    }
    Ok(Status::success_if(passed == all))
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

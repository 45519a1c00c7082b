//! `mazeref replay`.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, anyhow, ensure};
use mazeref_record::{Opened, ReadError, Record};
use mazeref_text::printable;
use mazeref_view::Exit;

use crate::status::{Interrupted, Status};
use crate::{destination, output};

const EXAMPLES: &str = "\
On a terminal it plays the match: space pauses, the arrows step and set the speed, and q quits.
Anywhere else it prints one line a step, and then the result.

Examples:
  mazeref run --replay match.jsonl
  mazeref replay match.jsonl
  mazeref replay match.jsonl --html match.html
  mazeref replay match.jsonl --verify";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A record, from `mazeref run --replay` or `mazeref export`
    #[arg(value_name = "FILE")]
    record: PathBuf,

    /// Write a web page that replays the match, offline
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write a picture of the match
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    /// Judge the record again, and name the first step that disagrees with the rules
    #[arg(long)]
    verify: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let name = args.record.display();
    for (path, extension) in [(&args.html, "html"), (&args.svg, "svg")] {
        if let Some(path) = path {
            destination::check(path, extension)?;
        }
    }
    ensure!(
        args.html.is_none() || args.html != args.svg,
        "--html and --svg name the same file"
    );
    let Opened {
        record,
        disagreement,
    } = File::open(&args.record)
        .map_err(ReadError::Io)
        .and_then(Record::read)
        .map_err(|error| anyhow!("{name} {error}"))?;

    match (disagreement, args.verify) {
        (Some(disagreement), true) => {
            output::error(format_args!("in {name}, {disagreement}"));
            return Ok(Status::Failure);
        }
        (Some(disagreement), false) => output::warning(format_args!(
            "in {name}, {disagreement}\n  help: the replay shows what the rules make of the replies"
        )),
        (None, true) => print_verified(&args.record, &record)?,
        (None, false) => {}
    }
    if let Some(path) = &args.html {
        save(path, &mazeref_view::replay_html(&record))?;
    }
    if let Some(path) = &args.svg {
        save(path, &mazeref_view::match_svg(&record))?;
    }
    if !args.verify && args.html.is_none() && args.svg.is_none() {
        show(&record)?;
    }
    Ok(Status::Success)
}

fn print_verified(path: &Path, record: &Record) -> io::Result<()> {
    let name = printable(&path.to_string_lossy());
    let result = mazeref_view::describe_match(record);
    write!(
        output::stdout(),
        "verified: {name} agrees with the rules\n{result}"
    )
}

fn save(path: &Path, text: &str) -> anyhow::Result<()> {
    output::write_file(path, |file| file.write_all(text.as_bytes()))?;
    output::note(format_args!("wrote {}", path.display()));
    Ok(())
}

fn show(record: &Record) -> anyhow::Result<()> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if io::stdout().is_terminal() && io::stdin().is_terminal() && !is_dumb {
        let colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let exit = mazeref_view::play(record, colour).context("cannot use the terminal")?;
        ensure!(exit == Exit::Quit, Interrupted::CTRL_C);
    } else {
        print_steps(record)?;
    }
    write!(output::stdout(), "{}", mazeref_view::describe_match(record))?;
    if let Some(failure) = record.failure() {
        output::note(failure);
    }
    Ok(())
}

fn print_steps(record: &Record) -> io::Result<()> {
    let mut stdout = BufWriter::new(output::raw_stdout());
    for (step, remark) in record.steps() {
        match remark.and_then(|remark| remark.note.as_deref()) {
            Some(note) => writeln!(stdout, "{step}  # {}", printable(note))?,
            None => writeln!(stdout, "{step}")?,
        }
    }
    stdout.flush()
}

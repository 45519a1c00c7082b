//! `mazeref replay`.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, anyhow, ensure};
use mazeref_record::{Opened, ReadError, Record};
use mazeref_text::printable;
use mazeref_view::Exit;

use crate::page::PageArgs;
use crate::status::{Interrupted, Status};
use crate::{destination, output};

const EXAMPLES: &str = "\
On a terminal it plays the match: space pauses, the arrows step and set the speed, and q quits.
Anywhere else it prints one line a step, and then the result.

Examples:
  mazeref run --record match.jsonl
  mazeref replay match.jsonl
  mazeref replay match.jsonl --html match.html
  mazeref replay old.jsonl new.jsonl --open
  mazeref replay match.jsonl --input > input.jsonl
  mazeref replay match.jsonl --verify";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A record, from `mazeref run --record` or `mazeref export`
    #[arg(value_name = "FILE")]
    record: PathBuf,

    /// A second record of the same maze, for a page that shows the two side by side
    #[arg(value_name = "OTHER", conflicts_with_all = ["input", "svg"])]
    other: Option<PathBuf>,

    #[command(flatten)]
    page: PageArgs,

    /// Print what the bot was sent, to play the match again in a debugger
    #[arg(long, conflicts_with = "verify")]
    input: bool,

    /// Write a picture of the match
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    /// Judge the record again, and name the first step that disagrees with the rules
    #[arg(long)]
    verify: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    check_arguments(&args)?;
    let mut records = Vec::new();
    for path in [&args.record].into_iter().chain(&args.other) {
        match open(path, args.verify)? {
            Some(record) => records.push(record),
            None => return Ok(Status::Failure),
        }
    }
    let record = &records[0];
    if let (Some(other), Some(path)) = (records.get(1), &args.other) {
        ensure!(
            record.rules() == other.rules() || !args.page.is_wanted(),
            "{} and {} are under different rules ({} and {})",
            args.record.display(),
            path.display(),
            record.rules(),
            other.rules()
        );
        ensure!(
            record.maze == other.maze || !args.page.is_wanted(),
            "{} and {} are of different mazes ({} and {})\n  help: play both bots with the same --maze",
            args.record.display(),
            path.display(),
            record.maze_name,
            other.maze_name
        );
        args.page
            .deliver(|| mazeref_view::pair_html(record, other))?;
        return Ok(Status::Success);
    }

    args.page.deliver(|| mazeref_view::replay_html(record))?;
    if let Some(path) = &args.svg {
        let picture = mazeref_view::match_svg(record);
        output::write_file(path, |file| file.write_all(picture.as_bytes()))?;
        output::note(format_args!("wrote {}", path.display()));
    }
    if args.input {
        print(|to| record.write_input(to))?;
    } else if !args.verify && !args.page.is_wanted() && args.svg.is_none() {
        show(record)?;
    }
    Ok(Status::Success)
}

fn check_arguments(args: &Args) -> anyhow::Result<()> {
    ensure!(
        args.other.is_none() || args.page.is_wanted() || args.verify,
        "only a page can show two records\n  help: add --open, or --html FILE"
    );
    args.page.check()?;
    if let Some(path) = &args.svg {
        destination::check(path, "svg")?;
    }
    ensure!(
        !destination::is_same(args.page.html.as_deref(), args.svg.as_deref()),
        "--html and --svg name the same file"
    );
    Ok(())
}

/// Gives `None` for a record that was to be verified, and is not.
fn open(path: &Path, verify: bool) -> anyhow::Result<Option<Record>> {
    let name = path.display();
    ensure!(
        !path.is_dir(),
        "{name} is a folder, not a record\n  help: `mazeref run --record FILE` writes one, and `mazeref export` takes one out of a tournament"
    );
    let Opened {
        record,
        disagreement,
    } = File::open(path)
        .map_err(ReadError::Io)
        .and_then(Record::read)
        .map_err(|error| match error {
            ReadError::NotARecord if destination::is_named(path, "html") => {
                anyhow!("{name} is not a record\n  help: open a page in your browser")
            }
            error => anyhow!("{name} {error}"),
        })?;
    match (disagreement, verify) {
        (Some(disagreement), true) => {
            output::error(format_args!("in {name}, {disagreement}"));
            return Ok(None);
        }
        (Some(disagreement), false) => output::warning(format_args!(
            "in {name}, {disagreement}\n  help: the replay shows what the rules make of the replies"
        )),
        (None, true) => print_verified(path, &record)?,
        (None, false) => {}
    }
    Ok(Some(record))
}

fn print_verified(path: &Path, record: &Record) -> io::Result<()> {
    let name = printable(&path.to_string_lossy());
    let result = mazeref_view::describe_match(record);
    write!(
        output::stdout(),
        "verified: {name} agrees with the rules\n{result}"
    )
}

fn show(record: &Record) -> anyhow::Result<()> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if io::stdout().is_terminal() && io::stdin().is_terminal() && !is_dumb {
        let colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let exit = mazeref_view::play(record, colour).context("cannot use the terminal")?;
        ensure!(exit == Exit::Quit, Interrupted::CTRL_C);
    } else {
        print(|to| mazeref_view::write_steps(record, to))?;
    }
    write!(output::stdout(), "{}", mazeref_view::describe_match(record))?;
    if let Some(failure) = record.failure() {
        output::note(failure);
    }
    Ok(())
}

fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut stdout = BufWriter::new(output::raw_stdout());
    write(&mut stdout)?;
    stdout.flush()
}

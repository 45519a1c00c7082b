//! `mazeref maze`.

mod convert;
mod generate;
mod info;
mod list;
mod save;
mod show;

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mazeref_maze::{Format, Maze};

use crate::mazes;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref maze list
  mazeref maze show classic --route
  mazeref maze generate --size 12 --out mine.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// List the built-in mazes
    List(list::Args),
    /// Draw a maze
    Show(show::Args),
    /// Measure a maze, and give the scores to aim for
    Info(info::Args),
    /// Write a maze in another format
    Convert(convert::Args),
    /// Make new mazes
    Generate(generate::Args),
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    match args.command {
        Command::List(args) => list::run(args),
        Command::Show(args) => show::run(args),
        Command::Info(args) => info::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Generate(args) => generate::run(args),
    }?;
    Ok(Status::Success)
}

#[derive(clap::Args)]
struct MazeArg {
    /// A maze file, or a name that `mazeref maze list` shows
    #[arg(value_name = "NAME|FILE")]
    maze: PathBuf,
}

impl MazeArg {
    fn load(&self) -> anyhow::Result<Maze> {
        mazes::load(&self.maze)
    }
}

/// Parses a format by its name, which the help and the completions then list.
fn format_parser() -> impl TypedValueParser<Value = Format> {
    let value = |format: Format| {
        PossibleValue::new(format.name()).aliases((format == Format::CArray).then_some("c"))
    };
    PossibleValuesParser::new(Format::ALL.map(value)).try_map(move |typed| {
        let is_typed = |&format: &Format| value(format).matches(&typed, true);
        Format::ALL.into_iter().find(is_typed).ok_or("unknown name")
    })
}

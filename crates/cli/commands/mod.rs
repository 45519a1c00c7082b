//! One module for each subcommand.

mod bot;
mod bots;
mod check;
mod maze;
mod new;
mod replay;
mod run;

use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref run                  watch the champion play a built-in maze
  mazeref new python my-bot    write a working bot
  mazeref run --bot my-bot     score it";

/// A referee for maze-solving robots, written in any language
#[derive(clap::Parser)]
#[command(name = "mazeref", version, max_term_width = 100, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Referee one match
    Run(run::Args),
    /// Write a working bot, to start from
    New(new::Args),
    /// Check that a bot speaks the protocol well
    Check(check::Args),
    /// Watch, verify or draw the record of a match
    Replay(replay::Args),
    /// Analyse, draw, convert, generate or list mazes
    Maze(maze::Args),
    /// List the reference bots
    Bots(bots::Args),
    /// Be a reference bot, on stdin and stdout
    Bot(bot::Args),
}

impl Cli {
    pub(crate) fn run(self) -> anyhow::Result<Status> {
        match self.command {
            Command::Run(args) => run::run(args),
            Command::New(args) => new::run(args),
            Command::Check(args) => check::run(args),
            Command::Replay(args) => replay::run(args),
            Command::Maze(args) => maze::run(args),
            Command::Bots(args) => bots::run(args),
            Command::Bot(args) => bot::run(args),
        }
    }
}

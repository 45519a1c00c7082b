//! One module for each subcommand.

mod bot;
mod bots;
mod check;
mod compare;
mod completions;
mod export;
mod help;
mod man;
mod maze;
mod merge;
mod new;
mod replay;
mod report;
mod run;
mod serve;
mod snapshot;
mod standings;
mod submit;
mod tournament;

use clap::FromArgMatches;

use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref run                  watch the champion play a built-in maze
  mazeref new python my-bot    write a working bot
  mazeref run --bot my-bot     score it
  mazeref help run             see all that a command takes";

/// A referee for maze-solving robots, written in any language
#[derive(clap::Parser)]
#[command(name = "mazeref", version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Referee one match
    Run(run::Args),
    /// Write a working bot, to start from
    New(new::Args),
    /// Check that a bot, or each of a folder of entries, starts and speaks the protocol well
    Check(check::Args),
    /// Tell whether a new bot is better than an old one
    Compare(compare::Args),
    /// Store how a bot plays, and catch it when that changes
    Snapshot(snapshot::Args),
    /// Watch, verify or draw the record of a match
    Replay(replay::Args),
    /// Play many bots on many mazes, and rank them
    Tournament(tournament::Args),
    /// Show a tournament's standings
    Standings(standings::Args),
    /// Write a tournament's report and CSV files again
    Report(report::Args),
    /// Take the record of one match out of a tournament
    Export(export::Args),
    /// Join a tournament's shards
    Merge(merge::Args),
    /// Host a contest that takes uploads and runs itself
    Serve(serve::Args),
    /// Send a bot to a contest, and follow its result
    Submit(submit::Args),
    /// Analyse, draw, convert, generate or list mazes
    Maze(maze::Args),
    /// List the reference bots
    Bots(bots::Args),
    /// Be a reference bot, on stdin and stdout
    Bot(bot::Args),
    /// Print a shell's completion script
    Completions(completions::Args),
    /// Print the man page
    Man(man::Args),
}

/// Does what the arguments ask.
pub(crate) fn run() -> anyhow::Result<Status> {
    let matches = help::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match cli.command {
        Command::Run(args) => run::run(args),
        Command::New(args) => new::run(args),
        Command::Check(args) => check::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Snapshot(args) => snapshot::run(args),
        Command::Replay(args) => replay::run(args),
        Command::Tournament(args) => tournament::run(args),
        Command::Standings(args) => standings::run(args),
        Command::Report(args) => report::run(args),
        Command::Export(args) => export::run(args),
        Command::Merge(args) => merge::run(args),
        Command::Serve(args) => serve::run(args),
        Command::Submit(args) => submit::run(args),
        Command::Maze(args) => maze::run(args),
        Command::Bots(args) => bots::run(args),
        Command::Bot(args) => bot::run(args),
        Command::Completions(args) => completions::run(args),
        Command::Man(args) => man::run(args),
    }
}

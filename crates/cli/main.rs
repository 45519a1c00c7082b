//! The `mazeref` command: arguments in, calls out.

mod bot;
mod commands;
mod destination;
mod interrupt;
mod many_matches;
mod mazes;
mod output;
mod page;
mod play;
mod progress;
mod results;
mod sandbox;
mod starters;
mod status;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    status::exit_code(commands::Cli::parse().run())
}

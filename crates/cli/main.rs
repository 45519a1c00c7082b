//! The `mazeref` command: arguments in, calls out. It alone prints, and knows flags, signals and exit
//! statuses. It must not hold a rule, a format or a score of its own.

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

fn main() -> ExitCode {
    status::exit_code(commands::run())
}

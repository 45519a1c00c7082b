//! `mazeref bot`.

use std::io::{self, ErrorKind, IsTerminal};

use anyhow::{anyhow, bail};

use mazeref_text::nearest;

use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
This is how the referee starts a reference bot. To see one play, use `mazeref run --bot NAME`.

Example:
  mazeref run -- mazeref bot flood-fill";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// One of the names that `mazeref bots` lists
    name: String,
}

pub(crate) fn run(Args { name }: Args) -> anyhow::Result<Status> {
    let bot = mazeref_bots::find(&name).ok_or_else(|| unknown(&name))?;
    if io::stdin().is_terminal() {
        output::note(format_args!(
            "{name} is waiting for a referee's messages on stdin\n  \
             help: to see it play, use `mazeref run --bot {name}`"
        ));
    }
    match bot.serve() {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => bail!(
            "{name} cannot go on: {error}\n  \
             help: a bot reads a referee's messages; try `mazeref run --bot {name}`"
        ),
        _ => Ok(Status::Success),
    }
}

fn unknown(name: &str) -> anyhow::Error {
    let names = mazeref_bots::every().map(|bot| bot.name);
    let guess = nearest(name, names).map(|near| format!("did you mean `{near}`? "));
    anyhow!(
        "there is no reference bot called `{name}`\n  help: {}`mazeref bots` lists them",
        guess.unwrap_or_default()
    )
}

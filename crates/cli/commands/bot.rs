//! `mazeref bot`.

use anyhow::Context;

use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// One of the names that `mazeref bots` lists
    name: String,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    mazeref_bots::find(&args.name)
        .context("there is no such bot")?
        .serve()?;
    Ok(Status::Success)
}

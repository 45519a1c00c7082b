//! `mazeref maze`.

use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args) -> anyhow::Result<Status> {
    anyhow::bail!("`mazeref maze` is not built yet")
}

//! `mazeref check`.

use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args) -> anyhow::Result<Status> {
    anyhow::bail!("`mazeref check` is not built yet")
}

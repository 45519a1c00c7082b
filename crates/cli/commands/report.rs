//! `mazeref report`.

use std::path::PathBuf;

use mazeref_report::Report;
use mazeref_tournament::Store;

use crate::status::Status;
use crate::{output, results};

const EXAMPLES: &str = "\
Examples:
  mazeref report results    then open results/index.html
  mazeref report results --public site --title 'Spring cup'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A tournament's --out folder
    dir: PathBuf,

    /// Instead, write here a site that is safe to publish while the mazes stay secret
    #[arg(long, value_name = "DIR")]
    public: Option<PathBuf>,

    /// The heading of the pages
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let store = Store::open(&args.dir)?;
    let mut report = Report::of(&store)?;
    report.title = args.title.unwrap_or(report.title);
    results::warn_if_provisional(store.plan(), &report.standings);
    match &args.public {
        Some(dir) => {
            let page = report.write_public(dir)?;
            output::note(format_args!("the public site is {}", page.display()));
        }
        None => results::publish(&report, &args.dir)?,
    }
    Ok(Status::Success)
}

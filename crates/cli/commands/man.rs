//! `mazeref man`.

use std::fs;
use std::path::PathBuf;

use anyhow::Context;

use clap_mangen::Man;

use super::help::command;
use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref man > mazeref.1                      then `man ./mazeref.1`
  mazeref man --out ~/.local/share/man/man1    then `man mazeref-run`";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write a page for every command into this folder [default: the main page, to stdout]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    match args.out {
        Some(dir) => fs::create_dir_all(&dir)
            .and_then(|()| clap_mangen::generate_to(command(), &dir))
            .with_context(|| format!("cannot write in {}", dir.display()))?,
        None => Man::new(command()).render(&mut output::raw_stdout())?,
    }
    Ok(Status::Success)
}

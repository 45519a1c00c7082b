//! `mazeref completions`.

use clap_complete::Shell;

use super::help::command;
use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref completions bash > mazeref.bash    then `source mazeref.bash` in ~/.bashrc
  mazeref completions zsh > _mazeref         then move it to a folder in $fpath";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shell to complete for
    shell: Shell,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command(), "mazeref", &mut script);
    std::io::Write::write_all(&mut output::raw_stdout(), &script)?;
    Ok(Status::Success)
}

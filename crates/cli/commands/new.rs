//! `mazeref new`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Context;
use clap::ValueEnum;
use mazeref_rules::Rules;
use mazeref_text::printable;

use crate::status::Status;
use crate::{bot, output, starters};

const EXAMPLES: &str = "\
Examples:
  mazeref new python my-bot
  mazeref run --bot my-bot
  mazeref new python my-mouse --rules mms";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The language to write it in
    #[arg(ignore_case = true)]
    language: Language,

    /// The folder to write it in; no file there is ever replaced
    dir: PathBuf,

    /// The rules to write it for; mms's have a starter in Python
    #[arg(long, value_name = "NAME", default_value_t, value_parser = bot::rules(), ignore_case = true)]
    rules: Rules,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    #[value(aliases = ["py", "python3"])]
    Python,
    #[value(aliases = ["js", "node"])]
    Javascript,
    C,
    #[value(alias = "c++")]
    Cpp,
    Java,
    #[value(alias = "golang")]
    Go,
    Rust,
    #[value(aliases = ["sh", "bash"])]
    Shell,
}

pub(crate) fn run(
    Args {
        language,
        dir,
        rules,
    }: Args,
) -> anyhow::Result<Status> {
    let language = language.to_possible_value().expect("none is skipped");
    let language = language.get_name();
    let starter = starters::all()
        .into_iter()
        .find(|it| it.name == language && it.rules == rules);
    let starter = starter.with_context(|| {
        format!(
            "there is no starter in {language} for the {rules} rules\n  help: take python, or one \
             of mms's own templates, which `mazeref run --bot FOLDER` plays as they are"
        )
    })?;
    let strategy = printable(&starter.write(&dir)?.to_string_lossy());
    let bot = as_argument(&dir);
    writeln!(
        output::stdout(),
        "Wrote a working bot. Its strategy is in {strategy}.\n\n  \
         mazeref run --bot {bot}\n  mazeref run --bot {bot} --open\n  mazeref check --bot {bot}"
    )?;
    Ok(Status::Success)
}

/// The folder as it must be typed after `--bot`.
fn as_argument(dir: &Path) -> String {
    let mut text = printable(&dir.to_string_lossy());
    if mazeref_bots::find(&text).is_some() || text.starts_with('-') {
        text.insert_str(0, "./");
    }
    if cfg!(windows) {
        // Its shells agree only on these quotes, which no file's name can hold.
        let is_plain = |c: char| c.is_alphanumeric() || r"-_./\:".contains(c);
        return if text.chars().all(is_plain) {
            text
        } else {
            format!("\"{text}\"")
        };
    }
    shlex::try_quote(&text).map_or(text.clone(), Into::into)
}

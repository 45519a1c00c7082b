//! `mazeref new`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::ValueEnum;
use mazeref_rules::Rules;
use mazeref_text::{clip, printable};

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
    let files = starter.files.into_iter();
    let mut files: Vec<_> = files.map(|(path, text)| (dir.join(path), text)).collect();
    // A repository that is already there keeps its own.
    files.retain(|(path, _)| !(path.ends_with(".gitignore") && path.exists()));
    for (path, _) in &files {
        ensure!(
            path.symlink_metadata().is_err(),
            "{} already exists, so nothing was written\n  help: choose a new folder",
            path.display()
        );
    }

    fs::create_dir_all(&dir).with_context(|| format!("cannot make {}", dir.display()))?;
    let name = fs::canonicalize(&dir)?;
    let name = name.file_name().unwrap_or_default().to_string_lossy();
    let name = Some(name.trim()).filter(|name| !name.is_empty());
    // A JSON string of printable text is a TOML string too.
    let name = serde_json::to_string(&clip(&printable(name.unwrap_or("my-bot")), 64))?;
    for (path, text) in &files {
        create(path, &text.replace("\"my-bot\"", &name))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }

    let is_strategy = |path: &&PathBuf| {
        path.file_stem()
            .is_some_and(|stem| stem.eq_ignore_ascii_case("strategy"))
    };
    let strategy = files.iter().map(|(path, _)| path).find(is_strategy);
    let strategy = printable(&strategy.unwrap_or(&dir).to_string_lossy());
    let bot = as_argument(&dir);
    writeln!(
        output::stdout(),
        "Wrote a working bot. Its strategy is in {strategy}.\n\n  \
         mazeref run --bot {bot}\n  mazeref run --bot {bot} --open\n  mazeref check --bot {bot}"
    )?;
    Ok(Status::Success)
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    File::create_new(path)?.write_all(text.as_bytes())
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

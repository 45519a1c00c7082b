//! `mazeref submit`.

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use mazeref_loader::Source;
use mazeref_server::State;
use mazeref_server::client::Client;
use mazeref_text::printable_lines;

use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  mazeref submit 'https://example.org/#token=…' --bot my-bot               with your personal link
  mazeref submit 'https://example.org/#invite=…' --name Ann --bot my-bot   join first

A link that has no token takes it from MAZEREF_TOKEN.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Your personal link, or the invitation's
    url: String,

    /// The bot's folder, archive or file [default: this folder, if it is one]
    #[arg(long, value_name = "PATH")]
    bot: Option<PathBuf>,

    /// For those who leave out `--bot`.
    #[arg(hide = true, conflicts_with = "bot")]
    path: Option<PathBuf>,

    /// Join under this name, with the invitation's link
    #[arg(long)]
    name: Option<String>,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let mut client = Client::new(&args.url, env::var("MAZEREF_TOKEN").ok().as_deref())?;
    let path = args.bot.or(args.path);
    // Or a slip would send a whole home folder.
    ensure!(
        path.is_some() || Source::is_plainly_a_bot(Path::new(".")),
        "there is no bot.toml or robot.py here, and no mms project\n  help: name your bot with --bot"
    );
    let source = Source::new(path.unwrap_or(".".into()));
    let (file, bytes) = output::noting(|notes| source.pack(notes))?;
    if let Some(name) = &args.name {
        let link = client.join(name)?;
        output::note(format_args!(
            "you have joined. Keep your personal link, and submit with it from now on:\n  {link}"
        ));
    }

    let id = client.submit(&file, &bytes)?.id;
    output::note(format_args!(
        "sent {file} as submission {id}; it will be judged even if you stop this"
    ));
    let submission = client.follow(id, |news| match news {
        Ok(State::Queued) => output::note("it is in the queue"),
        Ok(_) => output::note("it is being built and played"),
        Err(error) => output::warning(format_args!("{error}; trying again")),
    })?;
    match args.json {
        true => output::json(&submission)?,
        false => write!(
            output::stdout(),
            "{}",
            printable_lines(&submission.to_string())
        )?,
    }
    output::note(format_args!(
        "the replays and the table are at {}",
        client.url()
    ));
    Ok(Status::success_if(
        submission
            .summary
            .is_some_and(|it| it.finished == it.matches),
    ))
}

//! Turns `--bot NAME|PATH` and `-- COMMAND` into a bot.

use std::env;
use std::ffi::OsString;

use anyhow::Context;
use mazeref_process::Command;
use mazeref_referee::{Bot, Setup};

#[derive(clap::Args)]
pub(crate) struct BotArgs {
    /// A reference bot's name, or a bot's folder or file [default: scout]
    #[arg(long, value_name = "NAME|PATH")]
    bot: Option<String>,

    /// The bot's command, or with --bot its extra arguments
    #[arg(last = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

impl BotArgs {
    /// Finds the bot, and builds it if need be.
    pub(crate) async fn load(&self, _setup: &Setup) -> anyhow::Result<Bot> {
        let (name, command) = match (&self.bot, &self.command[..]) {
            (None, [program, args @ ..]) => {
                let mut command = Command::new(program);
                command.args = args.to_vec();
                (program.to_string_lossy().into_owned(), command)
            }
            (name, _) => {
                let name = name.as_deref().unwrap_or("scout");
                mazeref_bots::find(name).context("there is no such bot")?;
                let mut command = Command::new(env::current_exe()?);
                command.args = vec!["bot".into(), name.into()];
                (name.to_owned(), command)
            }
        };
        Ok(Bot {
            fingerprint: format!("{name} {}", env!("CARGO_PKG_VERSION")),
            name,
            launch: Ok(command),
        })
    }
}

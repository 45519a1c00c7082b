//! Turns `--bot NAME|PATH`, `--bots DIR` and `-- COMMAND` into bots.

mod names;
mod typed;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, bail, ensure};
use mazeref_loader::{Loader, Source, SpareCache, list_entries};
use mazeref_process::Command;
use mazeref_referee::{Bot, Setup};
use mazeref_text::nearest;

use crate::{output, play};

/// For commands that play one bot.
#[derive(clap::Args)]
pub(crate) struct BotArgs {
    /// A reference bot's name, or a bot's folder or file [default: this folder if it has a
    /// bot.toml, or else scout]
    #[arg(long, value_name = "NAME|PATH")]
    bot: Option<PathBuf>,

    #[command(flatten)]
    loading: LoadArgs,

    /// Only to catch a forgotten `--bot`.
    #[arg(hide = true)]
    stray: Option<String>,

    /// The bot's command, or with --bot its extra arguments
    #[arg(last = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

/// For commands that play many.
#[derive(clap::Args)]
pub(crate) struct ManyBotArgs {
    /// A reference bot's name, or a bot's folder or file; may be repeated [default: every
    /// reference bot]
    #[arg(long, value_name = "NAME|PATH")]
    bot: Vec<PathBuf>,

    /// A folder of entries, each a bot's folder or file
    #[arg(long, value_name = "DIR")]
    bots: Vec<PathBuf>,

    #[command(flatten)]
    loading: LoadArgs,
}

#[derive(clap::Args)]
struct LoadArgs {
    /// The interpreter or virtualenv for Python bots [default: 3, or 2 if a file needs it]
    #[arg(long, value_name = "CMD")]
    python: Option<OsString>,

    /// Time for a bot's build
    #[arg(long, value_name = "TIME", default_value = "2m", value_parser = play::time)]
    build_time: Duration,

    // The arguments outlive the matches, as this must.
    #[arg(skip)]
    spare_cache: SpareCache,
}

impl LoadArgs {
    fn loader(&self, setup: &Setup, secrets: &[&Path]) -> Loader {
        Loader {
            python: self.python.clone(),
            sandbox: setup.sandbox.clone(),
            secrets: secrets.iter().map(PathBuf::from).collect(),
            build_time: self.build_time,
            spare_cache: self.spare_cache.clone(),
            on_build: |name| output::note(format_args!("building {}", name.escape_debug())),
        }
    }
}

impl BotArgs {
    /// Finds the bot, and builds it if need be. Refuses if, confined, it could read a secret.
    pub(crate) async fn load(&self, setup: &Setup, secrets: &[&Path]) -> anyhow::Result<Bot> {
        if let Some(word) = &self.stray {
            bail!(
                "{word:?} has no flag before it\n  help: name a bot with --bot, or put its command after --"
            );
        }
        let loader = self.loading.loader(setup, secrets);
        let choice = match (&self.bot, &self.command[..]) {
            (Some(given), _) => Choice::parse(given)?,
            (None, []) if Path::new("bot.toml").is_file() => Choice::Path(Source::new(".")),
            (None, []) => Choice::Reference(mazeref_bots::ALL[0].name),
            (None, [program, args @ ..]) => return typed::bot(program, args, &loader),
        };
        choice.load(&loader, &self.command).await
    }
}

impl ManyBotArgs {
    /// What `--python` names.
    pub(crate) fn python(&self) -> Option<String> {
        Some(self.loading.python.as_ref()?.to_string_lossy().into_owned())
    }

    /// Finds and builds every bot, and gives each a name of its own. Refuses as [`BotArgs`] does.
    pub(crate) async fn load(&self, setup: &Setup, secrets: &[&Path]) -> anyhow::Result<Vec<Bot>> {
        let (loader, choices) = (self.loading.loader(setup, secrets), self.choices(secrets)?);
        let mut bots = Vec::new();
        for choice in &choices {
            bots.push(choice.load(&loader, &[]).await?);
        }
        let claims = bots.iter().zip(&choices);
        let claims: Vec<_> = claims
            .map(|(bot, it)| (&*bot.name, it.location()))
            .collect();
        for (name, bot) in names::distinct(&claims).into_iter().zip(&mut bots) {
            bot.name = name;
        }
        Ok(bots)
    }

    fn choices(&self, secrets: &[&Path]) -> anyhow::Result<Vec<Choice>> {
        let given = self.bot.iter().map(|given| Choice::parse(given));
        let mut choices = given.collect::<anyhow::Result<Vec<_>>>()?;
        for dir in &self.bots {
            let shown = dir.display();
            ensure!(
                !dir.join("bot.toml").exists(),
                "{shown} is one bot, not a folder of entries\n  help: name it with --bot; if it lies loose among entries, give its files a folder"
            );
            let entries =
                list_entries(dir, secrets).with_context(|| format!("cannot read {shown}"))?;
            for stray in entries.strays {
                output::note(format_args!(
                    "passing over {}: it is not a bot",
                    stray.display()
                ));
            }
            ensure!(
                !entries.bots.is_empty(),
                "there are no bots in {shown}\n  help: an entry is a folder with a bot.toml or a \
                 robot.py, an executable, or a .py, .js or .sh file"
            );
            choices.extend(entries.bots.into_iter().map(Choice::Path));
        }
        if choices.is_empty() {
            choices.extend(
                mazeref_bots::ALL
                    .iter()
                    .map(|bot| Choice::Reference(bot.name)),
            );
        }
        Ok(choices)
    }
}

enum Choice {
    Reference(&'static str),
    Path(Source),
}

impl Choice {
    fn parse(given: &Path) -> anyhow::Result<Self> {
        let text = given.to_string_lossy();
        if let Some(reference) = mazeref_bots::find(&text) {
            if given.exists() {
                output::note(format_args!(
                    "playing the reference bot {text}; for the one here, write --bot ./{text}"
                ));
            }
            return Ok(Self::Reference(reference.name));
        }
        if given.exists() || text.contains(['/', '\\', '.']) {
            return Ok(Self::Path(Source::new(given)));
        }
        let here = fs::read_dir(".").into_iter().flatten().flatten();
        let here: Vec<_> = here
            .flat_map(|entry| entry.file_name().into_string())
            .collect();
        let names = mazeref_bots::ALL.iter().map(|bot| bot.name);
        let help = match nearest(&text, names.chain(here.iter().map(String::as_str))) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("`mazeref new python {text}` writes one."),
        };
        bail!(
            "there is no reference bot, folder or file called {text:?}\n  help: {help} \
             `mazeref bots` lists the reference bots"
        )
    }

    fn location(&self) -> Option<PathBuf> {
        match self {
            Self::Reference(_) => None,
            Self::Path(source) => Some(source.location()),
        }
    }

    async fn load(&self, loader: &Loader, args: &[OsString]) -> anyhow::Result<Bot> {
        match self {
            Self::Reference(name) => {
                ensure!(
                    args.is_empty(),
                    "the reference bot {name} takes no arguments"
                );
                let mut command = Command::new(env::current_exe()?);
                command.args = vec!["bot".into(), name.into()];
                let fingerprint = format!("{name} {}", env!("CARGO_PKG_VERSION"));
                organisers_own((*name).to_owned(), command, fingerprint, loader)
            }
            Self::Path(source) => {
                let loaded = loader.load(source, args).await?;
                Ok(Bot {
                    name: loaded.name,
                    launch: loaded.launch,
                    fingerprint: loaded.fingerprint,
                })
            }
        }
    }
}

/// A bot whose program the organiser named, so that the sandbox may open its installation.
fn organisers_own(
    name: String,
    mut command: Command,
    fingerprint: String,
    loader: &Loader,
) -> anyhow::Result<Bot> {
    command.trusted = true;
    loader.check_hidden(&command)?;
    Ok(Bot {
        name,
        launch: Ok(command),
        fingerprint,
    })
}

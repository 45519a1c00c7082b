//! Turns `--bot NAME|PATH`, `--bots DIR` and `-- COMMAND` into bots.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::bail;
use mazeref_contest::Jobs;
use mazeref_loader::{Choice, Loader, Source, SpareCache, Trouble, name_apart};
use mazeref_referee::{Bot, Setup};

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
            (Some(given), _) => noting(|notes| Choice::parse(given, notes))?,
            (None, []) if Path::new("bot.toml").is_file() => Choice::Path(Source::new(".")),
            (None, []) => Choice::Reference(mazeref_bots::ALL[0].name),
            (None, [program, args @ ..]) => return Ok(loader.typed(program, args)?),
        };
        Ok(loader.load(&choice, &self.command).await?)
    }
}

impl ManyBotArgs {
    /// What `--python` names.
    pub(crate) fn python(&self) -> Option<String> {
        Some(self.loading.python.as_ref()?.to_string_lossy().into_owned())
    }

    /// Finds and builds every bot, and gives each a name of its own. Refuses as [`BotArgs`] does.
    pub(crate) fn load(
        &self,
        setup: &Setup,
        secrets: &[&Path],
        jobs: Jobs,
    ) -> anyhow::Result<Vec<Bot>> {
        let loader = self.loading.loader(setup, secrets);
        let choices = noting(|notes| self.choices(&loader, notes))?;
        // A build may use every core, as it may when its author tries it.
        let jobs = Jobs {
            pinned: false,
            ..jobs
        };
        let load = async |choice: &Choice| Ok(loader.load(choice, &[]).await?);
        let mut bots = play::in_parallel(&choices, jobs, load)?;
        name_apart(&mut bots, &choices);
        Ok(bots)
    }

    fn choices(&self, loader: &Loader, notes: &mut Vec<String>) -> Result<Vec<Choice>, Trouble> {
        let given = self.bot.iter().map(|given| Choice::parse(given, notes));
        let mut choices = given.collect::<Result<Vec<_>, _>>()?;
        for dir in &self.bots {
            choices.extend(loader.entries(dir, notes)?);
        }
        if choices.is_empty() {
            choices.extend(Choice::references());
        }
        Ok(choices)
    }
}

fn noting<T>(work: impl FnOnce(&mut Vec<String>) -> T) -> T {
    let mut notes = Vec::new();
    let done = work(&mut notes);
    notes.iter().for_each(output::note);
    done
}

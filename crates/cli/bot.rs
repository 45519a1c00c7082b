//! The flags that name bots: `--bot NAME|PATH`, `--bots DIR` and `-- COMMAND`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::bail;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mazeref_catalog::Playable;
use mazeref_loader::{
    Choice, Loaded, Loader, Secrets, Source, Trouble, Workspace, agree_on_rules, name_apart,
    notes_on,
};
use mazeref_referee::{Bot, Setup};
use mazeref_rules::Rules;

use mazeref_tournament::Jobs;

use crate::interrupt;
use crate::output::{self, noting};
use crate::play;

/// For commands that play one bot.
#[derive(clap::Args)]
pub(crate) struct BotArgs {
    /// A reference bot's name, or a bot's folder, archive or file [default: this folder if it has a
    /// bot.toml, or else scout, or under mms's rules dart]
    #[arg(long, value_name = "NAME|PATH")]
    bot: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) loading: LoadArgs,

    /// Only to catch a forgotten `--bot`.
    #[arg(hide = true)]
    stray: Option<String>,

    /// The bot's command, or with --bot its extra arguments
    #[arg(last = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

#[derive(clap::Args)]
pub(crate) struct LoadArgs {
    /// The rules and protocol to play by [default: those that the bots are written for, or else
    /// udacity]
    #[arg(long, value_name = "NAME", value_parser = rules(), ignore_case = true)]
    pub(crate) rules: Option<Rules>,

    /// An interpreter or virtualenv for Python bots; may be given once for Python 2 and once for 3
    /// [default: the version that each bot was written for]
    #[arg(long, value_name = "CMD")]
    python: Vec<OsString>,

    /// Time for a bot's build
    #[arg(long, value_name = "TIME", default_value = "2m", value_parser = mazeref_text::parse_time)]
    build_time: Duration,

    // The arguments outlive the matches, as this must.
    #[arg(skip)]
    workspace: Workspace,
}

pub(crate) fn rules() -> impl TypedValueParser<Value = Rules> {
    PossibleValuesParser::new(Rules::ALL.map(|rules| rules.words().name))
        .try_map(|name| name.parse::<Rules>())
}

/// What a confined bot must not see: these mazes, and these files and folders of results.
pub(crate) fn secrets<'a>(
    mazes: &[Playable],
    results: impl IntoIterator<Item = &'a Path>,
) -> Secrets {
    let files = mazes.iter().filter_map(|maze| maze.file.clone());
    Secrets::new(
        mazes.iter().map(|maze| maze.named.maze.clone()).collect(),
        files.chain(results.into_iter().map(Into::into)).collect(),
    )
}

impl BotArgs {
    /// Finds the bot, builds it if need be, and settles the rules. Refuses if, confined, it could
    /// read a secret.
    pub(crate) async fn load(&self, setup: &mut Setup, secrets: Secrets) -> anyhow::Result<Bot> {
        let bot = self.find(setup, secrets).await?;
        play::settle(setup, self.loading.rules.or(bot.rules).unwrap_or_default());
        Ok(bot)
    }

    async fn find(&self, setup: &Setup, secrets: Secrets) -> anyhow::Result<Bot> {
        if let Some(word) = &self.stray {
            bail!(
                "{word:?} has no flag before it\n  help: name a bot with --bot, or put its command after --"
            );
        }
        let loader = Loader {
            fingerprints: false,
            ..self.loading.loader(setup, secrets)
        };
        let choice = match (&self.bot, &self.command[..]) {
            (Some(given), _) => noting(|notes| loader.choose(given, notes))?,
            (None, []) if self.falls_back() => Choice::Reference(self.champion()),
            (None, []) => Choice::Path(Source::new(".")),
            (None, [program, args @ ..]) => return Ok(loader.typed(program, args)?),
        };
        let loaded = loader.load(&choice, &self.command).await?;
        notes_on(std::slice::from_ref(&loaded))
            .into_iter()
            .for_each(output::note);
        Ok(loaded.bot)
    }

    /// Whether a bot was named.
    pub(crate) fn is_given(&self) -> bool {
        self.bot.is_some() || self.stray.is_some() || !self.command.is_empty()
    }

    /// For commands whose success would otherwise be taken to say something of the user's bot.
    pub(crate) fn warn_if_none(&self) {
        if self.falls_back() {
            output::warning(format_args!(
                "no bot was named and there is no bot.toml here, so this tests the reference bot \
                 {}, not yours\n  help: name your bot with --bot",
                self.champion()
            ));
        }
    }

    /// For `run`, which plays the champion for a newcomer who has no bot yet.
    pub(crate) fn warn_if_overlooked(&self) {
        if self.falls_back() && Source::is_plainly_a_bot(Path::new(".")) {
            output::warning(format_args!(
                "no bot was named, so this plays the reference bot {}\n  help: for the bot in this folder, add `--bot .`",
                self.champion()
            ));
        }
    }

    fn champion(&self) -> &'static str {
        mazeref_bots::for_rules(self.loading.rules.unwrap_or_default())[0].name
    }

    fn falls_back(&self) -> bool {
        !self.is_given() && !Path::new("bot.toml").is_file()
    }
}

impl LoadArgs {
    pub(crate) fn loader(&self, setup: &Setup, secrets: Secrets) -> Loader {
        Loader {
            pythons: self.python.clone(),
            sandbox: setup.sandbox.clone(),
            secrets,
            build_time: self.build_time,
            fingerprints: true,
            workspace: self.workspace.clone(),
            on_build: |name| output::note(format_args!("building {}", name.escape_debug())),
        }
    }

    /// What `--python` names, in one order however it was given.
    pub(crate) fn pythons(&self) -> Option<String> {
        let mut names: Vec<_> = self.python.iter().map(|it| it.to_string_lossy()).collect();
        names.sort();
        (!names.is_empty()).then(|| names.join(" and "))
    }

    /// Finds and builds the bots and the folders of entries, or else every reference bot, and gives
    /// each a name of its own. Settles the rules, and refuses, as [`BotArgs`] does.
    pub(crate) fn load_many(
        &self,
        [bots, folders]: [&[PathBuf]; 2],
        setup: &mut Setup,
        secrets: Secrets,
        jobs: Jobs,
    ) -> anyhow::Result<Vec<Loaded>> {
        let loader = self.loader(setup, secrets);
        let mut choices = noting(|notes| {
            let named = bots.iter().map(|given| loader.choose(given, notes));
            let mut choices = named.collect::<Result<Vec<_>, _>>()?;
            for folder in folders {
                choices.extend(loader.entries(folder, notes)?);
            }
            Ok::<_, Trouble>(choices)
        })?;
        if choices.is_empty() {
            choices.extend(Choice::references(self.rules.unwrap_or_default()));
        }
        // A build may use every core, as it may when its author tries it.
        let jobs = Jobs {
            pinned: false,
            ..jobs
        };
        let load = async |choice: &Choice| Ok(loader.load(choice, &[]).await?);
        let mut loaded = interrupt::in_parallel(&choices, jobs, load)?;
        name_apart(&mut loaded, &choices);
        notes_on(&loaded).into_iter().for_each(output::note);
        let rules = agree_on_rules(&mut loaded, bots.len(), self.rules)?;
        play::settle(setup, rules);
        Ok(loaded)
    }
}

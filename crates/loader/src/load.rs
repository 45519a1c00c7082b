//! From a source to a bot.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use mazeref_process::{Command, Options, Sandbox, freeze_access_times};
use mazeref_referee::{Bot, check_disk_space};

use crate::build::Build;
use crate::copy::{Copied, Secret};
use crate::error::{Flaw, Stop, Trouble};
use crate::found::Found;
use crate::launch::Launcher;
use crate::stage::Stage;
use crate::{Needs, Secrets, Source, Workspace, fingerprint, hints};

/// The conditions that bots are loaded under.
#[derive(Clone, Debug)]
pub struct Loader {
    /// The organiser's choices of Python, at most one of each version: a name, a command, a path
    /// or a virtualenv.
    pub pythons: Vec<OsString>,
    /// Confines builds, and is what the bots will play in.
    pub sandbox: Option<Sandbox>,
    /// The mazes and results.
    pub secrets: Secrets,
    /// How long a build may take.
    pub build_time: Duration,
    /// Whether to work out fingerprints, which takes reading every file.
    pub fingerprints: bool,
    /// Where private copies go.
    pub workspace: Workspace,
    /// Is given a bot's name as its build begins.
    pub on_build: fn(&str),
}

/// A bot, whether or not it can play, and what was learned in loading it.
#[derive(Debug)]
pub struct Loaded {
    /// The bot.
    pub bot: Bot,
    /// What was chosen for it, and why.
    pub notes: Vec<String>,
    /// Its files that were kept from it, being the mazes or the results.
    pub hidden: Vec<String>,
    /// What its build printed, if one was run and passed.
    pub build_log: Option<String>,
    /// For a bot in Python: what it needs installed.
    pub needs: Option<Needs>,
}

impl From<Bot> for Loaded {
    fn from(bot: Bot) -> Self {
        Self {
            bot,
            notes: Vec::new(),
            hidden: Vec::new(),
            build_log: None,
            needs: None,
        }
    }
}

impl Loader {
    pub(crate) async fn load_source(
        &self,
        source: &Source,
        args: &[OsString],
    ) -> Result<Loaded, Trouble> {
        let beside_others = self.workspace.disk().read().await;
        let (mut loaded, mut result) = self.attempt(source, args).await;
        drop(beside_others);
        // Another entry may have been filling the disk. Alone, this one has only itself to blame.
        if matches!(result, Err(Stop::NoRoom(..))) {
            let _alone = self.workspace.disk().write().await;
            (loaded, result) = self.attempt(source, args).await;
            if let Err(Stop::NoRoom(dir, _)) = &result {
                let there = dir.ancestors().find(|dir| dir.is_dir()).unwrap_or(dir);
                check_disk_space(there).map_err(Trouble::files(there))?;
            }
        }
        match result {
            Err(Stop::Trouble(trouble)) => Err(trouble),
            _ => Ok(loaded),
        }
    }

    async fn attempt(&self, source: &Source, args: &[OsString]) -> (Loaded, Result<(), Stop>) {
        let unfound = Bot::new(source.entry(), Err(String::new()), Bot::NOT_FOUND.into());
        let (mut loaded, mut stage) = (Loaded::from(unfound), Stage::new(self, source));
        let result = self.prepare(&mut stage, source, args, &mut loaded).await;
        loaded.notes.splice(..0, stage.notes.drain(..));
        match &result {
            Ok(()) => {
                // An author's own paths are best left as they are, for an editor to follow.
                if stage.is_private() || source.among_rivals {
                    loaded.bot.aliases = stage.aliases;
                }
                stage.scratch.into_iter().for_each(|folder| folder.keep());
            }
            Err(why) => {
                let is_tie = matches!(why, Stop::Flaw(Flaw::Tie { .. } | Flaw::Archives(..)));
                let mut why = why.to_string() + &hints::for_failed_build(why, &loaded.bot.hints);
                if is_tie && !source.among_rivals {
                    let help =
                        "\n  help: if they are several people's, name it with --bots. If not,";
                    why = why.replacen("\n  help:", help, 1);
                }
                loaded.bot.launch = Err(stage.show(&why));
            }
        }
        (loaded, result)
    }

    async fn prepare(
        &self,
        stage: &mut Stage<'_>,
        source: &Source,
        args: &[OsString],
        loaded: &mut Loaded,
    ) -> Result<(), Stop> {
        let original = stage.find()?;
        let bot = &mut loaded.bot;
        if let Some(name) = original.manifest().and_then(|it| it.name.clone()) {
            bot.name = name;
        }
        bot.rules = original.rules();
        let copy = self.sandbox.as_ref().map(|_| stage.copy(&original));
        let copied = copy.iter().flatten().map(|(_, copied)| copied).next();
        let hidden = copied.map_or(&[][..], |copied| &copied.hidden);
        let fingerprint = |results: &[&str]| match self.fingerprints {
            true => fingerprint::of_bot(&original, args, results),
            false => String::new(),
        };
        let results = hidden.iter().filter(|(_, why)| *why == Secret::Results);
        bot.fingerprint = fingerprint(&Vec::from_iter(results.map(|(name, _)| &**name)));
        bot.contents = copied.map(|copied| copied.digest.clone());
        loaded.hidden = hidden.iter().map(|(name, _)| name.clone()).collect();

        let copy = copy.transpose()?;
        let found = copy.as_ref().map_or(&original, |(found, _)| found);
        bot.hints = hints::of_files(found, &loaded.hidden);
        if original.file == original.own && !source.among_rivals {
            bot.hints.extend(hints::of_manifest_beside(&original.file));
        }
        if copy.is_some() && original.file == original.own {
            bot.hints.extend(hints::of_neighbours(&original.file));
        }
        bot.hints
            .extend(copy.as_ref().map(|_| hints::of_copy(&original.own)));
        let copied = copy.as_ref().map(|(_, copied)| copied);
        let built = self
            .build(stage, [&original, found], copied, loaded)
            .await?;

        let launcher = Launcher {
            loader: self,
            among_rivals: source.among_rivals,
            key: source.entry(),
            loaded,
        };
        let mut command = launcher.command(found, built, args).await?;
        command.original = Some(original.own.clone());
        // Beside the copy it would only be missing. In its own place, the sandbox says why it is shut.
        if copy.is_some() && Path::new(&command.program).starts_with("..") {
            command.program = original.dir().join(&command.program).into();
        }
        self.check_hidden(&command)?;
        if self.sandbox.is_some() {
            // This fails only on a disk that is read-only, which records no access either.
            let _ = command
                .readable
                .iter()
                .try_for_each(|copy| freeze_access_times(copy));
        }
        if stage.is_private() {
            let root = self.workspace.root()?;
            check_disk_space(root).map_err(Stop::files(root))?;
        }
        loaded.bot.launch = Ok(command);
        Ok(())
    }

    /// Builds the bot if it has a build. Gives the folder of the result, if that is another.
    async fn build(
        &self,
        stage: &mut Stage<'_>,
        [original, found]: [&Found; 2],
        copied: Option<&Copied>,
        loaded: &mut Loaded,
    ) -> Result<Option<PathBuf>, Stop> {
        let Some((manifest, words)) = found
            .manifest()
            .and_then(|it| Some((it, it.build.as_ref()?)))
        else {
            return Ok(None);
        };
        let mut log = OnceCell::new();
        let mut build = Build {
            loader: self,
            name: &stage.label(&loaded.bot.name),
            original: &original.own,
            dir: &found.own,
            manifest,
            words,
            log: &log,
        };
        let built = match copied {
            Some(copied) => build.in_copy(copied).await?,
            None if !stage.is_private() && build.in_place().await? => return Ok(None),
            None => {
                let (copy, copied) = stage.copy(found)?;
                build.dir = &copy.own;
                build.in_copy(&copied).await?
            }
        };
        loaded.build_log = log.take().map(|log| stage.show(&log));
        // The cache has all that the bot needs.
        stage.scratch.iter().for_each(|folder| folder.empty());
        stage.alias(&built, &found.own);
        Ok(Some(built))
    }

    /// Refuses if `command`, though confined, could read one of the secrets.
    pub(crate) fn check_hidden(&self, command: &Command) -> Result<(), Trouble> {
        if let Some(sandbox) = &self.sandbox {
            for secret in &self.secrets.paths {
                sandbox.check_hidden(command, secret)?;
            }
        }
        Ok(())
    }

    pub(crate) fn options(&self) -> Options {
        Options {
            sandbox: self.sandbox.clone(),
            ..Options::default()
        }
    }
}

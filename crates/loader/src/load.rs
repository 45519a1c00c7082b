//! From a source to a command.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use mazeref_process::{Command, Options, Sandbox};
use mazeref_referee::{Bot, Shapes};

use crate::build::{Build, SpareCache};
use crate::error::{Stop, Trouble};
use crate::manifest::Manifest;
use crate::python::{Python, is_udacity_robot};
use crate::source::{Found, Kind, Language, shebang};
use crate::{Source, fingerprint};

/// The conditions that bots are loaded under.
#[derive(Debug)]
pub struct Loader {
    /// The organiser's choice of Python: a name, a command, a path or a virtualenv.
    pub python: Option<OsString>,
    /// Confines builds, and is what the bots will play in.
    pub sandbox: Option<Sandbox>,
    /// The mazes and results, which no confined bot or build may be able to read.
    pub secrets: Vec<PathBuf>,
    /// How long a build may take.
    pub build_time: Duration,
    /// Where builds go if the user has no cache.
    pub spare_cache: SpareCache,
    /// Is given a bot's name as its build begins.
    pub on_build: fn(&str),
}

impl Loader {
    pub(crate) async fn load_source(
        &self,
        source: &Source,
        args: &[OsString],
    ) -> Result<Bot, Trouble> {
        let found = source.find(self.sandbox.is_some());
        let name = match found.as_ref().map(|found| &found.kind) {
            Ok(Kind::Manifest(Manifest {
                name: Some(name), ..
            })) => name.clone(),
            _ => source.plain_name(),
        };
        let (launch, fingerprint) = match found {
            Ok(found) => {
                let launch = self.command(&found, &name, args).await;
                (launch, fingerprint::of_bot(&found, args))
            }
            Err(flaw) => (Err(flaw.into()), "no bot".to_owned()),
        };
        let launch = match launch {
            Ok(command) => Ok(command),
            Err(Stop::Flaw(flaw)) => Err(flaw.to_string()),
            Err(Stop::Trouble(trouble)) => return Err(trouble),
        };
        let shapes = match &launch {
            Ok(command) if is_udacity_robot(command) => Shapes::Udacity,
            _ => Shapes::Any,
        };
        Ok(Bot {
            shapes,
            entry: source.plain_name(),
            ..Bot::new(name, launch, fingerprint)
        })
    }

    /// Refuses if `command`, though confined, could read one of the secrets.
    pub(crate) fn check_hidden(&self, command: &Command) -> Result<(), Trouble> {
        if let Some(sandbox) = &self.sandbox {
            for secret in &self.secrets {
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

    async fn command(&self, bot: &Found, name: &str, args: &[OsString]) -> Result<Command, Stop> {
        let mut command = match &bot.kind {
            Kind::Manifest(manifest) => self.manifest_command(manifest, &bot.dir).await?,
            Kind::File(file, language) => self.file_command(bot, file, *language).await?,
        };
        command.args.extend_from_slice(args);
        command.dir = Some(bot.dir.clone());
        command.readable = vec![bot.own.clone()];
        // This comes before the build, which could keep what it read in the folder.
        self.check_hidden(&command)?;

        if let Kind::Manifest(manifest) = &bot.kind
            && let Some(words) = &manifest.build
        {
            let build = Build {
                loader: self,
                name,
                dir: &bot.dir,
                manifest,
                words,
            };
            let built = build.ensure().await?;
            command.readable = vec![built.clone()];
            command.dir = Some(built);
        }
        Ok(command)
    }

    async fn manifest_command(&self, manifest: &Manifest, dir: &Path) -> Result<Command, Stop> {
        let run = &manifest.run;
        let python = Python::for_manifest(self, &run.program, dir).await?;
        let mut command = python.unwrap_or_else(|| Command::new(&run.program));
        command.args.extend(run.args.iter().map(Into::into));
        Ok(command)
    }

    async fn file_command(
        &self,
        bot: &Found,
        file: &Path,
        language: Language,
    ) -> Result<Command, Stop> {
        let mut command = match language {
            Language::Executable => return Ok(Command::new(file)),
            Language::Robot => {
                let python = Python::for_file(self, bot, file).await?;
                python.adapter(self.sandbox.is_some())
            }
            Language::Python => Python::for_file(self, bot, file).await?.command(),
            Language::JavaScript => Command::new("node"),
            Language::Shell => {
                let mut words = shebang(file).into_iter();
                let mut command = Command::new(words.next().unwrap_or("sh".into()));
                command.args.extend(words.map(Into::into));
                command
            }
        };
        command.args.push(file.into());
        Ok(command)
    }
}

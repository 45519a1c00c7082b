//! The command that starts a bot whose files are ready.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use mazeref_process::Command;
use mazeref_referee::{Shapes, missing_module};

use crate::error::Stop;
use crate::found::{Found, Kind};
use crate::language::{Language, interpreter};
use crate::manifest::{Robot, Start, Words};
use crate::python::{Python, Script};
use crate::{Loaded, Loader, Needs, hints, project};

/// Works out one bot's command, and notes on the way what it chose.
pub(crate) struct Launcher<'a> {
    pub(crate) loader: &'a Loader,
    pub(crate) among_rivals: bool,
    /// The same from run to run, as the path of a copy is not.
    pub(crate) key: String,
    pub(crate) loaded: &'a mut Loaded,
}

impl Launcher<'_> {
    /// `built` is the folder that a build left the bot in, if that is not its own.
    pub(crate) async fn command(
        mut self,
        found: &Found,
        built: Option<PathBuf>,
        args: &[OsString],
    ) -> Result<Command, Stop> {
        let own = built.as_ref().unwrap_or(&found.own);
        let mut command = match &found.kind {
            Kind::File(language) => self.file(own, &found.file, *language).await?,
            Kind::Manifest(manifest) | Kind::Project(manifest) => match &manifest.start {
                Start::Run(words) => self.words(own, words).await?,
                Start::Robot(robot) => self.robot(own, &own.join(&robot.file), robot).await?,
                Start::Made => self.words(own, &project::made(own, manifest)?).await?,
                Start::Folder(_) | Start::Project => unreachable!("the search goes on from there"),
            },
        };
        command.args.extend_from_slice(args);
        command.readable = vec![own.clone()];
        Ok(command)
    }

    async fn words(&mut self, dir: &Path, run: &Words) -> Result<Command, Stop> {
        let run = run.for_this_system(dir);
        let mut command = match Python::for_program(self.loader, &run.program, dir).await? {
            Some((python, command)) => {
                python.inspect(|python| self.uses(python, dir, Vec::new()));
                command
            }
            None => Command::new(&run.program),
        };
        command.args.extend(run.args.iter().map(Into::into));
        command.dir = Some(dir.into());
        Ok(command)
    }

    async fn file(&mut self, own: &Path, file: &Path, language: Language) -> Result<Command, Stop> {
        let mut command = match language {
            Language::Robot => return self.robot(own, file, &Robot::default()).await,
            Language::Executable => Command::new(file),
            Language::Python => self.python(own, file, None).await?.command(),
            Language::JavaScript => Command::new("node"),
            Language::Shell => {
                let mut words = interpreter(file).into_iter();
                let mut command = Command::new(words.next().unwrap_or("sh".into()));
                command.args.extend(words.map(Into::into));
                command
            }
        };
        if language != Language::Executable {
            command.args.push(file.into());
        }
        command.dir = file.parent().map(Into::into);
        Ok(command)
    }

    async fn robot(&mut self, own: &Path, file: &Path, robot: &Robot) -> Result<Command, Stop> {
        self.loaded.bot.shapes = Shapes::Udacity;
        let python = self.python(own, file, Some(robot)).await?;
        let dir = file.parent().unwrap_or(file);
        let read_only = self.loader.sandbox.as_ref();
        let read_only = read_only.map(|_| if own == file { dir } else { own });
        let mut command = python.adapter(read_only, &robot.init);
        command.args.push(file.into());
        command.args.extend(robot.args.iter().map(Into::into));
        command.dir = Some(dir.into());
        Ok(command)
    }

    async fn python(
        &mut self,
        own: &Path,
        file: &Path,
        robot: Option<&Robot>,
    ) -> Result<Python, Stop> {
        let script = Script {
            loader: self.loader,
            key: &self.key,
            own,
            file,
            among_rivals: self.among_rivals,
        };
        let chosen = script
            .choose(robot.and_then(|it| it.python.as_deref()))
            .await?;
        if let Some(why) = chosen
            .why
            .filter(|_| robot.is_some() || chosen.python.major() == 2)
        {
            let major = chosen.python.major();
            self.loaded
                .notes
                .push(format!("using Python {major}, as {why}"));
        }
        self.uses(&chosen.python, own, chosen.missing);
        if own != file {
            let beside = file.parent().filter(|dir| *dir != own);
            (self.loaded.needs.iter_mut()).for_each(|needs| needs.add_requirements(beside));
        }
        self.loaded.bot.hints.extend(chosen.doubt);
        Ok(chosen.python)
    }

    fn uses(&mut self, python: &Python, own: &Path, missing: Vec<String>) {
        let signs = self.loaded.bot.hints.iter().flat_map(|hint| &hint.signs);
        let out_of_sight = signs
            .filter_map(|sign| missing_module(sign))
            .map(Into::into);
        let mut needs = Needs::new(python.words(), out_of_sight.collect());
        missing.iter().for_each(|module| needs.add_missing(module));
        needs.add_requirements(own.is_dir().then_some(own));
        self.loaded.needs = Some(needs);
        if self.loader.sandbox.is_some() {
            (self.loaded.bot.hints).extend(hints::of_private_packages(python));
        }
    }
}

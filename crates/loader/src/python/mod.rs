//! Chooses the Python that runs a bot, and starts it.

mod choose;
mod clues;
mod find;
mod memo;
mod survey;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use mazeref_process::{Command, Exit, Fault, Finished, SpawnError, run_to_end};
use mazeref_udacity as adapter;

use crate::Loader;
use crate::error::{Stop, Trouble};
pub(crate) use choose::Script;

const PROBE_TIME: Duration = Duration::from_secs(20);

/// An interpreter that is known to start.
#[derive(Clone, Debug)]
pub(crate) struct Python {
    command: Command,
    /// Major and minor.
    version: [u8; 2],
}

impl Python {
    /// If a manifest's `program` is a Python: the interpreter that it means, if that is known, and
    /// its command.
    pub(crate) async fn for_program(
        loader: &Loader,
        program: &str,
        dir: &Path,
    ) -> Result<Option<(Option<Self>, Command)>, Stop> {
        let major = match program {
            "python" => None,
            "python2" | "python2.7" => Some(2),
            "python3" => Some(3),
            _ => return Ok(None),
        };
        let chosen = find::chosen(loader).await?;
        let fits = |python: &Self| major.is_none_or(|major| major == python.major());
        if let Some(python) = chosen.into_iter().filter(fits).max_by_key(Self::major) {
            return Ok(Some((Some(python.clone()), python.command())));
        }
        let found = match find::by_name(loader, program, dir).await {
            Err(Stop::Flaw(flaw)) => Err(flaw),
            found => Ok(found?),
        };
        // The sandbox has its own, safe way to follow a bot's `.python-version`.
        if loader.sandbox.is_some() && major != Some(2) {
            return Ok(Some((found.ok(), steady(Command::new(program)))));
        }
        let python = found?;
        Ok(Some((Some(python.clone()), python.command())))
    }

    pub(crate) fn major(&self) -> u8 {
        self.version[0]
    }

    /// Such as `3.11`.
    pub(crate) fn version(&self) -> String {
        format!("{}.{}", self.version[0], self.version[1])
    }

    /// How a person would start it.
    pub(crate) fn words(&self) -> Vec<String> {
        let words = [&self.command.program]
            .into_iter()
            .chain(&self.command.args);
        words.map(|word| word.to_string_lossy().into()).collect()
    }

    pub(crate) fn command(self) -> Command {
        steady(self.command)
    }

    /// Starts the Udacity adapter, whose next argument is the robot's file. `read_only` is the
    /// folder that a confined robot is to have a likeness of.
    pub(crate) fn adapter(self, read_only: Option<&Path>, init: &[toml::Value]) -> Command {
        let mut command = self.command();
        command
            .args
            .extend(["-c", adapter::RUN].map(OsString::from));
        let mut set = |name: &str, value: OsString| command.env.push((name.into(), value));
        for (name, source) in adapter::PARTS {
            set(name, source.into());
        }
        set("PYTHONIOENCODING", "utf-8".into());
        // Left alone, numpy starts a thread for each core of the machine.
        set("OPENBLAS_NUM_THREADS", "1".into());
        if let Some(folder) = read_only {
            set(adapter::READ_ONLY, folder.into());
        }
        if !init.is_empty() {
            let json = serde_json::to_string(init).expect("it is plain data");
            set(adapter::INIT, json.into());
        }
        command
    }
}

/// Has Python leave no bytecode behind, and order its sets the same way in every match.
fn steady(mut command: Command) -> Command {
    let settings = [("PYTHONDONTWRITEBYTECODE", "1"), ("PYTHONHASHSEED", "0")];
    command
        .env
        .extend(settings.map(|(name, value)| (name.into(), value.into())));
    command
}

/// What came of running a script of ours.
enum Probe {
    /// The last line of its output.
    Said(String),
    Failed,
    /// It was cut short, which says nothing of the next try.
    Unsure,
}

/// Runs a script of ours, confined if bots are.
///
/// `dir` lets a trusted bot's `.python-version` choose among pyenv's versions.
async fn probe(
    loader: &Loader,
    mut command: Command,
    args: impl IntoIterator<Item = impl Into<OsString>>,
    dir: Option<&Path>,
) -> Result<Probe, Stop> {
    command.args.extend(args.into_iter().map(Into::into));
    let empty = loader.sandbox.as_ref().map(|_| loader.workspace.scratch());
    let empty = empty.transpose()?;
    let dir = empty.as_ref().map(|empty| empty.path()).or(dir);
    command.dir = dir.map(PathBuf::from);
    match run_to_end(&command, &loader.options(), PROBE_TIME).await {
        Ok(Finished { result, output }) => Ok(match result {
            Ok(Exit::Status(0)) => Probe::Said(output.lines().last().unwrap_or("").into()),
            Ok(Exit::Status(_)) => Probe::Failed,
            Err(Fault::Io(error)) => return Err(Trouble::Spawn(SpawnError::Ours(error)).into()),
            _ => Probe::Unsure,
        }),
        Err(error) if error.is_ours() => Err(Trouble::Spawn(error).into()),
        Err(_) => Ok(Probe::Failed),
    }
}

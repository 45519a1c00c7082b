//! Chooses the Python that runs a bot.

mod find;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use mazeref_process::{Command, Exit, Fault, Finished, SpawnError, run_to_end};

use crate::Loader;
use crate::error::{Stop, Trouble};
use crate::source::{Found, shebang};

const PROBE_TIME: Duration = Duration::from_secs(20);

/// Runs the adapter from the environment, so that it needs no file and `ps` stays readable.
const RUN_ADAPTER: &str =
    "exec(compile(__import__('os').environ.pop('MAZEREF_ADAPTER'), '<mazeref>', 'exec'))";

/// An interpreter that is known to start.
#[derive(Clone, Debug)]
pub(crate) struct Python {
    command: Command,
    /// 2 or 3.
    major: char,
}

impl Python {
    /// The interpreter for a single file: `--python`, or else the one that the file needs.
    pub(crate) async fn for_file(loader: &Loader, bot: &Found, file: &Path) -> Result<Self, Stop> {
        if let Some(chosen) = &loader.python {
            return find::chosen(loader, chosen).await;
        }
        let named = shebang(file).into_iter().next().unwrap_or_default();
        let is_in_virtualenv = |bin: &Path| bin.with_file_name("pyvenv.cfg").is_file();
        // Only the organiser may open a virtualenv to a confined bot.
        if loader.sandbox.is_none()
            && Path::new(&named).is_absolute()
            && Path::new(&named).parent().is_some_and(is_in_virtualenv)
        {
            return find::chosen(loader, named.as_ref()).await;
        }
        let wants_2 = named
            .rsplit('/')
            .next()
            .is_some_and(|name| name.starts_with("python2"));
        let (first, second) = if wants_2 {
            ("python2", "python3")
        } else {
            ("python3", "python2")
        };
        let first = find::by_name(loader, first, &bot.dir).await;
        match &first {
            Ok(python) if python.compiles(loader, bot, file).await? => return first,
            Err(Stop::Trouble(_)) => return first,
            _ => {}
        }
        match find::by_name(loader, second, &bot.dir).await {
            Ok(python) if python.compiles(loader, bot, file).await? => Ok(python),
            Err(Stop::Trouble(trouble)) => Err(trouble.into()),
            // Running it shows its author what is wrong.
            _ => first,
        }
    }

    /// Starts the interpreter that a manifest means by `program`, if that is a Python.
    pub(crate) async fn for_manifest(
        loader: &Loader,
        program: &str,
        dir: &Path,
    ) -> Result<Option<Command>, Stop> {
        let major = match program {
            "python" => None,
            "python2" | "python2.7" => Some('2'),
            "python3" => Some('3'),
            _ => return Ok(None),
        };
        if let Some(chosen) = &loader.python {
            let chosen = find::chosen(loader, chosen).await?;
            if major.is_none_or(|major| major == chosen.major) {
                return Ok(Some(chosen.command()));
            }
        }
        // The sandbox has its own, safe way through pyenv's shims.
        if loader.sandbox.is_some() && major != Some('2') {
            return Ok(Some(steady(Command::new(program))));
        }
        Ok(Some(find::by_name(loader, program, dir).await?.command()))
    }

    pub(crate) fn command(self) -> Command {
        steady(self.command)
    }

    /// Starts the Udacity adapter, whose next argument is the robot's file.
    pub(crate) fn adapter(self, confined: bool) -> Command {
        let mut command = self.command();
        command.args.extend(["-c", RUN_ADAPTER].map(OsString::from));
        let mut set = |name: &str, value: &str| command.env.push((name.into(), value.into()));
        set("MAZEREF_ADAPTER", mazeref_udacity::ADAPTER);
        set("PYTHONIOENCODING", "utf-8");
        // Left alone, numpy starts a thread for each core of the machine.
        set("OPENBLAS_NUM_THREADS", "1");
        if confined {
            set(mazeref_udacity::READ_ONLY, "1");
        }
        command
    }

    async fn compiles(&self, loader: &Loader, bot: &Found, file: &Path) -> Result<bool, Trouble> {
        let mut command = self.command.clone();
        command.readable.push(bot.own.clone());
        let script = include_str!("compiles.py");
        let output = probe(loader, command, script, Some(file.as_os_str()), None).await?;
        Ok(output.is_some())
    }
}

/// Whether a loaded bot is a Udacity robot, which can play only the mazes of that project's shape.
pub(crate) fn is_udacity_robot(command: &Command) -> bool {
    command.args.iter().any(|arg| arg == RUN_ADAPTER)
}

/// Has Python leave no bytecode behind, and order its sets the same way in every match.
fn steady(mut command: Command) -> Command {
    let settings = [("PYTHONDONTWRITEBYTECODE", "1"), ("PYTHONHASHSEED", "0")];
    command
        .env
        .extend(settings.map(|(name, value)| (name.into(), value.into())));
    command
}

/// Runs a script of ours, confined if bots are, and gives its output if it succeeds.
///
/// `dir` lets a trusted bot's `.python-version` choose among pyenv's versions.
async fn probe(
    loader: &Loader,
    mut command: Command,
    script: &str,
    arg: Option<&OsStr>,
    dir: Option<&Path>,
) -> Result<Option<String>, Trouble> {
    // These flags are `-I` for Python 2 as well: no settings, and no modules but Python's own.
    command
        .args
        .extend(["-E", "-s", "-S", "-B", "-c", script].map(OsString::from));
    command.args.extend(arg.map(OsString::from));
    let empty = loader
        .sandbox
        .as_ref()
        .map(|_| tempfile::tempdir())
        .transpose();
    let empty = empty.map_err(Trouble::files(&std::env::temp_dir()))?;
    command.dir = empty
        .as_ref()
        .map(|empty| empty.path())
        .or(dir)
        .map(PathBuf::from);
    match run_to_end(&command, &loader.options(), PROBE_TIME).await {
        Ok(finished) if matches!(finished.result, Ok(Exit::Status(0))) => Ok(Some(finished.output)),
        Ok(Finished {
            result: Err(Fault::Io(error)),
            ..
        }) => Err(Trouble::Spawn(SpawnError::Ours(error))),
        Err(error) if error.is_ours() => Err(Trouble::Spawn(error)),
        _ => Ok(None),
    }
}

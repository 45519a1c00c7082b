//! Runs a bot's `build`: in its own folder if it is trusted, and in a copy if not.

mod in_copy;
mod in_place;

use std::cell::OnceCell;
use std::io;
use std::path::Path;

use mazeref_process::{Command, Exit, Fault, Options, SpawnError, run_to_end};
use mazeref_referee::check_disk_space;

use crate::Loader;
use crate::error::{Flaw, Stop, Trouble};
use crate::manifest::{Manifest, Words};
use crate::python::Python;
pub(crate) use in_place::outputs;

/// Compilers need more than the bots that they make.
const MEMORY: u64 = 4 << 30;

/// One bot's build.
pub(crate) struct Build<'a> {
    pub(crate) loader: &'a Loader,
    pub(crate) name: &'a str,
    pub(crate) original: &'a Path,
    /// The original, or a copy of it.
    pub(crate) dir: &'a Path,
    pub(crate) manifest: &'a Manifest,
    pub(crate) words: &'a Words,
    /// What it printed, once it has passed.
    pub(crate) log: &'a OnceCell<String>,
}

impl Build<'_> {
    /// Builds in the bot's own folder unless that has been done. False if it cannot be written.
    pub(crate) async fn in_place(&self) -> Result<bool, Stop> {
        let Some(lock) = in_place::lock(self.dir).await else {
            return Ok(false);
        };
        in_place::build(self, lock).await.map(|()| true)
    }

    fn command(&self) -> Command {
        let words = self.words.for_this_system(self.dir);
        let mut command = Command::new(&words.program);
        command.args = words.args.iter().map(Into::into).collect();
        command.dir = Some(self.dir.to_owned());
        command.original = Some(self.original.to_owned());
        command.readable = vec![self.dir.to_owned()];
        command
    }

    async fn run(&self) -> Result<(), Stop> {
        let mut command = self.command();
        let program = command.program.to_string_lossy().into_owned();
        // Python's name differs from system to system, and on Windows may be a stub's.
        if (cfg!(windows) || which::which_global(&program).is_err())
            && let Some((_, python)) = Python::for_program(self.loader, &program, self.dir).await?
        {
            (command.program, command.trusted) = (python.program, python.trusted);
            command.args.splice(..0, python.args);
        }
        self.loader.check_hidden(&command)?;
        let options = Options {
            memory: MEMORY,
            ..self.loader.options()
        };
        (self.loader.on_build)(self.name);
        let finished = match run_to_end(&command, &options, self.loader.build_time).await {
            Ok(finished) => finished,
            Err(error) if error.is_ours() => return Err(Trouble::Spawn(error).into()),
            Err(error) => return Err(Flaw::Toolchain(error).into()),
        };
        let (how, help) = match finished.result {
            Ok(Exit::Status(0)) => {
                self.log.get_or_init(|| finished.output);
                return Ok(());
            }
            Ok(_) if let Some(full) = lack_of_room(&finished.output, self.dir) => {
                return Err(Stop::NoRoom(self.dir.into(), full));
            }
            Ok(exit) if options.sandbox.is_some() && is_refusal(&finished.output) => (
                exit.to_string(),
                "fix the first error above. In the sandbox a build has no network and only its \
                 own folder; --allow-read PATH lets it read more",
            ),
            Ok(exit) => (exit.to_string(), "fix the first error above"),
            Err(Fault::Timeout { .. }) => (
                format!(
                    "took more than {}",
                    humantime::format_duration(self.loader.build_time)
                ),
                "if it is only slow, raise --build-time",
            ),
            Err(Fault::Io(error)) => return Err(Trouble::Spawn(SpawnError::Ours(error)).into()),
            Err(Fault::Tasks { limit }) => (
                format!("had more than {limit} processes and threads"),
                "run fewer jobs at once",
            ),
            Err(_) => (
                "used too much memory or disk".to_owned(),
                "a build may use 4 GiB of memory; run fewer jobs at once",
            ),
        };
        let lines = finished.output.trim_end().lines();
        Err(Stop::Flaw(Flaw::Build {
            command: self.words.all().collect::<Vec<_>>().join(" "),
            how,
            output: lines.map(|line| format!("\n    {line}")).collect(),
            help,
        }))
    }
}

/// A build may remove what it wrote as it fails, so its word counts too. That earns it only one
/// more try.
fn lack_of_room(output: &str, dir: &Path) -> Option<io::Error> {
    let says_so = output.contains("No space left") || output.contains("quota exceeded");
    check_disk_space(dir)
        .err()
        .or(says_so.then(|| io::ErrorKind::StorageFull.into()))
}

fn is_refusal(output: &str) -> bool {
    let output = output.to_lowercase();
    let network = [
        "resolve host",
        "name resolution",
        "network",
        "getaddrinfo",
        "dial ",
    ];
    mazeref_referee::tells_of_denial(&output) || network.iter().any(|sign| output.contains(sign))
}

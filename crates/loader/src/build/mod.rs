//! Runs a bot's `build`: in its own folder if it is trusted, and in a copy if not.

mod cache;
mod in_copy;
mod in_place;

use std::path::{Path, PathBuf};

use mazeref_process::{Command, Exit, Fault, Options, SpawnError, run_to_end};

use crate::Loader;
use crate::error::{Flaw, Stop, Trouble};
use crate::manifest::{Manifest, Words};
pub use cache::SpareCache;
pub(crate) use in_place::outputs;

/// Compilers need more than the bots that they make.
const MEMORY: u64 = 4 << 30;

/// One bot's build.
pub(crate) struct Build<'a> {
    pub(crate) loader: &'a Loader,
    pub(crate) name: &'a str,
    pub(crate) dir: &'a Path,
    pub(crate) manifest: &'a Manifest,
    pub(crate) words: &'a Words,
}

impl Build<'_> {
    /// Builds the bot unless that has been done, and gives the folder to run it in.
    pub(crate) async fn ensure(&self) -> Result<PathBuf, Stop> {
        if self.loader.sandbox.is_none()
            && let Some(lock) = in_place::lock(self.dir).await
        {
            in_place::build(self, lock).await?;
            return Ok(self.dir.to_owned());
        }
        in_copy::build(self).await
    }

    async fn run_in(&self, dir: &Path) -> Result<(), Stop> {
        let mut command = Command::new(&self.words.program);
        command.args = self.words.args.iter().map(Into::into).collect();
        command.dir = Some(dir.to_owned());
        command.readable = vec![dir.to_owned()];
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
            Ok(Exit::Status(0)) => return Ok(()),
            // A full disk is not the bot's fault, unless it only says so.
            Ok(_)
                if finished.output.contains("No space left")
                    && let Err(full) = has_room(dir) =>
            {
                return Err(full.into());
            }
            Ok(exit) if options.sandbox.is_some() => (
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
            command: format!("{} {}", self.words.program, self.words.args.join(" "))
                .trim()
                .into(),
            how,
            output: lines.map(|line| format!("\n    {line}")).collect(),
            help,
        }))
    }
}

fn has_room(dir: &Path) -> Result<(), Trouble> {
    let file = tempfile::tempfile_in(dir);
    let written =
        file.and_then(|mut file| std::io::Write::write_all(&mut file, &vec![1; 16 << 20]));
    match written {
        Err(error) if error.kind() == std::io::ErrorKind::StorageFull => {
            Err(Trouble::files(dir)(error))
        }
        _ => Ok(()),
    }
}

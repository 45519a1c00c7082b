//! A bot's folder as it was at a git revision: `my-bot@HEAD`.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::error::{Stop, Trouble};
use crate::{Loader, Source};

impl Loader {
    /// `None` unless `given` is a folder's path, `@`, and more. The work tree is only read.
    pub(crate) fn at_revision(&self, given: &str) -> Option<Result<Source, Trouble>> {
        // Either may have an `@` of its own, as in `HEAD@{1}`.
        let mut splits = given
            .match_indices('@')
            .map(|(at, _)| (&given[..at], &given[at + 1..]));
        let is_bot =
            |path: &&str| Source::new(path).location().is_dir() && Path::new(path).exists();
        let (path, revision) = splits.rfind(|(path, rest)| is_bot(path) && !rest.is_empty())?;
        Some(self.export(given, &Source::new(path), revision))
    }

    fn export(&self, given: &str, bot: &Source, revision: &str) -> Result<Source, Trouble> {
        let scratch = self.workspace.scratch().map_err(Stop::into_trouble)?;
        let name = format!(
            "{}@{}.tar",
            bot.entry(),
            revision.replace(['/', '\\', ':'], "-")
        );
        let archive = scratch.path().join(name);
        let mut git = Command::new("git");
        git.arg("-C").arg(bot.location()).stdin(Stdio::null());
        git.args(["archive", "--format=tar", "--output"])
            .arg(&archive);
        // The path makes git fail where the revision has no such folder.
        let said = match git.args(["--end-of-options", revision, "."]).output() {
            Ok(output) if output.status.success() => None,
            Ok(output) => Some(String::from_utf8_lossy(&output.stderr).trim().to_owned()),
            Err(error) => Some(format!("cannot start git: {error}")),
        };
        if let Some(said) = said {
            return Err(Trouble::Revision(given.into(), said));
        }
        scratch.keep();
        Ok(Source {
            shown: given.into(),
            unpacked: true,
            ..Source::new(archive)
        })
    }
}

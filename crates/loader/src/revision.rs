//! A bot's folder as it was at a git revision: `my-bot@HEAD`.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::error::{Stop, Trouble};
use crate::{Loader, Source};

impl Loader {
    /// `None` unless `given` is a path, `@`, and more. The work tree is only read.
    pub(crate) fn at_revision(&self, given: &str) -> Option<Result<Source, Trouble>> {
        // Either may have an `@` of its own, as in `HEAD@{1}`.
        let splits = given.match_indices('@').map(|(at, _)| match &given[..at] {
            "" => (".", &given[at + 1..]),
            path => (path, &given[at + 1..]),
        });
        let mut splits = splits.filter(|(_, revision)| !revision.is_empty());
        let present = splits.clone().rfind(|(path, _)| Path::new(path).exists());
        // The folder may have been renamed since.
        let (path, revision) = present.or(splits.next())?;
        let exported = self.export(given, &Source::new(path), revision);
        // `ann@home.py` is only a file that is missing.
        let is_file_name = || present.is_none() && Path::new(revision).extension().is_some();
        Some(exported).filter(|it| it.is_ok() || !is_file_name())
    }

    fn export(&self, given: &str, bot: &Source, revision: &str) -> Result<Source, Trouble> {
        let scratch = self.workspace.scratch().map_err(Stop::into_trouble)?;
        let name = format!(
            "{}@{}.tar",
            bot.entry(),
            revision.replace(['/', '\\', ':'], "-")
        );
        let (archive, location) = (scratch.path().join(name), bot.location());
        let dir = (location.ancestors().find(|dir| dir.is_dir())).unwrap_or(&location);
        // With the slash, git fails unless the revision has such a folder.
        let folder = Path::new(".").join(location.strip_prefix(dir).unwrap_or(dir));
        let mut git = Command::new("git");
        git.arg("-C").arg(dir).stdin(Stdio::null());
        git.args(["archive", "--format=tar", "--output"])
            .arg(&archive);
        git.args(["--end-of-options", revision])
            .arg(folder.join(""));
        let said = match git.output() {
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

//! Writing mazes and pictures without losing a file.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, ensure};
use mazeref_maze::{Format, Maze};

use crate::output;

#[derive(clap::Args)]
pub(super) struct Saver {
    /// Replace a file that already exists
    #[arg(long)]
    force: bool,
}

impl Saver {
    /// Writes a maze to a file, or else to stdout.
    pub(super) fn maze(
        &self,
        maze: &Maze,
        format: Format,
        path: Option<&Path>,
    ) -> anyhow::Result<()> {
        let bytes = format.write(maze)?;
        if let Some(path) = path {
            return self.file(path, &bytes);
        }
        ensure!(
            format != Format::Binary || !io::stdout().is_terminal(),
            "a binary maze cannot be shown in a terminal\n  help: save it with --out FILE"
        );
        let mut stdout = output::raw_stdout();
        stdout
            .write_all(&bytes)
            .and_then(|()| stdout.flush())
            .context("cannot write the maze")
    }

    pub(super) fn file(&self, path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
        self.check(path)?;
        // Creating only a new file also stops at one that has appeared since the check.
        let may_exist = self.force || is_stream(path);
        (File::options()
            .write(true)
            .create(true)
            .truncate(true)
            .create_new(!may_exist))
        .open(path)
        .and_then(|mut file| file.write_all(bytes))
        .with_context(|| format!("cannot write {}", path.display()))
    }

    /// Refuses a path where writing would lose something.
    pub(super) fn check(&self, path: &Path) -> anyhow::Result<()> {
        ensure!(
            !path.is_dir(),
            "cannot write {}: it is a folder",
            path.display()
        );
        ensure!(
            self.force || !path.is_file(),
            "{} already exists\n  help: choose another name, or replace it with --force",
            path.display()
        );
        Ok(())
    }
}

/// A pipe or a device, which has no contents to lose.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

//! Snapshots, through their files, as `mazeref snapshot` uses them.

use std::fs;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use mazeref_record::Record;
use mazeref_snapshot::{Choice, FolderError, Mode, Report, Source, Subject, Suite};
use tempfile::TempDir;

/// A folder for the snapshot of one maze.
pub struct Folder(TempDir);

impl Folder {
    /// With this file as the snapshot, if there is one.
    pub fn with(file: Option<&[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        if let Some(file) = file {
            fs::write(folder.path().join("maze.snap"), file).unwrap();
        }
        Self(folder)
    }

    /// Holds the match against the snapshot.
    pub fn examine(&self, record: &Record, mode: Mode) -> Result<Report, FolderError> {
        let subject = Subject {
            name: "maze",
            maze: &record.maze,
            source: Source::BuiltIn,
        };
        let suite = Suite::new(self.0.path(), &[subject], Choice::BuiltIn, mode);
        let play = async || Ok::<_, FolderError>(record.clone());
        let context = &mut Context::from_waker(Waker::noop());
        let Poll::Ready(examined) = pin!(suite.cases[0].examine(play)).poll(context) else {
            unreachable!("nothing is waited for");
        };
        suite.finish("bot", vec![examined?], false)
    }

    /// Asserts that the match passes once it has been stored, unless it may not be stored.
    pub fn assert_update_holds(&self, record: &Record) {
        if self.examine(record, Mode::Update).unwrap().passed() {
            assert!(self.examine(record, Mode::Check).unwrap().passed());
        }
    }
}

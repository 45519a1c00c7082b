//! Loads many mazes at once.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mazeref_maze::{FileError, Maze};

use crate::folder::{Scan, is_maze_name};
use crate::source::Source;
use crate::{MazeError, Playable, names};

const MAX_STRAYS_LISTED: usize = 10;

/// Many mazes being loaded. It goes on past a bad one, to name them all at once.
#[derive(Default)]
pub(crate) struct Batch {
    seen: BTreeSet<PathBuf>,
    mazes: Vec<(Source, Maze)>,
    strays: Vec<PathBuf>,
    errors: Vec<MazeError>,
}

impl Batch {
    pub(crate) fn add_named(&mut self, source: Result<Source, MazeError>) {
        match source {
            Ok(source) if self.seen.insert(source.identity()) => self.keep(source.read(), source),
            Ok(_) => {}
            Err(error) => self.errors.push(error),
        }
    }

    pub(crate) fn add_folder(&mut self, folder: &Path) {
        let Scan {
            files,
            strays,
            errors,
        } = Scan::of(folder);
        let mut has_maze = !errors.is_empty();
        self.strays.extend(strays);
        self.errors.extend(errors);
        for path in files {
            let source = Source::File(path);
            if self.seen.contains(&source.identity()) {
                has_maze = true;
                continue;
            }
            match source.read() {
                Err(FileError::Parse(path, error))
                    if error.is_foreign() && !is_maze_name(&path) =>
                {
                    self.strays.push(path)
                }
                read => {
                    has_maze = true;
                    self.seen.insert(source.identity());
                    self.keep(read, source);
                }
            }
        }
        if !has_maze {
            self.errors.push(MazeError::EmptyFolder(folder.into()));
        }
    }

    fn keep(&mut self, read: Result<Maze, FileError>, source: Source) {
        match read
            .map_err(Into::into)
            .and_then(|maze| source.solvable(maze))
        {
            Ok(maze) => self.mazes.push((source, maze)),
            Err(error) => self.errors.push(error),
        }
    }

    pub(crate) fn finish(mut self, notes: &mut Vec<String>) -> Result<Vec<Playable>, MazeError> {
        self.strays
            .retain(|path| !self.seen.contains(&Source::File(path.clone()).identity()));
        note_strays(self.strays, notes);
        match self.errors.len() {
            0 => {}
            1 => return Err(self.errors.remove(0)),
            _ => return Err(MazeError::Several(self.errors)),
        }
        let identities: Vec<_> = self
            .mazes
            .iter()
            .map(|(source, _)| source.identity())
            .collect();
        let mut mazes: Vec<_> = (self.mazes.into_iter().zip(names::distinct(&identities)))
            .map(|((source, maze), name)| source.playable(name, maze))
            .collect();
        mazes.sort_by(|a, b| a.named.name.cmp(&b.named.name));
        Ok(mazes)
    }
}

fn note_strays(mut strays: Vec<PathBuf>, notes: &mut Vec<String>) {
    strays.sort();
    strays.dedup();
    for path in strays.iter().take(MAX_STRAYS_LISTED) {
        notes.push(format!(
            "passed over {}, which does not look like a maze file",
            path.display()
        ));
    }
    if let Some(more @ 1..) = strays.len().checked_sub(MAX_STRAYS_LISTED) {
        notes.push(format!("passed over {more} more"));
    }
}

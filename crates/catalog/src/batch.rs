//! Loads many mazes at once.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mazeref_maze::{FileError, Maze, Reading};
use mazeref_text::count;

use crate::folder::{Scan, is_stray};
use crate::source::Source;
use crate::{MazeError, Playable, names};

/// The most notes of one kind, other than on skipped mazes.
const MAX_LISTED: usize = 10;

/// Many mazes being loaded. It goes on past a bad one, to name them all at once.
#[derive(Default)]
pub(crate) struct Batch {
    seen: BTreeSet<PathBuf>,
    mazes: Vec<(Source, Maze)>,
    strays: Vec<PathBuf>,
    /// On how mazes were read.
    notes: Vec<String>,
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
        let mut json = None;
        self.strays.extend(strays);
        self.errors.extend(errors);
        for path in files {
            let source = Source::File(path.clone());
            if self.seen.contains(&source.identity()) {
                has_maze = true;
                continue;
            }
            let read = source.read();
            if !is_stray(&path, &read) {
                has_maze = true;
                self.seen.insert(source.identity());
                self.keep(read, source);
                continue;
            }
            if matches!(&read, Err(FileError::Parse(_, error)) if error.is_json()) {
                json = json.or(read.err());
            }
            self.strays.push(path);
        }
        if !has_maze {
            self.errors.push(match json {
                Some(error) => MazeError::JsonFolder(folder.into(), error),
                None => MazeError::EmptyFolder(folder.into()),
            });
        }
    }

    fn keep(&mut self, read: Result<Reading, FileError>, source: Source) {
        let solvable = read.map_err(Into::into).and_then(|reading| {
            self.notes.extend(source.notes(&reading));
            source.solvable(reading.maze)
        });
        match solvable {
            Ok(maze) => self.mazes.push((source, maze)),
            Err(error) => self.errors.push(error),
        }
    }

    pub(crate) fn finish(
        mut self,
        skips_bad_mazes: bool,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Playable>, MazeError> {
        self.strays
            .retain(|path| !self.seen.contains(&Source::File(path.clone()).identity()));
        self.strays.sort();
        self.strays.dedup();
        let strays = self.strays.iter().map(|path| {
            format!(
                "passed over {}, which does not look like a maze file",
                path.display()
            )
        });
        notes.extend(first_few(strays, |more| format!("passed over {more} more")));
        notes.extend(first_few(self.notes.into_iter(), |more| {
            format!(
                "and {} on how mazes were read; `mazeref maze info FILE` gives a file's own",
                count(more, "more note")
            )
        }));

        // A mistyped name is no bad maze, and with no good maze there is nothing to go on with.
        let can_skip = !self.mazes.is_empty() && self.errors.iter().all(MazeError::is_bad_maze);
        if can_skip && skips_bad_mazes {
            notes.extend(skipped(&self.errors, self.mazes.len()));
        } else if !self.errors.is_empty() {
            let error = match self.errors.len() {
                1 => self.errors.remove(0),
                _ => MazeError::Several(self.errors),
            };
            return Err(match can_skip {
                true => MazeError::Skippable(Box::new(error), self.mazes.len()),
                false => error,
            });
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

fn first_few(
    notes: impl ExactSizeIterator<Item = String>,
    rest: impl FnOnce(usize) -> String,
) -> impl Iterator<Item = String> {
    let more = notes.len().saturating_sub(MAX_LISTED);
    notes.take(MAX_LISTED).chain((more > 0).then(|| rest(more)))
}

/// Every one is listed, since the results will say nothing of them.
fn skipped(errors: &[MazeError], good: usize) -> impl Iterator<Item = String> {
    let line = |error: &MazeError| {
        format!(
            "skipped {}",
            error.to_string().lines().next().unwrap_or_default()
        )
    };
    let total = || {
        format!(
            "skipped {}, which leaves {good}",
            count(errors.len(), "bad maze")
        )
    };
    (errors.iter().map(line)).chain((!errors.is_empty()).then(total))
}

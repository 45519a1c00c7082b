//! Loads many mazes at once.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mazeref_maze::{FileError, Maze, Reading};
use mazeref_text::count;

use crate::folder::{Scan, is_stray};
use crate::source::Source;
use crate::{Catalog, MazeError, Playable, names};

/// The most notes of one kind, other than on skipped mazes.
const MAX_LISTED: usize = 10;

/// Mazes that have been read, and wait for the rules to be known. It goes on past a bad one, to name
/// them all at once.
#[derive(Default)]
pub struct Batch {
    /// No maze was named, so those that do not suit the rules are left out.
    pub(crate) is_default: bool,
    /// It is for a single match.
    pub(crate) is_single: bool,
    seen: BTreeSet<PathBuf>,
    found: Vec<Result<(Source, Maze), MazeError>>,
    strays: Vec<PathBuf>,
    /// On how mazes were read.
    notes: Vec<String>,
}

impl Batch {
    pub(crate) fn add_named(&mut self, source: Result<Source, MazeError>) {
        match source {
            Ok(source) if self.seen.insert(source.identity()) => self.keep(source.read(), source),
            Ok(_) => {}
            Err(error) => self.found.push(Err(error)),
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
        self.found.extend(errors.into_iter().map(Err));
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
            self.found.push(Err(match json {
                Some(error) => MazeError::JsonFolder(folder.into(), error),
                None => MazeError::EmptyFolder(folder.into()),
            }));
        }
    }

    fn keep(&mut self, read: Result<Reading, FileError>, source: Source) {
        self.found.push(read.map_err(Into::into).map(|reading| {
            self.notes.extend(source.notes(&reading));
            (source, reading.maze)
        }));
    }

    /// Whether it is bound to fail, under any rules.
    pub(crate) fn is_hopeless(&self, skips_bad_mazes: bool) -> bool {
        let is_fatal = |error: &MazeError| !(skips_bad_mazes && error.is_bad_maze());
        (self.found.iter()).any(|found| found.as_ref().is_err_and(is_fatal))
    }

    /// The mazes as their files have them, which no confined bot may see.
    pub fn unsettled(&self) -> Vec<Playable> {
        let found = self.found.iter().flatten();
        (found.map(|(source, maze)| source.playable(String::new(), maze.clone()))).collect()
    }

    /// The mazes that can be played under the catalog's rules, and the errors of the others.
    fn judge(&mut self, catalog: &mut Catalog) -> (Vec<(Source, Maze)>, Vec<MazeError>) {
        let (mut mazes, mut errors, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        let rules = catalog.rules;
        if self.is_default {
            (self.found).retain(|found| found.as_ref().is_ok_and(|(_, maze)| rules.suits(maze)));
        }
        for found in self.found.drain(..) {
            let judged = found.and_then(|(source, maze)| {
                let (arena, warning) = source.arena(&maze, rules);
                warnings.extend(warning);
                match source.solvable(&arena) {
                    Err(error) if self.is_single && rules.plays_the_unsolvable() => {
                        warnings.extend(error.to_string().lines().next().map(Into::into));
                    }
                    solvable => solvable?,
                }
                Ok((source, arena))
            });
            match judged {
                Ok(maze) => mazes.push(maze),
                Err(error) => errors.push(error),
            }
        }
        let rest = |more| format!("and {more} more mark another start or goal");
        catalog
            .warnings
            .extend(first_few(warnings.into_iter(), rest));
        (mazes, errors)
    }

    pub(crate) fn finish(mut self, catalog: &mut Catalog) -> Result<Vec<Playable>, MazeError> {
        let (mazes, mut errors) = self.judge(catalog);
        let (skips_bad_mazes, notes) = (catalog.skips_bad_mazes, &mut catalog.notes);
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
        let can_skip = !mazes.is_empty() && errors.iter().all(MazeError::is_bad_maze);
        if can_skip && skips_bad_mazes {
            notes.extend(skipped(&errors, mazes.len()));
        } else if !errors.is_empty() {
            let error = match errors.len() {
                1 => errors.remove(0),
                _ => MazeError::Several(errors),
            };
            return Err(match can_skip {
                true => MazeError::Skippable(Box::new(error), mazes.len()),
                false => error,
            });
        }
        let identities: Vec<_> = mazes.iter().map(|(source, _)| source.identity()).collect();
        let mut mazes: Vec<_> = (mazes.into_iter().zip(names::distinct(&identities)))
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

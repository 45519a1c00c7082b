//! Turns `FILE|NAME` into mazes.

pub(crate) mod built_in;
mod folder;
mod names;
mod source;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{anyhow, bail};
use mazeref_maze::{FileError, Maze};
use mazeref_referee::NamedMaze;

use crate::output;
use folder::{Scan, is_maze_name};
use source::Source;

pub(crate) const DEFAULT: &str = "classic";

/// Past this many, a bad maze gets one line.
const MAX_ERRORS_IN_FULL: usize = 5;

const MAX_STRAYS_LISTED: usize = 10;

/// A maze that can be played, and the file that a confined bot must not see.
pub(crate) struct Playable {
    pub(crate) named: NamedMaze,
    pub(crate) file: Option<PathBuf>,
}

/// Loads one maze to look at. Its goal may be out of reach.
pub(crate) fn load(spec: &Path) -> anyhow::Result<Maze> {
    Ok(Source::resolve(spec)?.read()?)
}

/// Loads one maze for a match.
pub(crate) fn load_playable(spec: &Path) -> anyhow::Result<Playable> {
    let source = Source::resolve(spec)?;
    let maze = solvable(&source, source.read()?)?;
    Ok(playable(&source, names::short(&source.identity()), maze))
}

/// Loads the mazes of `--mazes`, or all the built-in ones: each once, in the order of their names.
pub(crate) fn load_all(specs: &[PathBuf]) -> anyhow::Result<Vec<Playable>> {
    let mut batch = Batch::default();
    if specs.is_empty() {
        built_in::all()
            .into_iter()
            .for_each(|maze| batch.add_named(Source::BuiltIn(maze)));
    }
    // Files go first, so that one which was asked for by name is never passed over as a stray.
    let (folders, files): (Vec<_>, Vec<_>) = specs.iter().partition(|spec| spec.is_dir());
    for spec in files {
        match Source::resolve(spec) {
            Ok(source) => batch.add_named(source),
            Err(error) => batch.errors.push(error),
        }
    }
    folders
        .into_iter()
        .for_each(|folder| batch.add_folder(folder));
    batch.finish()
}

fn playable(source: &Source, name: String, maze: Maze) -> Playable {
    Playable {
        named: NamedMaze { name, maze },
        file: source.stored_file(),
    }
}

fn solvable(source: &Source, maze: Maze) -> anyhow::Result<Maze> {
    if maze.optimal_race_steps().is_some() {
        return Ok(maze);
    }
    bail!(
        "{source}: the goal is unreachable, so no bot could finish\n  \
         the start at {} leads to {} of the {} cells, and the goal at {} is not among them\n  \
         help: `mazeref maze show --distances FILE` numbers the cells that do lead to the goal",
        maze.start(),
        maze.area() - maze.analyse().unreachable_cells,
        maze.area(),
        maze.goal()[0],
    )
}

/// Many mazes being loaded. It goes on past a bad one, to name them all at once.
#[derive(Default)]
struct Batch {
    seen: BTreeSet<PathBuf>,
    mazes: Vec<(Source, Maze)>,
    strays: Vec<PathBuf>,
    errors: Vec<anyhow::Error>,
}

impl Batch {
    fn add_named(&mut self, source: Source) {
        if self.seen.insert(source.identity()) {
            self.keep(source.read(), source);
        }
    }

    fn add_folder(&mut self, folder: &Path) {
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
            self.errors.push(anyhow!(
                "there is no maze in the folder {}\n  \
                 help: `mazeref maze generate --count 10 --out DIR` makes some",
                folder.display()
            ));
        }
    }

    fn keep(&mut self, read: Result<Maze, FileError>, source: Source) {
        match read
            .map_err(Into::into)
            .and_then(|maze| solvable(&source, maze))
        {
            Ok(maze) => self.mazes.push((source, maze)),
            Err(error) => self.errors.push(error),
        }
    }

    fn finish(mut self) -> anyhow::Result<Vec<Playable>> {
        self.strays
            .retain(|path| !self.seen.contains(&Source::File(path.clone()).identity()));
        note_strays(self.strays);
        if !self.errors.is_empty() {
            return Err(all_at_once(self.errors));
        }
        let identities: Vec<_> = self
            .mazes
            .iter()
            .map(|(source, _)| source.identity())
            .collect();
        let mut mazes: Vec<_> = (self.mazes.into_iter().zip(names::distinct(&identities)))
            .map(|((source, maze), name)| playable(&source, name, maze))
            .collect();
        mazes.sort_by(|a, b| a.named.name.cmp(&b.named.name));
        Ok(mazes)
    }
}

fn note_strays(mut strays: Vec<PathBuf>) {
    strays.sort();
    strays.dedup();
    for path in strays.iter().take(MAX_STRAYS_LISTED) {
        output::note(format_args!(
            "passed over {}, which does not look like a maze file",
            path.display()
        ));
    }
    if let Some(more @ 1..) = strays.len().checked_sub(MAX_STRAYS_LISTED) {
        output::note(format_args!("passed over {more} more"));
    }
}

fn all_at_once(mut errors: Vec<anyhow::Error>) -> anyhow::Error {
    if errors.len() == 1 {
        return errors.remove(0);
    }
    let mut message = format!("{} of the mazes cannot be played", errors.len());
    for (index, error) in errors.iter().enumerate() {
        let lines = if index < MAX_ERRORS_IN_FULL {
            usize::MAX
        } else {
            1
        };
        for line in format!("{error:#}").lines().take(lines) {
            message = message + "\n  " + line;
        }
    }
    anyhow!(message)
}

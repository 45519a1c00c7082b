//! Pairs mazes with their snapshots, and keeps the folder in step with them.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use mazeref_maze::Maze;

use crate::folder::{self, FolderError};
use crate::origin::Origins;
use crate::text::{Header, layout};
use crate::{Choice, Examined, Mode, Report, Source};

/// A maze to be played.
pub struct Subject<'a> {
    /// What it is called in this run.
    pub name: &'a str,
    /// Its walls, start and goal.
    pub maze: &'a Maze,
    /// Where it came from.
    pub source: Source<'a>,
}

/// One maze, and its snapshot's file.
pub struct Case {
    pub(crate) name: String,
    pub(crate) origin: Option<String>,
    pub(crate) mode: Mode,
    /// What it is compared with, which need not exist.
    pub(crate) stored: PathBuf,
    /// Where its snapshot belongs.
    pub(crate) home: PathBuf,
    /// The name that it was stored under, if that is another.
    pub(crate) former_name: Option<String>,
    /// Whether `stored` is this maze's alone, and is to be moved home.
    moves: bool,
}

/// Some mazes, and a folder of snapshots that need not exist yet.
pub struct Suite {
    /// One for each maze, in their order.
    pub cases: Vec<Case>,
    stale: Vec<PathBuf>,
    /// Snapshots for none of the mazes, that do not say where theirs is.
    untraced: usize,
}

impl Suite {
    /// Finds each maze's snapshot: by its name, or if that fails, by its layout.
    pub fn new(folder: &Path, subjects: &[Subject], choice: Choice, mode: Mode) -> Self {
        let origins = Origins::new(folder, choice, subjects.iter().map(|maze| maze.source));
        let own_file = |subject: &Subject| folder.join(folder::file_name(subject.name));
        let layouts: HashMap<_, _> = (subjects.iter())
            .map(|subject| (own_file(subject), layout(subject.maze)))
            .collect();
        let (settled, mut spare): (Vec<_>, Vec<_>) =
            (folder::list(folder).into_iter()).partition(|(path, header)| {
                layouts.get(path).is_some_and(|own| own == header.layout())
            });
        let settled: HashSet<_> = settled.into_iter().map(|(path, _)| path).collect();
        let is_gone =
            |header: &Header| header.origin.as_ref().is_some_and(|at| origins.is_gone(at));

        let mut cases = Vec::new();
        for subject in subjects {
            let home = own_file(subject);
            let mut case = Case {
                name: subject.name.into(),
                origin: origins.of(subject.source),
                mode,
                stored: home.clone(),
                home,
                former_name: None,
                moves: false,
            };
            let is_own = |path: &Path, header: &Header| {
                is_named_for(path, case.origin.as_deref())
                    && (header.origin.is_none() || header.origin == case.origin)
            };
            let found = (spare.iter().enumerate())
                .filter(|_| !settled.contains(&case.home))
                .filter(|(_, (_, header))| header.layout() == layouts[&case.home])
                .min_by_key(|(_, (path, header))| (!is_own(path, header), !is_gone(header)));
            if let Some((index, _)) = found {
                let (path, header) = spare.remove(index);
                // A name grows to tell two mazes apart, so it depends on which were chosen.
                if is_own(&path, &header) && !layouts.contains_key(&path) && !case.home.exists() {
                    case.home.clone_from(&path);
                } else {
                    let is_left = is_gone(&header) || (header.origin.is_none() && origins.is_whole);
                    case.moves = is_left && !layouts.contains_key(&path);
                    case.former_name = Some(header.name);
                }
                case.stored = path;
            }
            cases.push(case);
        }

        spare.retain(|(path, _)| !layouts.contains_key(path));
        let played: HashSet<_> = cases
            .iter()
            .filter_map(|case| case.origin.as_ref())
            .collect();
        let is_stale = |(path, header): &&(PathBuf, Header)| {
            header.origin.as_ref().is_some_and(|origin| {
                let is_copy = played.contains(origin) && !is_named_for(path, Some(origin));
                origins.was_asked_for(origin) && (is_copy || origins.is_gone(origin))
            })
        };
        Self {
            stale: (spare.iter().filter(is_stale))
                .map(|(path, _)| path.clone())
                .collect(),
            untraced: spare
                .iter()
                .filter(|(_, header)| header.origin.is_none())
                .count(),
            cases,
        }
    }

    /// Stores what is to be stored, and with `prune` deletes what is stale. `examined` has the
    /// result of each case, in order.
    pub fn finish(
        self,
        bot: &str,
        mut examined: Vec<Examined>,
        prune: bool,
    ) -> Result<Report, FolderError> {
        for (case, examined) in self.cases.iter().zip(&mut examined) {
            if case.mode != Mode::Update || !examined.passed {
                continue;
            }
            if case.moves && !case.home.exists() {
                fs::rename(&case.stored, &case.home)
                    .map_err(|error| FolderError::Io(case.stored.clone(), error))?;
                examined.snapshot.clone_from(&case.home);
            }
            if let Some(now) = &examined.now
                && (examined.is_outdated || examined.snapshot != case.home)
            {
                folder::write(&case.home, now)?;
                examined.snapshot.clone_from(&case.home);
            }
        }
        for path in self.stale.iter().filter(|_| prune) {
            fs::remove_file(path).map_err(|error| FolderError::Io(path.clone(), error))?;
        }
        Ok(Report {
            bot: bot.into(),
            mazes: examined,
            stale: self.stale,
            is_pruned: prune,
            untraced: self.untraced,
        })
    }
}

/// Whether the snapshot's file has one of the names that a maze from there can be given.
fn is_named_for(snapshot: &Path, origin: Option<&str>) -> bool {
    let Some(file) = origin.and_then(|origin| origin.rsplit('/').next()) else {
        return false;
    };
    let stem = Path::new(file)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let found = snapshot.file_name().unwrap_or_default().to_string_lossy();
    found == folder::file_name(&stem)
        || found == folder::file_name(file)
        || found.ends_with(&folder::file_name(&format!("/{file}")))
        || found.starts_with(&format!("{stem}~"))
}

//! Where one maze comes from.

use std::fmt;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use mazeref_maze::{FileError, Format, Maze, Reading};
use mazeref_referee::NamedMaze;
use mazeref_rules::Rules;
use mazeref_text::nearest;

use crate::{BuiltIn, Catalog, MazeError, Playable};

pub(super) enum Source {
    BuiltIn(BuiltIn),
    /// The path as the user spelled it.
    File(PathBuf),
}

impl Source {
    /// The file at this path, or else the built-in maze of this name.
    pub(super) fn resolve(spec: &Path, catalog: &mut Catalog) -> Result<Self, MazeError> {
        let built_in = catalog
            .built_in
            .iter()
            .copied()
            .find(|maze| spec.as_os_str() == maze.name);
        match (fs::metadata(spec), built_in) {
            (Ok(found), Some(BuiltIn { name, .. })) if !found.is_dir() => {
                catalog.notes.push(format!(
                    "using the file ./{name}, not the built-in maze of that name"
                ));
            }
            (_, Some(built_in)) => return Ok(Self::BuiltIn(built_in)),
            (Ok(found), None) if found.is_dir() => return Err(MazeError::IsFolder(spec.into())),
            (Err(error), None) if error.kind() == ErrorKind::NotFound => {
                return Err(not_found(spec, &catalog.built_in));
            }
            // Any other trouble is reported when the file is read.
            (_, None) => {}
        }
        Ok(Self::File(spec.into()))
    }

    pub(super) fn read(&self) -> Result<Reading, FileError> {
        match self {
            Self::BuiltIn(built_in) => Ok(Reading::new(built_in.maze(), Format::Drawing)),
            Self::File(path) => Reading::of_file(path),
        }
    }

    pub(super) fn notes(&self, reading: &Reading) -> impl Iterator<Item = String> {
        reading
            .notes
            .iter()
            .map(move |note| format!("{self}: {note}"))
    }

    /// The same however the path is spelled. A link to a file keeps its own name.
    pub(super) fn identity(&self) -> PathBuf {
        match self {
            Self::BuiltIn(built_in) => built_in.name.into(),
            Self::File(path) => match (fs::canonicalize(folder_of(path)), path.file_name()) {
                (Ok(folder), Some(name)) => folder.join(name),
                _ => path.clone(),
            },
        }
    }

    /// The maze as it is played under these rules, and a warning if its file says otherwise.
    pub(super) fn arena(&self, maze: &Maze, rules: Rules) -> (Maze, Option<String>) {
        let arena = rules.arena(maze);
        let warning = (arena != *maze).then(|| {
            format!(
                "{self} marks another start or goal, but under the {rules} rules it is played from {} to the centre",
                arena.start()
            )
        });
        (arena, warning)
    }

    pub(super) fn solvable(&self, maze: &Maze) -> Result<(), MazeError> {
        if maze.shortest_path_cells().is_some() {
            return Ok(());
        }
        Err(MazeError::Unreachable {
            maze: self.to_string(),
            start: maze.start(),
            goal: maze.goal()[0],
            reached: maze.area() - maze.analyse().unreachable_cells,
            area: maze.area(),
        })
    }

    pub(super) fn playable(&self, name: String, maze: Maze) -> Playable {
        Playable {
            named: NamedMaze { name, maze },
            file: self.stored_file(),
        }
    }

    /// The file that still holds the maze once it has been read, as a pipe does not.
    fn stored_file(&self) -> Option<PathBuf> {
        match self {
            Self::File(path) if path.is_file() => Some(path.clone()),
            _ => None,
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn(built_in) => built_in.name.fmt(f),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn not_found(spec: &Path, built_in: &[BuiltIn]) -> MazeError {
    let neighbours = fs::read_dir(folder_of(spec))
        .into_iter()
        .flatten()
        .flatten();
    let mut files: Vec<_> = neighbours
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect();
    files.sort();
    let typed = spec.file_name().unwrap_or_default().to_string_lossy();
    // A link to nothing is listed in its folder, but is no cure for itself.
    files.retain(|file| *file != typed);
    let names = built_in.iter().map(|maze| maze.name);
    let help = match nearest(&typed, files.iter().map(String::as_str).chain(names)) {
        Some(name) if files.iter().any(|file| file == name) => {
            format!("did you mean `{}`?", spec.with_file_name(name).display())
        }
        Some(name) => format!("did you mean the built-in maze `{name}`?"),
        None => "`mazeref maze list` shows the built-in mazes".into(),
    };
    MazeError::NotFound(spec.into(), help)
}

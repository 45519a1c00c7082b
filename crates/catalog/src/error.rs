//! Why mazes cannot be loaded.

use std::io;
use std::path::PathBuf;

use mazeref_maze::{Cell, FileError};
use mazeref_text::count;

/// Past this many, a bad maze gets one line.
const MAX_ERRORS_IN_FULL: usize = 5;

/// Why mazes cannot be loaded.
#[derive(Debug, thiserror::Error)]
pub enum MazeError {
    /// A file cannot be read, or holds no valid maze.
    #[error(transparent)]
    File(#[from] FileError),
    /// A name that is neither a file's nor a built-in maze's, and what to try.
    #[error("there is no file or built-in maze called {0}\n  help: {1}")]
    NotFound(PathBuf, String),
    /// A folder was given for one maze.
    #[error("{0} is a folder\n  help: name one maze file in it")]
    IsFolder(PathBuf),
    /// A folder cannot be listed.
    #[error("cannot read the folder {0}: {1}")]
    Folder(PathBuf, io::Error),
    /// A folder holds no maze.
    #[error(
        "there is no maze in the folder {0}\n  \
         help: `mazeref maze generate --count 10 --out DIR` makes some"
    )]
    EmptyFolder(PathBuf),
    /// A folder holds no maze, but some JSON that may be meant as one.
    #[error("there is no maze in the folder {0}\n  {1}")]
    JsonFolder(PathBuf, FileError),
    /// No route leads to the goal.
    #[error(
        "{maze}: the goal is unreachable, so no bot could finish\n  \
         the start at {start} leads to {reached} of the {area} cells, and the goal at {goal} is not among them\n  \
         help: `mazeref maze show --distances FILE` numbers the cells that do lead to the goal"
    )]
    Unreachable {
        /// The maze, as the user named it.
        maze: String,
        /// Its start.
        start: Cell,
        /// One of its goal cells.
        goal: Cell,
        /// The cells that the start leads to.
        reached: usize,
        /// All its cells.
        area: usize,
    },
    /// More than one of the above.
    #[error("{} of the mazes cannot be played{}", .0.len(), list(.0))]
    Several(Vec<MazeError>),
    /// Bad mazes, and the number of good ones beside them.
    #[error("{}\n  help: --skip-bad-mazes plays the {}, and lists the others", .0, count(.1, "good maze"))]
    Skippable(Box<MazeError>, usize),
}

impl MazeError {
    /// Whether the trouble is with one maze, and not with what was asked for.
    pub(crate) fn is_bad_maze(&self) -> bool {
        matches!(self, Self::File(_) | Self::Unreachable { .. })
    }
}

fn list(errors: &[MazeError]) -> String {
    let mut message = String::new();
    for (index, error) in errors.iter().enumerate() {
        let lines = if index < MAX_ERRORS_IN_FULL {
            usize::MAX
        } else {
            1
        };
        for line in error.to_string().lines().take(lines) {
            message = message + "\n  " + line;
        }
    }
    message
}

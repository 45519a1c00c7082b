//! The mazes that ship inside the program.

use include_dir::{Dir, include_dir};
use mazeref_maze::Maze;

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/mazes");

/// A drawing from `mazes/`, whose first line is a comment on what it teaches.
#[derive(Clone, Copy)]
pub(crate) struct BuiltIn {
    pub(crate) name: &'static str,
    text: &'static str,
}

impl BuiltIn {
    pub(crate) fn note(self) -> &'static str {
        self.text
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches(['#', ' '])
    }

    pub(crate) fn maze(self) -> Maze {
        mazeref_maze::parse(self.text.as_bytes()).expect("a test reads every built-in maze")
    }
}

/// In the order of their names.
pub(crate) fn all() -> Vec<BuiltIn> {
    let mut all: Vec<_> = (FOLDER.files())
        .filter_map(|file| {
            let name = file.path().to_str()?.strip_suffix(".txt")?;
            Some(BuiltIn {
                name,
                text: file.contents_utf8()?,
            })
        })
        .collect();
    all.sort_by_key(|maze| maze.name);
    all
}

//! Turns `FILE|NAME` into mazes.

use std::path::{Path, PathBuf};

use anyhow::ensure;
use include_dir::{Dir, include_dir};
use mazeref_referee::NamedMaze;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/mazes");

pub(crate) const DEFAULT: &str = "classic";

/// A maze that can be played, and the file that a confined bot must not see.
pub(crate) struct Playable {
    pub(crate) named: NamedMaze,
    pub(crate) file: Option<PathBuf>,
}

/// Loads one maze for a match.
pub(crate) fn load_playable(spec: &Path) -> anyhow::Result<Playable> {
    let (maze, file) = match BUILT_IN.get_file(spec.with_extension("txt")) {
        Some(built_in) if !spec.is_file() => (mazeref_maze::parse(built_in.contents())?, None),
        _ => (mazeref_maze::read_file(spec)?, Some(spec.to_owned())),
    };
    ensure!(
        maze.optimal_race_steps().is_some(),
        "the goal cannot be reached"
    );
    let name = spec
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    Ok(Playable {
        named: NamedMaze { name, maze },
        file,
    })
}

/// Loads the mazes of `--mazes`, or all the built-in ones.
pub(crate) fn load_all(specs: &[PathBuf]) -> anyhow::Result<Vec<Playable>> {
    specs.iter().map(|spec| load_playable(spec)).collect()
}

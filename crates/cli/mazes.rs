//! The built-in mazes, and the flags that name mazes.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use mazeref_catalog::{BuiltIn, Catalog, MazeError, Playable};
use mazeref_maze::{Maze, Reading};

use crate::output;

pub(crate) const DEFAULT: &str = "classic";

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/mazes");

/// For commands that play many mazes.
#[derive(clap::Args)]
pub(crate) struct ManyMazeArgs {
    /// A maze file, a folder of them, or a built-in name; may be repeated [default: all built-in]
    #[arg(long, value_name = "PATH")]
    pub(crate) mazes: Vec<PathBuf>,

    /// Play the good mazes, and list those that are damaged or unsolvable
    #[arg(long)]
    skip_bad_mazes: bool,
}

impl ManyMazeArgs {
    pub(crate) fn load(&self) -> anyhow::Result<Vec<Playable>> {
        ask(|catalog| {
            catalog.skips_bad_mazes = self.skip_bad_mazes;
            catalog.load_all(&self.mazes)
        })
    }
}

pub(crate) fn load(spec: &Path) -> anyhow::Result<Maze> {
    ask(|catalog| catalog.load(spec))
}

pub(crate) fn read(spec: &Path) -> anyhow::Result<Reading> {
    ask(|catalog| catalog.read(spec))
}

pub(crate) fn load_playable(spec: &Path) -> anyhow::Result<Playable> {
    ask(|catalog| catalog.load_playable(spec))
}

/// Built-in mazes, whatever files of the same names are here.
pub(crate) fn public(names: &[&str]) -> Vec<Playable> {
    let chosen = built_in().into_iter().filter(|it| names.contains(&it.name));
    chosen
        .map(|it| Playable::unstored(it.name.into(), it.maze()))
        .collect()
}

/// In the order of their names.
pub(crate) fn built_in() -> Vec<BuiltIn> {
    let mut all: Vec<_> = (FOLDER.files())
        .filter_map(|file| {
            let name = file.path().to_str()?.strip_suffix(".txt")?;
            let text = file.contents_utf8()?;
            Some(BuiltIn { name, text })
        })
        .collect();
    all.sort_by_key(|maze| maze.name);
    all
}

fn ask<T>(load: impl FnOnce(&mut Catalog) -> Result<T, MazeError>) -> anyhow::Result<T> {
    let mut catalog = Catalog::new(built_in());
    let loaded = load(&mut catalog);
    catalog.notes.iter().for_each(output::note);
    Ok(loaded?)
}

//! The built-in mazes, and the flags that name mazes.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use mazeref_catalog::{Batch, BuiltIn, Catalog, MazeError, Playable};
use mazeref_maze::{Maze, Reading};
use mazeref_rules::Rules;

use crate::output;

pub(crate) const DEFAULT: &str = "classic";

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/mazes");

/// For commands that play many mazes.
#[derive(clap::Args)]
pub(crate) struct ManyMazeArgs {
    /// A maze file, a folder of them, or a built-in name; may be repeated [default: all built-in that suit the rules]
    #[arg(long, value_name = "NAME|PATH")]
    pub(crate) mazes: Vec<PathBuf>,

    /// Play the good mazes, and list those that are damaged or unsolvable
    #[arg(long)]
    skip_bad_mazes: bool,
}

impl ManyMazeArgs {
    pub(crate) fn gather(&self, rules: Option<Rules>) -> anyhow::Result<Gathered> {
        Gathered::new(rules, self.skip_bad_mazes, |catalog| {
            catalog.gather(&self.mazes)
        })
    }
}

/// Mazes that have been read. How they are played depends on the rules, which may depend on the
/// bots, which must be loaded out of sight of the mazes.
pub(crate) struct Gathered {
    batch: Batch,
    skips_bad_mazes: bool,
}

impl Gathered {
    fn new(
        rules: Option<Rules>,
        skips_bad_mazes: bool,
        gather: impl FnOnce(&mut Catalog) -> Result<Batch, MazeError>,
    ) -> anyhow::Result<Self> {
        let batch = ask(|catalog| {
            (catalog.rules, catalog.skips_bad_mazes) = (rules.unwrap_or_default(), skips_bad_mazes);
            gather(catalog)
        })?;
        Ok(Self {
            batch,
            skips_bad_mazes,
        })
    }

    pub(crate) fn one(spec: &Path, rules: Option<Rules>) -> anyhow::Result<Self> {
        Self::new(rules, false, |catalog| catalog.gather_one(spec))
    }

    pub(crate) fn unsettled(&self) -> Vec<Playable> {
        self.batch.unsettled()
    }

    pub(crate) fn under(self, rules: Rules) -> anyhow::Result<Vec<Playable>> {
        ask(|catalog| {
            (catalog.rules, catalog.skips_bad_mazes) = (rules, self.skips_bad_mazes);
            catalog.settle(self.batch)
        })
    }
}

pub(crate) fn load(spec: &Path) -> anyhow::Result<Maze> {
    ask(|catalog| catalog.load(spec))
}

pub(crate) fn read(spec: &Path) -> anyhow::Result<Reading> {
    ask(|catalog| catalog.read(spec))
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
    catalog.warnings.iter().for_each(output::warning);
    Ok(loaded?)
}

//! Finds and names mazes: files, folders of them, and the built-in ones that the binary hands over.
//! It leaves the formats to `mazeref-maze`, and prints nothing.

mod batch;
mod built_in;
mod error;
mod folder;
mod names;
mod source;

use std::path::{Path, PathBuf};

use mazeref_maze::{Generator, Maze, Reading, Style};
use mazeref_referee::NamedMaze;
use mazeref_rules::Rules;

pub use batch::Batch;
pub use built_in::BuiltIn;
pub use error::MazeError;
use source::Source;

/// Turns `FILE|NAME` into mazes.
pub struct Catalog {
    built_in: Vec<BuiltIn>,
    /// The rules that mazes are loaded to be played under.
    pub rules: Rules,
    /// Whether [`load_all`](Self::load_all) leaves out a bad maze, with a note, and goes on.
    pub skips_bad_mazes: bool,
    /// What the user should hear of, whether or not the mazes load.
    pub notes: Vec<String>,
    /// The same, for a maze that is not played as its file has it.
    pub warnings: Vec<String>,
}

/// A maze that can be played.
pub struct Playable {
    /// The maze and its name.
    pub named: NamedMaze,
    /// The file that a confined bot must not see.
    pub file: Option<PathBuf>,
}

impl Playable {
    /// A maze that is in no file.
    pub fn unstored(name: String, maze: Maze) -> Self {
        let named = NamedMaze { name, maze };
        Self { named, file: None }
    }
}

/// The mazes that `mazeref maze generate` makes by default from this seed, under the same names.
pub fn generated(count: usize, seed: u64) -> Vec<Playable> {
    let mut generator = Generator::new(Style::Contest, 16, 16, seed).expect("it is the usual size");
    let next =
        |number| Playable::unstored(format!("contest-16x16-{number:03}"), generator.generate());
    (1..=count).map(next).collect()
}

impl Catalog {
    /// A catalog that knows these mazes by name.
    pub fn new(built_in: Vec<BuiltIn>) -> Self {
        Self {
            built_in,
            rules: Rules::default(),
            skips_bad_mazes: false,
            notes: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Loads one maze to look at. Its goal may be out of reach.
    pub fn load(&mut self, spec: &Path) -> Result<Maze, MazeError> {
        Ok(self.read(spec)?.maze)
    }

    /// Loads one maze to look at, and says how it was written.
    pub fn read(&mut self, spec: &Path) -> Result<Reading, MazeError> {
        let source = Source::resolve(spec, self)?;
        let reading = source.read()?;
        self.notes.extend(source.notes(&reading));
        Ok(reading)
    }

    /// Reads one maze for a match, to be [`settle`](Self::settle)d.
    pub fn gather_one(&mut self, spec: &Path) -> Result<Batch, MazeError> {
        let mut batch = Batch::default();
        batch.is_single = true;
        batch.add_named(Source::resolve(spec, self));
        self.unless_hopeless(batch)
    }

    /// Loads these mazes and folders, or else the built-in mazes that suit the rules: each once, in
    /// the order of their names.
    pub fn load_all(&mut self, specs: &[PathBuf]) -> Result<Vec<Playable>, MazeError> {
        let batch = self.gather(specs)?;
        self.settle(batch)
    }

    /// The first half of [`load_all`](Self::load_all), for when the rules depend on the bots.
    pub fn gather(&mut self, specs: &[PathBuf]) -> Result<Batch, MazeError> {
        let mut batch = Batch::default();
        if specs.is_empty() {
            batch.is_default = true;
            for &maze in &self.built_in {
                batch.add_named(Ok(Source::BuiltIn(maze)));
            }
        }
        // Files go first, so that one which was asked for by name is never passed over as a stray.
        let (folders, files): (Vec<_>, Vec<_>) = specs.iter().partition(|spec| spec.is_dir());
        for spec in files {
            batch.add_named(Source::resolve(spec, self));
        }
        for folder in folders {
            batch.add_folder(folder);
        }
        self.unless_hopeless(batch)
    }

    /// The second half: the mazes as they are played under [`rules`](Self::rules).
    pub fn settle(&mut self, batch: Batch) -> Result<Vec<Playable>, MazeError> {
        batch.finish(self)
    }

    /// A mistake is told at once, and not after the bots have been built.
    fn unless_hopeless(&mut self, batch: Batch) -> Result<Batch, MazeError> {
        match batch.is_hopeless(self.skips_bad_mazes) {
            true => batch.finish(self).map(|_| Batch::default()),
            false => Ok(batch),
        }
    }
}

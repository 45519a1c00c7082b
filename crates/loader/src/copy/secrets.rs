//! Knows a secret by its content, whatever it is called and however it got into an entry.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::OnceLock;

use mazeref_maze::{Heading, Maze};
use mazeref_process::real_path;
use mazeref_record::Record;

use super::EXAMINED_BYTES;
use crate::listing::{Listing, read_start};

/// Why a file is kept from a bot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Secret {
    /// It is one of the mazes, or the record of a match on one.
    Maze,
    /// It is a tournament's store, or a file of the results.
    Results,
}

/// What no confined bot or build may be able to read.
#[derive(Clone, Debug, Default)]
pub struct Secrets {
    pub(crate) paths: Vec<PathBuf>,
    mazes: Vec<Maze>,
    index: OnceLock<Index>,
}

#[derive(Clone, Debug)]
struct Index {
    walls: HashSet<Walls>,
    /// The files in the secret folders, by size.
    results: HashMap<u64, Vec<PathBuf>>,
}

/// A maze without its start and goal, which most formats cannot mark.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Walls(u16, Vec<[bool; 2]>);

impl Walls {
    fn of(maze: &Maze) -> Self {
        let sides = |cell| [Heading::North, Heading::East].map(|side| maze.is_open(cell, side));
        Self(maze.width(), maze.cells().map(sides).collect())
    }
}

impl Secrets {
    /// The mazes that are played, and the files and folders that hold them or the results. A path
    /// need not exist yet.
    pub fn new(mazes: Vec<Maze>, paths: Vec<PathBuf>) -> Self {
        let index = OnceLock::new();
        Self {
            paths,
            mazes,
            index,
        }
    }

    /// The real paths of those that exist.
    pub(crate) fn real_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.paths.iter().flat_map(real_path)
    }

    /// What a file of this size and start gives away.
    pub(crate) fn in_file(&self, size: u64, start: &[u8]) -> Option<Secret> {
        let index = self.index.get_or_init(|| self.index());
        let is_played = |maze: &Maze| index.walls.contains(&Walls::of(maze));
        let is_same = |path: &PathBuf| read_start(path, EXAMINED_BYTES).is_ok_and(|it| it == start);
        let mut same_size = index.results.get(&size).into_iter().flatten();
        if size == 0 {
            None
        } else if size <= EXAMINED_BYTES
            && mazeref_maze::parse(start).is_ok_and(|it| is_played(&it))
            || Record::read(start).is_ok_and(|opened| is_played(&opened.record.maze))
        {
            Some(Secret::Maze)
        } else {
            (is_store(start) || same_size.any(is_same)).then_some(Secret::Results)
        }
    }

    fn index(&self) -> Index {
        let mut results = HashMap::<_, Vec<_>>::new();
        for folder in self.paths.iter().filter(|path| path.is_dir()) {
            for file in Listing::of(folder, |_| true).files() {
                let of_its_size = results.entry(file.metadata.len()).or_default();
                of_its_size.push(file.path.clone());
            }
        }
        let walls = self.mazes.iter().map(Walls::of).collect();
        Index { walls, results }
    }
}

/// Any tournament's store, or its log: another shard has the same mazes.
fn is_store(start: &[u8]) -> bool {
    const TABLE: &[u8] = b"CREATE TABLE mazes";
    let has_table = || start.windows(TABLE.len()).any(|bytes| bytes == TABLE);
    (start.starts_with(b"SQLite format 3\0") || start.starts_with(b"\x37\x7f\x06")) && has_table()
}

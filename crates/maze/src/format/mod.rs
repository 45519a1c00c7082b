//! The four file formats, told apart by content.

use std::path::{Path, PathBuf};

use crate::{Cell, Heading, Maze};

/// Why some bytes are not a maze.
#[derive(Debug, thiserror::Error)]
#[error("this is not a maze in any known format")]
pub struct ParseError;

/// Why a file gave no maze.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    /// The file could not be read.
    #[error("cannot read {0}: {1}")]
    Io(PathBuf, std::io::Error),
    /// The file is not a maze.
    #[error("{0}: {1}")]
    Parse(PathBuf, ParseError),
}

/// Reads a maze file of any format.
pub fn read_file(path: &Path) -> Result<Maze, FileError> {
    let bytes = std::fs::read(path).map_err(|e| FileError::Io(path.into(), e))?;
    parse(&bytes).map_err(|e| FileError::Parse(path.into(), e))
}

/// Reads a maze of any format.
pub fn parse(bytes: &[u8]) -> Result<Maze, ParseError> {
    clean(bytes).ok_or(ParseError)
}

fn clean(bytes: &[u8]) -> Option<Maze> {
    if bytes.len() == 256 && bytes.iter().all(|&b| b < 16) {
        return build(16, 16, |x, y, side| {
            Some(bytes[16 * x + y] & side.bit() == 0)
        });
    }
    let lines: Vec<_> = (str::from_utf8(bytes).ok()?.lines())
        .filter(|line| !line.trim().is_empty() && !line.starts_with('#'))
        .collect();
    if lines.first()?.contains('-') {
        let (width, height) = (lines[0].len() / 4, lines.len() / 2);
        let at = |x: usize, y: usize, right: usize, up: usize| {
            let line = lines[2 * (height - y) - 1 - up];
            line.as_bytes().get(4 * x + right).copied()
        };
        let maze = build(width, height, |x, y, side| match side {
            Heading::North => Some(at(x, y, 2, 1)? == b' '),
            _ => Some(at(x, y, 4, 0)? == b' '),
        })?;
        let marked = |mark| {
            let is_marked = |cell: &Cell| at(cell.x.into(), cell.y.into(), 2, 0) == Some(mark);
            Some(maze.cells().filter(is_marked).collect::<Vec<_>>()).filter(|c| !c.is_empty())
        };
        let start = marked(b'S').map_or(maze.start(), |cells| cells[0]);
        let goal = marked(b'G').unwrap_or_else(|| maze.goal().to_vec());
        return maze.with_ends(start, goal).ok();
    }
    let numbers = |line: &&str| {
        let fields = line.split([',', ' ']).filter(|field| !field.is_empty());
        fields.map(|field| field.parse().ok()).collect()
    };
    let rows: Vec<Vec<usize>> = lines.iter().map(numbers).collect::<Option<_>>()?;
    if let [n] = rows[0][..] {
        return build(n, n, |x, y, side| {
            Some(rows.get(x + 1)?.get(y)? & usize::from(side.bit()) != 0)
        });
    }
    let last = rows.last()?;
    let (width, height) = (last.first()?.checked_add(1)?, last.get(1)?.checked_add(1)?);
    build(width, height, |x, y, side| {
        Some(*rows.get(x * height + y)?.get(2 + side as usize)? == 0)
    })
}

fn build(
    width: usize,
    height: usize,
    open: impl Fn(usize, usize, Heading) -> Option<bool>,
) -> Option<Maze> {
    let mut maze = Maze::walled(width.try_into().ok()?, height.try_into().ok()?).ok()?;
    for cell in maze.cells() {
        for side in [Heading::North, Heading::East] {
            maze.set_open(cell, side, open(cell.x.into(), cell.y.into(), side)?);
        }
    }
    Some(maze)
}

//! The binary format: in a square of side n, byte nx + y is the sum of the walls of cell (x, y).

use super::Format;
use super::error::{Findings, ParseError, Place};
use super::problem::Problem;
use super::sides::{ALL_SIDES, Sides};
use crate::{Heading, Maze};

/// Of the classic maze, which nearly every such file holds.
const LENGTH: usize = 16 * 16;

/// No maze in text is like this, whatever its length: it would have no digit, post or dash.
pub(super) fn fits(bytes: &[u8]) -> bool {
    // At other lengths, it takes a sound maze to tell one from blank lines or a block of zeros.
    let has_corner = |byte: Option<&u8>, sides: [Heading; 2]| {
        byte.is_some_and(|byte| sides.iter().all(|side| byte & side.bit() != 0))
    };
    let has_corners = has_corner(bytes.first(), [Heading::South, Heading::West])
        && has_corner(bytes.last(), [Heading::North, Heading::East]);
    let is_maze = || {
        read(bytes)
            .err()
            .is_none_or(|error| error.is_oversized() && has_corners)
    };
    bytes.iter().all(|&byte| byte <= ALL_SIDES) && (bytes.len() == LENGTH || is_maze())
}

/// Whether this looks like a binary maze that was cut, padded or written over.
pub(super) fn resembles(bytes: &[u8]) -> bool {
    // Some programs keep flags of their own in the upper four bits.
    let is_flagged = || {
        read(
            &bytes
                .iter()
                .map(|byte| byte & ALL_SIDES)
                .collect::<Vec<_>>(),
        )
        .is_ok()
    };
    // Any large file may have a table of small numbers in it somewhere.
    let has_piece =
        || bytes.len() <= 4 * LENGTH && bytes.chunks_exact(LENGTH / 4).any(is_mostly_cells);
    is_mostly_cells(bytes)
        || has_piece()
        || (bytes.len() >= LENGTH && side(bytes).is_some() && is_flagged())
}

fn is_mostly_cells(bytes: &[u8]) -> bool {
    let count = |test: fn(&&u8) -> bool| bytes.iter().filter(test).count();
    let small = count(|&&byte| byte <= ALL_SIDES);
    // Many kinds of file are mostly zeros, and blank text is all tabs and line ends.
    let telling = count(|byte| matches!(byte, 1..=8 | 11 | 12 | 14 | 15));
    small * 4 > bytes.len() * 3 && telling * 8 > bytes.len()
}

/// The side of the square that the bytes fill, unless they are a classic maze that was cut to one.
fn side(bytes: &[u8]) -> Option<usize> {
    let side = bytes.len().isqrt();
    let disagreements = |side: usize| {
        let [east, west] = [Heading::East, Heading::West].map(Heading::bit);
        let neighbours = bytes.iter().zip(bytes.iter().skip(side));
        neighbours
            .filter(|&(a, b)| (a & east == 0) != (b & west == 0))
            .count()
    };
    let is_cut = || {
        (32..LENGTH).contains(&bytes.len()) && disagreements(16) == 0 && disagreements(side) > side
    };
    (side > 0 && side * side == bytes.len() && !is_cut()).then_some(side)
}

pub(super) fn read(bytes: &[u8]) -> Result<Maze, ParseError> {
    let side = side(bytes).ok_or(Problem::BinaryLength(bytes.len()))?;
    let format = Format::Binary;
    let mut sides = Sides::new(side, side)?;
    let mut findings = Findings::default();
    for (offset, (cell, &walls)) in sides.frame().cells().zip(bytes).enumerate() {
        if walls > ALL_SIDES {
            let value = walls.to_string();
            findings.add(
                Problem::SumOfSides {
                    cell,
                    value,
                    format,
                },
                || Place::Byte(offset),
            );
        }
        sides.open(cell, !walls & ALL_SIDES);
    }
    findings.check()?;
    sides.into_maze(format, |cell, _| {
        Place::Byte(side * usize::from(cell.x) + usize::from(cell.y))
    })
}

pub(super) fn write(maze: &Maze) -> Vec<u8> {
    maze.cells()
        .map(|cell| maze.open_sides(cell) ^ ALL_SIDES)
        .collect()
}

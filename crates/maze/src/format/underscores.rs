//! The underscores format: `_` below and `|` beside each cell, a line to a row.

use super::error::Findings;
use super::picture::{self, Picture};
use super::problem::Problem;
use super::sides::Sides;
use super::text::{self, Line};
use super::{Format, ParseError, Reading};
use crate::{Cell, Heading, Maze};

/// The characters from one post to the next, the documented first.
const PITCHES: [usize; 3] = [2, 3, 4];

/// Every drawing of underscores among the lines that is a maze, whole or damaged.
pub(super) fn read_all(lines: &[Line]) -> Vec<Result<Reading, ParseError>> {
    let is_row = |line: &Line| picture::is_row(line, '|', |c| "|_ .".contains(c));
    let is_border = |line: &Line| line.text.chars().all(|c| "_ .\t".contains(c));
    let mut found = Vec::new();
    for stretch in picture::stretches(lines, is_row, |_| false) {
        let rows = &lines[stretch.clone()];
        let has_north = lines[..stretch.start].last().is_some_and(is_border);
        let drawn = &lines[stretch.start - usize::from(has_north)..stretch.end];
        let attempt = || {
            text::without_tabs(drawn, |drawn| {
                let (north, rows) = drawn.split_at(has_north.into());
                read(north.first(), rows)
            })
        };
        let floors: usize = rows.iter().map(|row| row.text.matches('_').count()).sum();
        if floors >= rows.len() && rows.len() > 2 && picture::is_convincing(rows, '|') {
            found.push(attempt());
        } else if drawn.len() == lines.len() {
            // Among other text, this would be a box in a diagram.
            found.extend(
                Some(attempt()).filter(|it| it.as_ref().err().is_none_or(ParseError::is_oversized)),
            );
        }
    }
    found
}

fn read(north: Option<&Line>, rows: &[Line]) -> Result<Reading, ParseError> {
    let picture = Picture::new(rows)?;
    // A line of another length is a rule under a title.
    let end = picture.indent + picture.across;
    let north = north.filter(|line| (end - 1..=end).contains(&line.text.len()));

    // A drawing with wide cells is often sound with narrow ones too, but then it is no square.
    let mut pitches = PITCHES;
    pitches.sort_by_key(|pitch| rows.len() < 4 || pitch * rows.len() + 1 != picture.across);
    let [likeliest, others @ ..] = pitches.map(|pitch| read_at(pitch, north, &picture));
    let mut others = others.into_iter().flatten();
    let maze = likeliest.or_else(|error| others.next().ok_or(error))?;
    let (width, height) = (maze.width(), maze.height());
    let mut reading = Reading::new(maze, Format::Underscores);
    reading.notes.extend(others.next().map(|other| {
        let rival = other.width();
        format!("read as {width}×{height}, though with cells of another width it would be {rival}×{height}")
    }));
    if north.is_none() && width != height {
        reading.notes.push(format!(
            "read as {width}×{height}; with no north border, nothing shows whether rows are missing at the top"
        ));
    }
    Ok(reading)
}

fn read_at(pitch: usize, north: Option<&Line>, picture: &Picture) -> Result<Maze, ParseError> {
    let (across, height) = (picture.across, picture.rows.len());
    picture.check(|_, column, c| match column % pitch {
        0 => (!"|_ .".contains(c)).then_some("a | or a post"),
        _ => (!"_ ".contains(c)).then_some("a _ or a space"),
    })?;
    let at_corner = |problem| ParseError::at(picture.place(0, 0), problem);
    let mut sides = Sides::new((across - 1) / pitch, height).map_err(at_corner)?;
    if !(across - 1).is_multiple_of(pitch) {
        let (found, expected) = (across, across - (across - 1) % pitch);
        return Err(at_corner(Problem::LineLength { found, expected }));
    }

    let border = north.map(|line| {
        line.text
            .chars()
            .chain([' '])
            .skip(picture.indent)
            .collect()
    });
    let border: Vec<_> = border.unwrap_or_else(|| vec!['_'; across]);
    // The north border is the only side that is not in a row.
    let wall = |cell: Cell, side| {
        let (row, west) = (
            height - 1 - usize::from(cell.y),
            usize::from(cell.x) * pitch,
        );
        match side {
            Heading::North => (row.checked_sub(1), west + 1..west + pitch),
            Heading::East => (Some(row), west + pitch..west + pitch + 1),
            Heading::South => (Some(row), west + 1..west + pitch),
            Heading::West => (Some(row), west..west + 1),
        }
    };
    let place = |cell, side| match (wall(cell, side), north) {
        ((None, columns), Some(north)) => north.place(picture.indent + columns.start),
        ((row, columns), _) => picture.place(row.unwrap_or(0), columns.start),
    };
    let mut findings = Findings::default();
    for cell in sides.frame().cells() {
        for (side, stroke) in Heading::ALL.into_iter().zip(['_', '|', '_', '|']) {
            let (row, columns) = wall(cell, side);
            let drawn = &row.map_or(&border, |row| &picture.rows[row])[columns];
            if !drawn.contains(&stroke) {
                sides.open(cell, side.bit());
            } else if drawn.iter().any(|&c| c != stroke)
                && (side == Heading::South || row.is_none())
            {
                findings.add(Problem::PartWall(cell, side), || place(cell, side));
            }
        }
    }
    findings.check()?;
    sides.into_maze(Format::Underscores, place)
}

/// The posts are left blank, which shows how wide a cell is.
pub(super) fn write(maze: &Maze) -> String {
    let mut text = " _".repeat(maze.width().into()) + "\n";
    for y in (0..maze.height()).rev() {
        text.push('|');
        for x in 0..maze.width() {
            for (side, stroke) in [(Heading::South, '_'), (Heading::East, '|')] {
                text.push(if maze.is_open(Cell::new(x, y), side) {
                    ' '
                } else {
                    stroke
                });
            }
        }
        text.push('\n');
    }
    text
}

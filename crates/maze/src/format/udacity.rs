//! The Udacity format: the size n, then n lines, each a column of sums of open sides.

use super::Format;
use super::error::{Findings, ParseError};
use super::problem::Problem;
use super::row::Row;
use super::sides::{ALL_SIDES, Sides};
use crate::{Cell, MAX_SIDE, Maze};

/// Reads the maze from the row with its size, and all the rows after that.
pub(super) fn read(size_row: Row, rest: &[Row]) -> Result<Maze, ParseError> {
    let size = read_size(size_row)?;
    let rows = columns(size, rest);
    let format = Format::Udacity;
    let mut sides = Sides::new(size, size)?;
    let mut findings = Findings::default();
    for (x, row) in (0..).zip(rows.iter().take(size)) {
        if row.len != size {
            let problem = Problem::RowLength {
                x: x.into(),
                found: row.len,
                size,
            };
            findings.add(problem, || row.place(size));
            continue;
        }
        for (y, field) in (0..).zip(row.fields()) {
            let cell = Cell::new(x, y);
            match field.up_to(ALL_SIDES.into()) {
                Some(open) => sides.open(cell, open as u8),
                None => {
                    let problem = Problem::SumOfSides {
                        cell,
                        value: field.quoted(),
                        format,
                    };
                    findings.add(problem, || row.place(y.into()));
                }
            }
        }
    }
    if rows.len() < size {
        let last = rows.last().unwrap_or(&size_row);
        findings.add(
            Problem::TooFewRows {
                found: rows.len(),
                size,
            },
            || last.line.end(),
        );
    }
    // A year or a note may follow the maze, but more rows mean that the size is wrong.
    let is_row = |row: &&Row| row.is_all_numbers() && (row.len > 1 || size == 1);
    if let Some(extra) = rows.iter().skip(size).find(is_row) {
        findings.add(Problem::ExtraRow(size), || extra.place(0));
    }
    findings.check()?;
    sides.into_maze(format, |cell, _| {
        rows[usize::from(cell.x)].place(cell.y.into())
    })
}

fn read_size(row: Row) -> Result<usize, ParseError> {
    let field = row.fields().next().ok_or(Problem::NoSize)?;
    match field.up_to(MAX_SIDE) {
        Some(size @ 1..) => Ok(size.into()),
        _ => Err(ParseError::at(row.place(0), Problem::Size(field.quoted()))),
    }
}

/// Lines of words are notes, unless the maze is short of rows and they have the length of one.
fn columns<'a>(size: usize, rest: &[Row<'a>]) -> Vec<Row<'a>> {
    let rest = match rest {
        [header, below @ ..] if header.is_numbering() && below.len() >= size => below,
        _ => rest,
    };
    let is_short = rest.iter().filter(|row| row.is_mostly_numbers()).count() < size;
    let is_column = |row: &Row| row.is_mostly_numbers() || (is_short && row.len == size);
    rest.iter().copied().filter(is_column).collect()
}

pub(super) fn write(maze: &Maze) -> String {
    let column = |x| {
        let sums = (0..maze.height()).map(|y| maze.open_sides(Cell::new(x, y)).to_string());
        sums.collect::<Vec<_>>().join(",") + "\n"
    };
    format!(
        "{}\n{}",
        maze.width(),
        (0..maze.width()).map(column).collect::<String>()
    )
}

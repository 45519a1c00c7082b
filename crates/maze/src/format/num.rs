//! The num format: a line for each cell, `X Y N E S W`, where 1 is a wall.

use super::Format;
use super::error::{Findings, ParseError, Place};
use super::problem::Problem;
use super::row::{Field, Row};
use super::sides::Sides;
use crate::{Cell, Heading, MAX_SIDE, Maze};

const NAMES: [&str; 6] = ["x", "y", "north", "east", "south", "west"];

/// For each of [`NAMES`], its position in a row.
type Order = [usize; 6];

/// Whether most rows end in four wall flags, and some row has a west wall.
///
/// A 6×6 Udacity maze has six numbers a row too, but there a last 1 would be a hole in the border.
pub(super) fn resembles<'a>(rows: impl Iterator<Item = Row<'a>>) -> bool {
    let (mut all, mut alike, mut has_wall) = (0, 0, false);
    for row in rows {
        all += 1;
        if row.len == NAMES.len() && row.fields().skip(2).all(|field| field.up_to(1).is_some()) {
            alike += 1;
            has_wall |= row.fields().last().and_then(|field| field.up_to(1)) == Some(1);
        }
    }
    has_wall && alike * 2 > all
}

pub(super) fn read(rows: &[Row]) -> Result<Maze, ParseError> {
    let (title, body) = rows.split_at(title_length(rows));
    let order = (title.iter().rev().find_map(|&row| header(row))).unwrap_or([0, 1, 2, 3, 4, 5]);
    let mut findings = Findings::default();
    let cells: Vec<_> = (body.iter().filter(|&&row| continues(row)))
        .filter_map(|row| Some((row, read_cell(*row, order, &mut findings)?)))
        .collect();
    findings.check()?;

    let extent = |axis: fn(Cell) -> u16| {
        cells
            .iter()
            .map(|&(_, (cell, _))| usize::from(axis(cell)) + 1)
            .max()
    };
    let (width, height) = extent(|cell| cell.x)
        .zip(extent(|cell| cell.y))
        .ok_or(Problem::Foreign)?;
    let mut sides = Sides::new(width, height)?;
    let frame = sides.frame().clone();
    let mut findings = Findings::default();
    let mut given: Vec<Option<&Row>> = vec![None; frame.area()];
    for &(row, (cell, open)) in &cells {
        if let Some(earlier) = given[frame.index(cell)].replace(row) {
            findings.add(Problem::RepeatedCell(cell, earlier.line.number), || {
                row.place(0)
            });
        }
        sides.open(cell, open);
    }
    // A gap is shown at the row that comes next, or failing that at the last.
    let near = |index| {
        given[index..]
            .iter()
            .flatten()
            .next()
            .or(given.iter().flatten().last())
    };
    for (index, cell) in frame
        .cells()
        .enumerate()
        .filter(|&(index, _)| given[index].is_none())
    {
        let problem = Problem::MissingCell {
            cell,
            width: frame.width(),
            height: frame.height(),
        };
        findings.add(problem, || {
            near(index).map_or(Place::File, |row| row.place(0))
        });
    }
    findings.check()?;
    sides.into_maze(Format::Num, |cell, side| {
        given[frame.index(cell)].map_or(Place::File, |row| row.place(order[2 + side as usize]))
    })
}

/// A title may have one line of numbers, such as a date. More than that are not to be lost.
fn title_length(rows: &[Row]) -> usize {
    let first_cell = rows.iter().position(|&row| opens(row)).unwrap_or(0);
    let mut numeric =
        (0..first_cell).filter(|&index| rows[index].len > 1 && rows[index].is_all_numbers());
    numeric
        .next()
        .zip(numeric.next())
        .map_or(first_cell, |(first, _)| first)
}

/// Whether this is the first cell, and not a title, a size or a header.
fn opens(row: Row) -> bool {
    row.begins([0, 0]) || (row.numbers >= 5 && row.len <= row.numbers + 1 && !row.is_numbering())
}

/// Whether this is one more cell, whole or damaged, and not a note.
fn continues(row: Row) -> bool {
    (row.len > 1 && row.is_all_numbers()) || (row.numbers > 3 && row.is_mostly_numbers())
}

fn header(row: Row) -> Option<Order> {
    if row.len != NAMES.len() {
        return None;
    }
    let mut order = Order::default();
    for (position, name) in order.iter_mut().zip(NAMES) {
        let is_named = |field: Field| {
            [name, &name[..1]]
                .iter()
                .any(|n| field.text.eq_ignore_ascii_case(n))
        };
        *position = row.fields().position(is_named)?;
    }
    Some(order)
}

/// The cell and the sum of its open sides.
fn read_cell(row: Row, order: Order, findings: &mut Findings) -> Option<(Cell, u8)> {
    if row.len != NAMES.len() {
        findings.add(Problem::CellLength(row.len), || row.place(NAMES.len()));
        return None;
    }
    let fields: Vec<_> = row.fields().collect();
    let mut value = |index: usize, max, problem: &dyn Fn(String) -> Problem| {
        let field = fields[order[index]];
        field.up_to(max).or_else(|| {
            findings.add(problem(field.quoted()), || row.place(order[index]));
            None
        })
    };
    let x = value(0, MAX_SIDE - 1, &|value| Problem::Coordinate {
        axis: 'X',
        value,
    })?;
    let y = value(1, MAX_SIDE - 1, &|value| Problem::Coordinate {
        axis: 'Y',
        value,
    })?;
    let cell = Cell::new(x, y);
    let mut open = 0;
    for (index, side) in (2..).zip(Heading::ALL) {
        if value(index, 1, &|value| Problem::WallFlag { cell, side, value })? == 0 {
            open |= side.bit();
        }
    }
    Some((cell, open))
}

pub(super) fn write(maze: &Maze) -> String {
    let line = |cell: Cell| {
        let [n, e, s, w] = Heading::ALL.map(|side| u8::from(!maze.is_open(cell, side)));
        format!("{} {} {n} {e} {s} {w}\n", cell.x, cell.y)
    };
    maze.cells().map(line).collect()
}

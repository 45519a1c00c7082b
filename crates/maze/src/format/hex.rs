//! The hex format: a digit for the walls of each cell, with the northern row first.

use super::grid::{Grid, MAX_VALUES, Value};
use super::layout::Layout;
use super::problem::Problem;
use super::sides::ALL_SIDES;
use super::text::{self, Line};
use super::{Format, ParseError, Reading};
use crate::{Cell, Maze};

/// The lines of a header, whose last two are the size.
const HEADER_LINES: usize = 3;

/// Every grid in the text that is a maze, whole or damaged.
pub(super) fn read_all(text: &str, lines: &[Line]) -> Vec<Result<Reading, ParseError>> {
    let (mut found, mut next) = (Vec::new(), 0);
    // Placing an error takes a pass over the text, and one is enough to refuse it.
    while next < lines.len() && !matches!(found.last(), Some(Err(_))) {
        let (mut rows, mut count) = (Vec::new(), 0);
        let first = next;
        // A year would pass for a row of four digits, but not among rows that have separators.
        let is_packed = |line: &Line| words(line.text).nth(1).is_none();
        let alike = lines[first..]
            .iter()
            .take_while(|line| is_packed(line) == is_packed(&lines[first]));
        for row in alike.map_while(|line| row(line.text)) {
            count += row.len();
            next += 1;
            if count <= MAX_VALUES {
                rows.push(row);
            }
        }
        if (1..=MAX_VALUES).contains(&count) {
            let stated = stated_size(&lines[..first]);
            let stands_alone = rows.len() == lines.len() || count >= 16;
            found.extend(read(text, without_notes(&rows), stated, stands_alone));
        }
        next = next.max(first + 1);
    }
    found
}

fn read(
    text: &str,
    rows: &[Vec<Value>],
    stated: Option<(usize, usize)>,
    stands_alone: bool,
) -> Option<Result<Reading, ParseError>> {
    // Some corner of any maze needs a letter, where a decimal table has 10 to 15.
    let values = || rows.iter().flatten();
    let decimal = values().filter(|value| matches!(value.text.as_bytes(), [b'1', b'0'..=b'5']));
    if values().filter(|value| is_lettered(value)).count() <= decimal.count() {
        return None;
    }
    let grid = Grid::new(text, rows, Format::Hex, Layout::Rows);
    let Some(stated) = stated else {
        return grid.examine(stands_alone);
    };
    let found = (text::commonest(rows.iter().map(Vec::len)), rows.len());
    let fits = |(width, height)| [(width, height), (height, width)].contains(&stated);
    if fits(found) {
        return Some(grid.read());
    }
    let size = |maze: &Maze| (maze.width().into(), maze.height().into());
    Some(match grid.examine(true)? {
        Ok(reading) if fits(size(&reading.maze)) => Ok(reading),
        _ => Err(ParseError::at(
            text::place_of(text, rows[0][0].text),
            Problem::GridSize { stated, found },
        )),
    })
}

fn is_lettered(value: &Value) -> bool {
    value.number.is_some() && value.text.contains(|c: char| c.is_ascii_alphabetic())
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    (line.split([' ', '\t', ',', ';', '|', '"', '\''])).filter(|word| !word.is_empty())
}

fn value(text: &str) -> Value<'_> {
    let digits = (text.strip_prefix("0x").or(text.strip_prefix("0X"))).unwrap_or(text);
    let number = u8::from_str_radix(digits, 16).ok();
    Value {
        text,
        number: number.filter(|_| digits.len() <= 2),
    }
}

/// The line's values, if it is a row, with room for a slip of the keyboard.
fn row(line: &str) -> Option<Vec<Value<'_>>> {
    let mut first_words = words(line);
    let values: Vec<_> = match (first_words.next()?, first_words.next()) {
        (word, None) if word.len() > 3 && value(word).number.is_none() => {
            Value::digits(word).take(MAX_VALUES + 1).collect()
        }
        // A lone number is a header or a title.
        (word, None) => return is_lettered(&value(word)).then(|| vec![value(word)]),
        (one, Some(other)) if value(one).number.or(value(other).number).is_none() => return None,
        _ => words(line).map(value).take(MAX_VALUES + 1).collect(),
    };
    let slips = values.iter().filter(|value| value.number.is_none()).count();
    (slips * 4 <= values.len()).then_some(values)
}

/// Without a size or a date above or below, whose numbers would pass for a row.
fn without_notes<'a, 'b>(rows: &'b [Vec<Value<'a>>]) -> &'b [Vec<Value<'a>>] {
    let length = text::commonest(rows.iter().map(Vec::len));
    let is_row =
        |row: &Vec<Value>| row.len() == length || row.len() > 4 && row.iter().any(is_lettered);
    let first = rows.iter().position(is_row).unwrap_or(0);
    &rows[first..=rows.iter().rposition(is_row).unwrap_or(first)]
}

fn stated_size(above: &[Line]) -> Option<(usize, usize)> {
    let number = |line: Line| {
        let mut words = words(line.text);
        words
            .next()?
            .parse()
            .ok()
            .filter(|_| words.next().is_none())
    };
    let [kind, width, height] = above.last_chunk::<HEADER_LINES>()?.map(number);
    kind.and(width.zip(height))
}

pub(super) fn write(maze: &Maze) -> String {
    let row = |y| {
        let walls = (0..maze.width()).map(|x| maze.open_sides(Cell::new(x, y)) ^ ALL_SIDES);
        let digits: Vec<_> = walls.map(|walls| format!("{walls:x}")).collect();
        digits.join(" ") + "\n"
    };
    let rows: String = (0..maze.height()).rev().map(row).collect();
    format!("0\n{}\n{}\n{rows}", maze.width(), maze.height())
}

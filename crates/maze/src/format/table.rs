//! Finding rows of numbers in a file, and telling which format they are.

use super::error::ParseError;
use super::problem::Problem;
use super::row::{Comma, Field, Row};
use super::text::Line;
use super::{Format, Reading, num, udacity};

/// The lines of a file that has rows of numbers in it.
pub(super) struct Table<'a> {
    rows: Vec<Row<'a>>,
    /// Those of the rows that could be a maze's.
    data: Vec<usize>,
    /// The row that could be a Udacity maze's size.
    size: Option<usize>,
}

impl<'a> Table<'a> {
    pub(super) fn find(lines: &[Line<'a>]) -> Option<Self> {
        let comma = Comma::used_in(lines);
        let rows: Vec<_> = (lines.iter().map(|&line| Row::new(line, comma)))
            .filter(|row| row.len > 0)
            .collect();
        let data: Vec<_> = (0..rows.len())
            .filter(|&index| rows[index].is_data())
            .collect();
        let size = find_size(&rows, &data);
        // Any long document has a line or so of numbers.
        let lone = rows.iter().filter(|row| row.is_lone_number()).count();
        let is_table = data.len() > 1 || (data.len() + lone) * 8 >= rows.len();
        // A table of results has a name early in every row.
        let is_bare = |&index: &usize| !rows[index].fields().take(5).any(Field::is_word);
        (is_table && data.iter().chain(&size).any(is_bare)).then_some(Self { rows, data, size })
    }

    pub(super) fn row_count(&self) -> usize {
        self.data.len()
    }

    pub(super) fn read(&self) -> Result<Reading, ParseError> {
        let data = || self.data.iter().map(|&index| self.rows[index]);
        let is_square = |row: Row| row.len.abs_diff(self.data.len()) <= 1;
        let as_num = || Ok(Reading::new(num::read(&self.rows)?, Format::Num));
        match (self.size, data().next()) {
            _ if num::resembles(data()) => as_num(),
            (Some(size), _) => udacity::read(self.rows[size], &self.rows[size + 1..])
                .map(|maze| Reading::new(maze, Format::Udacity)),
            (None, Some(first)) if data().all(is_square) => {
                Err(ParseError::at(first.place(0), Problem::NoSize))
            }
            (None, _) => as_num(),
        }
    }
}

/// The last lone number before the data. Earlier ones are a title, such as a year.
fn find_size(rows: &[Row], data: &[usize]) -> Option<usize> {
    let is_lone = |&index: &usize| rows[index].is_lone_number();
    // A single line of numbers may be a title too, such as a date; two together are not.
    let pair = data.windows(2).find(|pair| pair[0] + 1 == pair[1]);
    if let Some(&first) = pair.and_then(<[_]>::first).or(data.last()) {
        let lone = || (0..first).rev().filter(is_lone);
        let fits = |&index: &usize| rows[index].begins([rows[first].len]);
        return lone().find(fits).or_else(|| lone().next());
    }
    // With no data, this is a 1×1 maze, whose row is a lone number too, or a maze that was cut off.
    let lone = || (0..rows.len()).filter(is_lone);
    lone()
        .nth_back(1)
        .filter(|&index| rows[index].begins([1]))
        .or_else(|| lone().next())
}

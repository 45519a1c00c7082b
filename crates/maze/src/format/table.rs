//! Rows of numbers as editors, spreadsheets and scripts write them, and which format they are.

use super::error::{ParseError, Place};
use super::problem::Problem;
use super::text::Line;
use super::{num, udacity};
use crate::Maze;

/// One value in a row.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub(super) text: &'a str,
    /// In bytes from the start of the line.
    offset: usize,
}

impl Field<'_> {
    fn number(self) -> Option<f64> {
        match self.text.as_bytes() {
            &[digit @ b'0'..=b'9'] => Some((digit - b'0').into()),
            // A word is no number, though `inf` and `nan` would parse as one.
            text if !text.iter().any(u8::is_ascii_digit) => None,
            text if text.contains(&b',') => self.text.replace(',', ".").parse().ok(),
            _ => self.text.parse().ok(),
        }
    }

    fn is_word(self) -> bool {
        self.number().is_none() && self.text.contains(char::is_alphabetic)
    }

    /// The value, if it is a whole number from 0 to `max`, however that is spelled.
    pub(super) fn up_to(self, max: u16) -> Option<u16> {
        let number = self.number()?;
        (number.fract() == 0.0 && (0.0..=max.into()).contains(&number)).then_some(number as u16)
    }

    /// As much of the text as an error should quote.
    pub(super) fn quoted(self) -> String {
        let mut characters = self.text.chars();
        let start: String = characters.by_ref().take(24).collect();
        start + characters.next().map_or("", |_| "…")
    }
}

/// What a comma between two digits is.
#[derive(Clone, Copy, PartialEq)]
enum Comma {
    Separator,
    DecimalMark,
}

impl Comma {
    fn used_in(lines: &[Line]) -> Self {
        let is_decimal = |line: &Line| {
            let numbers = fields(line.text, Self::DecimalMark).try_fold(0, |with_comma, field| {
                field
                    .up_to(u16::MAX)
                    .map(|_| with_comma + usize::from(field.text.contains(',')))
            });
            numbers >= Some(2)
        };
        if lines.iter().any(is_decimal) {
            Self::DecimalMark
        } else {
            Self::Separator
        }
    }
}

/// Runs of separators count as one, which also does away with quotes and a spreadsheet's padding.
fn fields(line: &str, comma: Comma) -> impl Iterator<Item = Field<'_>> {
    let separates = move |c| match c {
        ',' => comma == Comma::Separator,
        _ => matches!(
            c,
            ' ' | '\t' | ';' | '|' | '"' | '\'' | '‘' | '’' | '“' | '”'
        ),
    };
    // A data frame pads the size's row with NaN.
    let mut line = line.trim_end_matches(separates);
    while let Some(rest) = line.strip_suffix("NaN").or(line.strip_suffix("nan")) {
        line = rest.trim_end_matches(|c| c == ',' || separates(c));
    }
    line.split(separates)
        .map(|text| text.trim_matches(','))
        .filter(|text| !text.is_empty())
        .map(move |text| Field {
            text,
            offset: text.as_ptr().addr() - line.as_ptr().addr(),
        })
}

/// A line, seen as fields. They are split again when wanted, so a huge line costs no memory.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) line: Line<'a>,
    /// How many fields there are.
    pub(super) len: usize,
    /// How many of them are numbers.
    pub(super) numbers: usize,
    comma: Comma,
}

impl<'a> Row<'a> {
    fn new(line: Line<'a>, comma: Comma) -> Self {
        let mut row = Self {
            line,
            len: 0,
            numbers: 0,
            comma,
        };
        for field in row.fields() {
            row.len += 1;
            row.numbers += usize::from(field.number().is_some());
        }
        row
    }

    pub(super) fn fields(self) -> impl Iterator<Item = Field<'a>> {
        fields(self.line.text, self.comma)
    }

    /// The place of a field, or the end of the line if the row has too few.
    pub(super) fn place(self, index: usize) -> Place {
        match self.fields().nth(index) {
            Some(field) => self
                .line
                .place(self.line.text[..field.offset].chars().count()),
            None => self.line.end(),
        }
    }

    pub(super) fn begins(self, numbers: impl IntoIterator<Item = usize>) -> bool {
        let mut values = self
            .fields()
            .map(|field| field.up_to(u16::MAX).map(usize::from));
        numbers
            .into_iter()
            .all(|number| values.next() == Some(Some(number)))
    }

    /// Whether this is the header that a data frame gives to columns with no names: 0, 1, 2 and on.
    pub(super) fn is_numbering(self) -> bool {
        self.len > 2 && self.begins(0..self.len)
    }

    pub(super) fn is_all_numbers(self) -> bool {
        self.numbers == self.len
    }

    pub(super) fn is_mostly_numbers(self) -> bool {
        self.numbers * 2 > self.len
    }

    fn is_lone_number(self) -> bool {
        self.len == 1 && self.is_all_numbers()
    }

    fn is_data(self) -> bool {
        self.len > 1
            && self.is_mostly_numbers()
            && !self.fields().next().is_some_and(Field::is_word)
    }
}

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

    pub(super) fn read(&self) -> Result<Maze, ParseError> {
        let data = || self.data.iter().map(|&index| self.rows[index]);
        let is_square = |row: Row| row.len.abs_diff(self.data.len()) <= 1;
        match (self.size, data().next()) {
            _ if num::resembles(data()) => num::read(&self.rows),
            (Some(size), _) => udacity::read(self.rows[size], &self.rows[size + 1..]),
            (None, Some(first)) if data().all(is_square) => {
                Err(ParseError::at(first.place(0), Problem::NoSize))
            }
            (None, _) => num::read(&self.rows),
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

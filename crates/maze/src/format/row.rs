//! A row of numbers, as editors, spreadsheets and scripts write it.

use super::error::Place;
use super::text::{self, Line};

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

    pub(super) fn is_word(self) -> bool {
        self.number().is_none() && self.text.contains(char::is_alphabetic)
    }

    /// The value, if it is a whole number from 0 to `max`, however that is spelled.
    pub(super) fn up_to(self, max: u16) -> Option<u16> {
        let number = self.number()?;
        (number.fract() == 0.0 && (0.0..=max.into()).contains(&number)).then_some(number as u16)
    }

    pub(super) fn quoted(self) -> String {
        text::quoted(self.text)
    }
}

/// What a comma between two digits is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comma {
    Separator,
    DecimalMark,
}

impl Comma {
    pub(super) fn used_in(lines: &[Line]) -> Self {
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
    pub(super) fn new(line: Line<'a>, comma: Comma) -> Self {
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

    pub(super) fn is_lone_number(self) -> bool {
        self.len == 1 && self.is_all_numbers()
    }

    pub(super) fn is_data(self) -> bool {
        self.len > 1
            && self.is_mostly_numbers()
            && !self.fields().next().is_some_and(Field::is_word)
    }
}

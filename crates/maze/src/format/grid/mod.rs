//! A number for each cell, in a file that does not say in what order, or what its bits mean.

mod key;

use super::error::{Findings, ParseError, Place};
use super::layout::{Layout, Shape};
use super::problem::Problem;
use super::sides::{ALL_SIDES, Sides};
use super::{Format, Reading, text};
use crate::{Cell, Heading, MAX_SIDE, Maze};
use key::{Bits, Key};

/// With more numbers than this, a table is not examined.
pub(super) const MAX_VALUES: usize = (MAX_SIDE as usize + 1).pow(2);

/// One cell, as it is written.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    /// A slice of the file's text.
    pub(super) text: &'a str,
    pub(super) number: Option<u8>,
}

impl Value<'_> {
    fn is_sum(&self) -> bool {
        self.number.is_some_and(|number| number <= ALL_SIDES)
    }

    /// A value for each character of a row that has no separators.
    pub(super) fn digits(row: &str) -> impl Iterator<Item = Value<'_>> {
        (row.matches(|_| true)).map(|text| Value {
            text,
            number: u8::from_str_radix(text, 16).ok(),
        })
    }
}

pub(super) struct Grid<'a> {
    text: &'a str,
    /// None is empty.
    rows: &'a [Vec<Value<'a>>],
    /// The low four bits of every value, in order.
    sums: Vec<u8>,
    format: Format,
    /// The documented one.
    layout: Layout,
}

impl<'a> Grid<'a> {
    pub(super) fn new(
        text: &'a str,
        rows: &'a [Vec<Value<'a>>],
        format: Format,
        layout: Layout,
    ) -> Self {
        let sum = |value: &Value| value.number.unwrap_or(0) & ALL_SIDES;
        Self {
            text,
            rows,
            sums: rows.iter().flatten().map(sum).collect(),
            format,
            layout,
        }
    }

    /// The maze, or its damage, or `None` for a table of something else.
    ///
    /// A few numbers, or nearly equal ones, can be a maze by chance. They count only if the file
    /// has nothing else to be about, and only as documented.
    pub(super) fn examine(&self, stands_alone: bool) -> Option<Result<Reading, ParseError>> {
        let kinds = (self.sums.iter()).fold(0u16, |seen, sum| seen | 1 << sum);
        let slips = self
            .rows
            .iter()
            .flatten()
            .filter(|value| value.number.is_none());
        let is_varied = self.sums.len() >= 16
            && kinds.count_ones() >= 6
            && slips.count() * 16 <= self.sums.len();
        let can_be_sound = |shape| Bits::all().any(|bits| bits.is_sound(&self.sums, shape));
        if is_varied && (key::some_neighbours_agree(&self.sums) || self.shapes().any(can_be_sound))
        {
            return Some(self.read());
        }
        let is_sound = |shape| Bits::usual(self.layout).is_sound(&self.sums, shape);
        let is_maze = stands_alone
            && self.rows.iter().flatten().all(Value::is_sum)
            && self.shapes().any(is_sound);
        is_maze.then(|| self.read())
    }

    /// The rows as they are written, and a square, whose lines may be broken anywhere.
    fn shapes(&self) -> impl Iterator<Item = Shape> {
        let (length, side) = (self.rows[0].len(), self.sums.len().isqrt());
        let is_even = self.rows.iter().all(|row| row.len() == length);
        let square = (side * side == self.sums.len()).then_some((side, side));
        (is_even.then_some((self.rows.len(), length)).into_iter()).chain(square)
    }

    pub(super) fn read(&self) -> Result<Reading, ParseError> {
        self.check_values()?;
        let sound = self.shapes().find_map(|shape| {
            let bits = Bits::all().filter(|bits| bits.is_sound(&self.sums, shape));
            let keys = self.best_first(shape, bits);
            (!keys.is_empty()).then_some((shape, keys))
        });
        let (shape, keys) = match sound {
            Some(sound) => sound,
            None => self.least_damaged()?,
        };
        let (key, maze) = (keys[0], self.maze(shape, keys[0])?);
        let is_rival = |&other: &Key| {
            other.has_usual_bits() && self.maze(shape, other).is_ok_and(|other| other != maze)
        };
        let note = if key != Key::usual(self.layout) {
            let usual = Key::usual(self.layout);
            Some(format!("read as {key}, since it is no maze as {usual}"))
        } else {
            (keys[1..].iter().copied().find(is_rival))
                .map(|rival| format!("read as {key}, though it would be another maze as {rival}"))
        };
        let mut reading = Reading::new(maze, self.format);
        reading.notes.extend(note);
        Ok(reading)
    }

    /// With other bits, a maze is as sound turned or mirrored, and only its start shows which way up.
    fn best_first(&self, shape: Shape, bits: impl Iterator<Item = Bits>) -> Vec<Key> {
        let mut keys: Vec<_> =
            (bits.flat_map(|bits| Layout::ALL.map(|layout| Key { layout, bits }))).collect();
        keys.sort_by_cached_key(|key| {
            let is_start = |&index: &usize| key.layout.cell(shape, index) == Cell::new(0, 0);
            let corners = [0, shape.1 - 1, self.sums.len() - shape.1];
            let start = corners.into_iter().find(is_start).unwrap_or(0);
            let starts_north = key.open_sides(self.sums[start]) == Heading::North.bit();
            let is_likely = key.has_usual_bits() || starts_north;
            (
                !key.has_usual_bits(),
                !is_likely,
                key.bits.mean_open,
                key.layout != self.layout,
            )
        });
        keys
    }

    /// The way of reading under which the damage is least, so that an error points at it.
    fn least_damaged(&self) -> Result<(Shape, Vec<Key>), ParseError> {
        let expected = text::commonest(self.rows.iter().map(Vec::len));
        let mut findings = Findings::default();
        for row in self.rows.iter().filter(|row| row.len() != expected) {
            let found = row.len();
            let place = || self.place(row[expected.min(found - 1)]);
            findings.add(Problem::GridRow { found, expected }, place);
        }
        findings.check()?;
        let faults = |shape, bits: Bits| bits.faults(&self.sums, shape).count();
        let (fewest, shape) = (self.shapes().filter(|&(lines, _)| lines > 1))
            .flat_map(|shape| Bits::all().map(move |bits| (faults(shape, bits), shape)))
            .min()
            .ok_or_else(|| {
                let problem = Problem::GridCount(self.sums.len());
                ParseError::at(self.place(self.rows[0][0]), problem)
            })?;
        let bits = Bits::all().filter(|&bits| faults(shape, bits) == fewest);
        Ok((shape, self.best_first(shape, bits)))
    }

    fn check_values(&self) -> Result<(), ParseError> {
        let mut findings = Findings::default();
        for &value in self.rows.iter().flatten() {
            if !value.is_sum() {
                let problem = Problem::GridValue(text::quoted(value.text));
                findings.add(problem, || self.place(value));
            }
        }
        findings.check()
    }

    fn maze(&self, shape: Shape, key: Key) -> Result<Maze, ParseError> {
        let (width, height) = key.layout.size(shape);
        let mut sides = Sides::new(width, height)?;
        for (index, &sum) in self.sums.iter().enumerate() {
            sides.open(key.layout.cell(shape, index), key.open_sides(sum));
        }
        sides.into_maze(self.format, |cell, _| {
            let mut values = self.rows.iter().flatten().enumerate();
            let found = values.find(|&(index, _)| key.layout.cell(shape, index) == cell);
            found.map_or(Place::File, |(_, &value)| self.place(value))
        })
    }

    fn place(&self, value: Value) -> Place {
        text::place_of(self.text, value.text)
    }
}

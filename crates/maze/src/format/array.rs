//! The C array format: the bytes of a binary maze, in source code.

use super::grid::{Grid, MAX_VALUES, Value};
use super::layout::Layout;
use super::problem::Problem;
use super::sides::ALL_SIDES;
use super::{Format, ParseError, Reading};
use crate::{Cell, Maze};

/// Every array in the text that is a maze, whole or damaged.
pub(super) fn read_all(text: &str) -> Vec<Result<Reading, ParseError>> {
    // Every maze file comes through here, and hardly any has an array.
    if !text.contains('{') && !text.contains('[') {
        return Vec::new();
    }
    let examine = |rows: &[Vec<Value>], is_closed: bool, stands_alone| {
        let grid = Grid::new(text, rows, Format::CArray, Layout::Columns);
        Some(match grid.examine(stands_alone)? {
            _ if !is_closed => Err(Problem::OpenArray.into()),
            attempt => attempt,
        })
    };
    let (mut found, mut count, mut last) = (Vec::new(), 0, (Vec::new(), true));
    let mut damaged = 0;
    each_array(text, |rows, is_closed| {
        // Placing an error takes a pass over the text, and two are enough to refuse it.
        if damaged < 2 {
            let attempt = examine(&rows, is_closed, false);
            damaged += usize::from(matches!(attempt, Some(Err(_))));
            found.extend(attempt);
        }
        (count, last) = (count + 1, (rows, is_closed));
    });
    if found.is_empty() && count == 1 {
        found.extend(examine(&last.0, last.1, true));
    }
    found
}

/// Finds each list of numbers in braces or brackets, and each list of such lists or of strings.
/// `found` is also told whether the last row was closed.
fn each_array<'a>(text: &'a str, mut found: impl FnMut(Vec<Vec<Value<'a>>>, bool)) {
    let mut rows: Vec<Vec<Value>> = Vec::new();
    // The innermost list that is open, while it has nothing but values in it.
    let mut list: Option<Vec<Value>> = None;
    let mut count = 0;
    for token in tokens(text).chain([";"]) {
        match (token.as_bytes()[0], &mut list) {
            (b',', _) => {}
            (b'{' | b'[', _) => list = Some(Vec::new()),
            // One value in brackets is an index or a length.
            (b']', Some(values)) if values.len() == 1 && rows.is_empty() => list = None,
            (b'}' | b']', Some(values)) if !values.is_empty() => rows.extend(list.take()),
            (b'"', Some(values)) if values.is_empty() && token.len() > 2 => {
                count += token.len() - 2;
                if count <= MAX_VALUES {
                    let digits = token[1..].strip_suffix('"').unwrap_or(token);
                    rows.push(Value::digits(digits).collect());
                }
            }
            (first, Some(values)) if is_in_word(first) => {
                count += 1;
                if count <= MAX_VALUES {
                    let number = number(token);
                    values.push(Value {
                        text: token,
                        number,
                    });
                }
            }
            _ => {
                let mut rows = std::mem::take(&mut rows);
                let open = list.take().filter(|values| values.len() > 1);
                let is_closed = open.is_none();
                rows.extend(open);
                let numbers = rows.iter().flatten().filter_map(|value| value.number);
                if count <= MAX_VALUES && numbers.count() * 2 > rows.iter().map(Vec::len).sum() {
                    found(rows, is_closed);
                }
                count = 0;
            }
        }
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-') || !byte.is_ascii()
}

/// Words, strings and single marks, without comments or the preprocessor's lines.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_ascii_start();
            let end = |found: Option<usize>, more| found.map_or(rest.len(), |at| at + more);
            let (length, is_comment) = match rest.as_bytes() {
                [] => return None,
                [b'/', b'*', ..] => (end(rest[2..].find("*/"), 4), true),
                [b'/', b'/', ..] | [b'#', ..] => (end(rest.find('\n'), 0), true),
                [b'"', ..] => (end(rest[1..].find(['"', '\n']), 2), false),
                &[first, ..] if is_in_word(first) => (
                    end(rest.bytes().position(|byte| !is_in_word(byte)), 0),
                    false,
                ),
                _ => (1, false),
            };
            let token;
            (token, rest) = rest.split_at(length);
            if !is_comment {
                return Some(token);
            }
        }
    })
}

/// A byte as C writes it, or as Arduino does: `B1110`.
fn number(token: &str) -> Option<u8> {
    let token = token.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match token.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&token[2..], 16),
        [b'0', b'b' | b'B', ..] => (&token[2..], 2),
        [b'B', ..] => (&token[1..], 2),
        [b'0', b'0'..=b'7', _, ..] => (token, 8),
        _ => (token, 10),
    };
    u8::from_str_radix(digits, radix).ok()
}

pub(super) fn write(maze: &Maze) -> String {
    let (width, height) = (maze.width(), maze.height());
    let column = |x| {
        let walls = (0..height).map(|y| maze.open_sides(Cell::new(x, y)) ^ ALL_SIDES);
        let bytes: Vec<_> = walls.map(|walls| format!("0x{walls:02X}")).collect();
        format!("    {{{}}},\n", bytes.join(", "))
    };
    format!(
        "/* maze[x][y] is the sum of a cell's walls: 1 north, 2 east, 4 south, 8 west.\n   \
         The start is maze[0][0], in the south-west corner, and the goal is the centre. */\n\
         const unsigned char maze[{width}][{height}] = {{\n{}}};\n",
        (0..width).map(column).collect::<String>()
    )
}

//! Telling which format some bytes are in, and a damaged maze from a file that is no maze.

use serde::de::IgnoredAny;

use super::problem::Problem;
use super::table::Table;
use super::text::{self, Line};
use super::{Format, MAX_FILE_BYTES, ParseError, Reading};
use super::{array, binary, blocks, drawing, hex, underscores};

/// How much of an oversized file is read to tell a maze from something else.
const SAMPLE_BYTES: usize = 16 << 10;

type Attempt = Result<Reading, ParseError>;

pub(super) fn read(bytes: &[u8]) -> Attempt {
    if bytes.len() > MAX_FILE_BYTES {
        let is_foreign = read(&bytes[..SAMPLE_BYTES]).is_err_and(|error| error.is_foreign());
        return Err(ParseError::from(Problem::TooLarge).foreign_if(is_foreign));
    }
    let as_binary = || Ok(Reading::new(binary::read(bytes)?, Format::Binary));
    if binary::fits(bytes) {
        return as_binary();
    }
    // Text comes before a damaged binary: in UTF-16, half of its bytes are as small as a cell's.
    let text = text::decode(bytes);
    match read_text(&text) {
        Some(attempt) => attempt,
        None if binary::resembles(bytes) => as_binary(),
        None if text.trim().is_empty() => Err(Problem::Empty.into()),
        None => Err(Problem::Foreign.into()),
    }
}

/// `None` if nothing in the text looks like a maze.
fn read_text(text: &str) -> Option<Attempt> {
    let lines = text::lines(text);
    // Beside a sound drawing or table, the other formats are titles, notes and comments.
    let fault = match drawing_or_table(&lines) {
        Some(Ok(reading)) => return Some(Ok(beside_arrays(reading, text))),
        Some(Err(error)) if !error.is_foreign() => Some(error),
        _ => None,
    };
    if text.trim_start().starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
    {
        return Some(Err(Problem::Json.into()));
    }
    // These readers claim a file only on strong evidence, so their account of it comes first.
    let mut attempts = array::read_all(text);
    let is_collection = attempts.len() > 1;
    let is_array = !attempts.is_empty();
    attempts.extend(blocks::read_all(text));
    attempts.extend(underscores::read_all(&lines));
    // The lines of an array would pass for rows of hex.
    let in_braces = |line: &&Line| is_array && (line.text.contains(',') || line.text.contains('"'));
    let bare: Vec<_> = lines
        .iter()
        .filter(|line| !in_braces(line))
        .copied()
        .collect();
    attempts.extend(hex::read_all(text, &bare));
    let is_in_program = is_program(text);
    match the_only(attempts) {
        Some(Ok(reading)) => Some(Ok(Reading {
            is_in_program,
            ..reading
        })),
        Some(Err(error)) => Some(Err(error.foreign_if(is_in_program || is_collection))),
        None if is_in_program || has_declaration(text) || is_compiled(text) => None,
        None => fault.map(Err),
    }
}

fn drawing_or_table(lines: &[Line]) -> Option<Attempt> {
    match (drawing::find(lines), Table::find(lines)) {
        (None, None) => None,
        (Some(drawn), None) => Some(drawing::read(drawn)),
        (None, Some(table)) => Some(table.read()),
        // One is likely to be decoration for the other: a ruled title, or numbered columns.
        (Some(drawn), Some(table)) => Some(match (drawing::read(drawn), table.read()) {
            (Ok(one), Ok(other)) if one.maze != other.maze => Err(Problem::TwoMazes.into()),
            (Ok(reading), _) | (_, Ok(reading)) => Ok(reading),
            (Err(error), _) if drawn.len() >= table.row_count() => Err(error),
            (_, error) => error,
        }),
    }
}

/// Archives of C arrays draw each maze in a comment too, and the two may have drifted apart.
fn beside_arrays(mut reading: Reading, text: &str) -> Reading {
    let maze = &reading.maze;
    let has_same_walls = |array: &Reading| {
        let marked = (array.maze.clone()).with_ends(maze.start(), maze.goal().to_vec());
        marked.as_ref() == Ok(maze)
    };
    match the_only(array::read_all(text)) {
        None => {}
        Some(Ok(array)) if array.maze == *maze => reading.format = Format::CArray,
        Some(Ok(array)) if has_same_walls(&array) => {}
        Some(_) => reading.notes.push(format!(
            "took the maze in the {} format, and not the array beside it, which differs",
            reading.format
        )),
    }
    reading
}

/// A file that has two mazes in it is never read as one of them.
fn the_only(attempts: Vec<Attempt>) -> Option<Attempt> {
    attempts
        .into_iter()
        .reduce(|one, other| match (one, other) {
            (Ok(one), Ok(other)) if one.maze == other.maze => Ok(one),
            (Err(error), _) | (_, Err(error)) => Err(error),
            _ => Err(Problem::TwoMazes.into()),
        })
}

/// Whether there is a function in the text, in a language of braces or in Python.
fn is_program(text: &str) -> bool {
    let has_body = |(at, _)| text[..at].trim_end().ends_with(')');
    let is_def = |line: &str| line.trim_start().starts_with("def ") && line.contains('(');
    text.match_indices('{').any(has_body) || text.lines().any(is_def)
}

/// Whether this is source code, whose tables of numbers are then no damaged maze.
fn has_declaration(text: &str) -> bool {
    let has_list = |(at, _): (usize, _)| text[at + 1..].trim_start().starts_with(['{', '[']);
    let is_directive = |line: &str| line.starts_with("#include") || line.starts_with("#define");
    text.match_indices('=').any(has_list) || text.lines().any(is_directive)
}

/// Whether this is no text at all, though a line of it may look like a row by chance.
fn is_compiled(text: &str) -> bool {
    let zeros = text.matches('\0').count();
    zeros > 16 && zeros * 32 > text.len()
}

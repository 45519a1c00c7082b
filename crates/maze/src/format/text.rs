//! From bytes as people save them to the lines that matter.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Place;

/// A line that is not blank, without its comment.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    /// The place of a character, counted from 0.
    pub(super) fn place(self, column: usize) -> Place {
        Place::in_line(self.number, self.text, column)
    }

    /// The place just past the last character.
    pub(super) fn end(self) -> Place {
        self.place(self.text.chars().count())
    }
}

/// The text, with `\n` for every line ending and nothing invisible in it.
pub(super) fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        // A maze in UTF-16 is half zeros, so this mark has outlived its encoding.
        [0xff, 0xfe, rest @ ..] | [0xfe, 0xff, rest @ ..] if !rest.contains(&0) => WINDOWS_1252
            .decode_without_bom_handling(rest)
            .0
            .into_owned(),
        // A byte-order mark overrules the guess.
        _ => guess_encoding(bytes).decode(bytes).0.into_owned(),
    };
    // Old systems pad a file with these.
    let text = text.trim_end_matches(['\0', '\x1a']);
    // A byte-order mark that was once read as Windows-1252 and saved again.
    let text = text.trim_start_matches("ï»¿");
    text.replace("\r\n", "\n")
        .chars()
        .filter_map(plain)
        .collect()
}

/// A maze itself is ASCII. Only its title can depend on the code page, so any will do.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes.as_chunks::<2>().0;
    let mostly =
        |ascii: fn(&&[u8; 2]) -> bool| pairs.iter().filter(ascii).count() * 2 > pairs.len();
    if mostly(|pair| matches!(pair, [1..=127, 0])) {
        UTF_16LE
    } else if mostly(|pair| matches!(pair, [0, 1..=127])) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        encoding_rs::UTF_8
    } else {
        WINDOWS_1252
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let character = |&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
    bytes.as_chunks().0.iter().map(character).collect()
}

fn plain(c: char) -> Option<char> {
    match c {
        '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        // The full-width forms that East Asian keyboards type.
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0),
        _ if c != '\t' && c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    (lines_with_hashes(text))
        .map(|line| Line {
            text: before(line.text, "#").trim_end(),
            ..line
        })
        .filter(|line| !line.text.is_empty())
        .collect()
}

/// For a format in which `#` is a wall, and starts no comment.
pub(super) fn lines_with_hashes(text: &str) -> impl Iterator<Item = Line<'_>> {
    (text.lines().zip(1..))
        .map(|(text, number)| Line {
            number,
            text: before(text, "//").trim_end(),
        })
        .filter(|line| !line.text.is_empty())
}

/// The place where `part`, a slice of `text`, begins.
pub(super) fn place_of(text: &str, part: &str) -> Place {
    let offset = part.as_ptr().addr() - text.as_ptr().addr();
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    Place::in_line(
        text[..start].matches('\n').count() + 1,
        text[start..].lines().next().unwrap_or_default(),
        text[start..offset].chars().count(),
    )
}

/// As much of a value as an error should quote.
pub(super) fn quoted(value: &str) -> String {
    let mut characters = value.chars();
    let start: String = characters.by_ref().take(24).collect();
    start + characters.next().map_or("", |_| "…")
}

/// The length that most rows have. A tie goes to the longer, as rows are more often cut than grown.
pub(super) fn commonest(lengths: impl Iterator<Item = usize>) -> usize {
    let mut lengths: Vec<_> = lengths.collect();
    lengths.sort_unstable();
    let longest_run = lengths.chunk_by(usize::eq).max_by_key(|run| run.len());
    longest_run.map_or(0, |run| run[0])
}

fn before<'a>(text: &'a str, marker: &str) -> &'a str {
    // Looking for one character is much the quicker, and most lines have no comment.
    match text.contains(char::from(marker.as_bytes()[0])) {
        true => text.split_once(marker).map_or(text, |(before, _)| before),
        false => text,
    }
}

/// Reads a picture with its tabs as spaces, eight wide or else four.
pub(super) fn without_tabs<T, E>(
    lines: &[Line],
    read: impl Fn(&[Line]) -> Result<T, E>,
) -> Result<T, E> {
    if !lines.iter().any(|line| line.text.contains('\t')) {
        return read(lines);
    }
    // Under the wrong tab width the east border does not line up, so at most one of these reads.
    let with_tab_width = |width| {
        let texts: Vec<_> = lines
            .iter()
            .map(|line| expand_tabs(line.text, width))
            .collect();
        let lines: Vec<_> = (lines.iter().zip(&texts))
            .map(|(&line, text)| Line { text, ..line })
            .collect();
        read(&lines)
    };
    with_tab_width(8).or_else(|error| with_tab_width(4).map_err(|_| error))
}

fn expand_tabs(text: &str, width: usize) -> String {
    let (mut expanded, mut column) = (String::new(), 0);
    for c in text.chars() {
        let (c, times) = if c == '\t' {
            (' ', width - column % width)
        } else {
            (c, 1)
        };
        expanded.extend(std::iter::repeat_n(c, times));
        column += times;
    }
    expanded
}

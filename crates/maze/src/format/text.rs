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
    (text.lines().zip(1..))
        .map(|(text, number)| Line {
            number,
            text: before(before(text, "#"), "//").trim_end(),
        })
        .filter(|line| !line.text.is_empty())
        .collect()
}

fn before<'a>(text: &'a str, marker: &str) -> &'a str {
    text.split_once(marker).map_or(text, |(before, _)| before)
}

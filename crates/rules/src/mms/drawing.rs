//! The lines that only draw. Each is displayed as it is sent.

use std::fmt;

use mazeref_maze::{Cell, Heading};

/// A change to the mouse's own picture of the maze. It never gets a reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawing {
    /// Marks a wall, or unmarks it.
    Wall(Cell, Heading, bool),
    /// Colours a cell, or clears its colour.
    Color(Cell, Option<Color>),
    /// Labels a cell. An empty label clears it.
    Text(Cell, Label),
    /// Clears every colour.
    ClearAllColor,
    /// Clears every label.
    ClearAllText,
}

impl fmt::Display for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Wall(Cell { x, y }, side, is_marked) => {
                let verb = if is_marked { "set" } else { "clear" };
                write!(f, "{verb}Wall {x} {y} {side:.1}")
            }
            Self::Color(Cell { x, y }, Some(color)) => {
                write!(f, "setColor {x} {y} {}", color.letter())
            }
            Self::Color(Cell { x, y }, None) => write!(f, "clearColor {x} {y}"),
            Self::Text(Cell { x, y }, Label::EMPTY) => write!(f, "clearText {x} {y}"),
            Self::Text(Cell { x, y }, label) => write!(f, "setText {x} {y} {}", label.as_str()),
            Self::ClearAllColor => f.write_str("clearAllColor"),
            Self::ClearAllText => f.write_str("clearAllText"),
        }
    }
}

/// One of mms's 17 colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(u8);

impl Color {
    /// The colour that a letter stands for: one of `kwabcgory`, or of `ABCGORYV` for a dark one.
    pub const fn new(letter: char) -> Option<Self> {
        match shade(letter) {
            Some(_) => Some(Self(letter as u8)),
            None => None,
        }
    }

    /// What `setColor` calls it.
    pub fn letter(self) -> char {
        self.0.into()
    }

    /// Its red, green and blue.
    pub fn rgb(self) -> [u8; 3] {
        let [_, rgb @ ..] = shade(self.letter()).unwrap_or_default().to_be_bytes();
        rgb
    }
}

/// As CSS writes it.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", shade(self.letter()).unwrap_or_default())
    }
}

const fn shade(letter: char) -> Option<u32> {
    Some(match letter {
        'k' => 0x000000,
        'w' => 0xffffff,
        'a' => 0xb3b3b3,
        'b' => 0x0000b3,
        'c' => 0x006666,
        'g' => 0x00b300,
        'o' => 0xb36600,
        'r' => 0xcc0000,
        'y' => 0xb3b300,
        'A' => 0x1a1a1a,
        'B' => 0x000033,
        'C' => 0x003333,
        'G' => 0x004d00,
        'O' => 0x331a00,
        'R' => 0x4d0000,
        'Y' => 0x333300,
        'V' => 0x330033,
        _ => return None,
    })
}

/// What a cell shows of a text: up to ten characters of printable ASCII, with no backslash.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Label([u8; 10]);

impl Label {
    /// No text.
    pub const EMPTY: Self = Self([0; 10]);

    /// The start of the text, with `?` for each character that cannot be shown.
    pub fn new(text: impl AsRef<[u8]>) -> Self {
        let (text, mut label) = (text.as_ref(), Self::EMPTY);
        let shown = |byte: u8| match byte {
            b' '..=b'~' if byte != b'\\' => byte,
            _ => b'?',
        };
        if text.is_ascii() {
            (label.0.iter_mut().zip(text)).for_each(|(slot, &byte)| *slot = shown(byte));
            return label;
        }
        // No character takes more than four bytes.
        let text = String::from_utf8_lossy(&text[..text.len().min(4 * label.0.len())]);
        for (slot, character) in label.0.iter_mut().zip(text.chars()) {
            *slot = shown(character.try_into().unwrap_or(0));
        }
        label
    }

    /// The characters.
    pub fn as_str(&self) -> &str {
        let text = str::from_utf8(&self.0).unwrap_or_default();
        text.trim_end_matches('\0')
    }
}

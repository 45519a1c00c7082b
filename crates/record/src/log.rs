//! A bot's stderr, step by step, in bounded memory.

use std::collections::BTreeMap;

const MATCH_BYTES: usize = 4 << 20;
/// About what a step's text takes in a file, apart from the text.
const OVERHEAD_BYTES: usize = 16;
const STEP_IS_FULL: &str = "\n[the rest is left out: a step keeps 8 KiB]";
const MATCH_IS_FULL: &str = "[the rest is left out: a match keeps 4 MiB]";

/// What a bot wrote to stderr before each reply, by the reply's index. What it wrote after the
/// last one has the index that would come next. A text that is cut says so.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Log {
    texts: BTreeMap<usize, String>,
    bytes: usize,
}

impl Log {
    /// The most that a step keeps.
    pub const STEP_BYTES: usize = 8 << 10;

    pub(crate) fn insert(&mut self, index: usize, text: &str) {
        if text.is_empty() || self.is_full() {
            return;
        }
        let mut text = match text.len() {
            ..=Self::STEP_BYTES => text.to_owned(),
            _ => {
                let end = text.floor_char_boundary(Self::STEP_BYTES - STEP_IS_FULL.len());
                text[..end].to_owned() + STEP_IS_FULL
            }
        };
        // The last text is the notice, whatever came: so a log that is read back is the same.
        if self.bytes + 2 * (Self::STEP_BYTES + OVERHEAD_BYTES) > MATCH_BYTES {
            (text, self.bytes) = (MATCH_IS_FULL.into(), MATCH_BYTES);
        } else {
            self.bytes += OVERHEAD_BYTES + text.len();
        }
        self.texts.insert(index, text);
    }

    /// Whether it will keep no more.
    pub fn is_full(&self) -> bool {
        self.bytes == MATCH_BYTES
    }

    /// What was written since the reply before this one.
    pub fn before(&self, index: usize) -> Option<&str> {
        self.texts.get(&index).map(String::as_str)
    }

    /// Each text with its index, in order.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &str)> {
        self.texts.iter().map(|(&index, text)| (index, &**text))
    }
}

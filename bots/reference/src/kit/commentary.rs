//! Notes and marks for the replay.

use std::collections::BTreeMap;

use mazeref_maze::Cell;
use mazeref_protocol::{Mark, Reply};

/// A reply may replace one picture with another, and its line must stay under 64 KiB.
const MAX_PICTURE: usize = 400;

/// A record keeps 4 MiB of notes and marks, and each of ours takes under 64 bytes.
const MAX_SENT: usize = 60_000;

/// What a bot is thinking. Marks last until they are replaced, so only changes are sent.
#[derive(Debug, Default)]
pub(crate) struct Commentary {
    note: Option<String>,
    next: Option<BTreeMap<Cell, Mark>>,
    shown: BTreeMap<Cell, Mark>,
    sent: usize,
}

impl Commentary {
    /// Sets this step's note.
    pub(crate) fn say(&mut self, note: impl Into<String>) {
        self.note = Some(note.into());
    }

    /// Replaces the whole picture. Put the marks that matter first: only so many are shown.
    pub(crate) fn show(&mut self, marks: impl IntoIterator<Item = Mark>) {
        if self.sent < MAX_SENT {
            let marks = marks.into_iter().take(MAX_PICTURE);
            self.next = Some(marks.map(|mark| (mark.cell, mark)).collect());
        }
    }

    /// Shows a route, each stop labelled with the number still to come.
    pub(crate) fn show_route(&mut self, color: &str, route: &[Cell]) {
        let stops = route.iter().zip((0..route.len()).rev());
        self.show(
            stops.map(|(&cell, left)| {
                (Mark::new(cell).with_color(color)).with_label(left.to_string())
            }),
        );
    }

    /// Adds to a reply all that is new since the last one.
    pub(crate) fn attach(&mut self, mut reply: Reply) -> Reply {
        let (note, next) = (self.note.take(), self.next.take());
        if self.sent >= MAX_SENT {
            // Leave no picture behind that can no longer be kept true.
            let stale = std::mem::take(&mut self.shown);
            return reply.with_marks(stale.into_keys().map(Mark::new).collect());
        }
        if let Some(next) = next {
            let gone = self.shown.keys().filter(|cell| !next.contains_key(cell));
            let changed = (next.values()).filter(|&mark| self.shown.get(&mark.cell) != Some(mark));
            reply.marks = (gone.copied().map(Mark::new).chain(changed.cloned())).collect();
            self.shown = next;
        }
        reply.note = note;
        self.sent += reply.marks.len() + usize::from(reply.note.is_some());
        reply
    }
}

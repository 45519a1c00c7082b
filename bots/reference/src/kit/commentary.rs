//! Notes and marks for the replay.

use std::collections::BTreeMap;

use mazeref_maze::Cell;
use mazeref_protocol::{Mark, Reply};

/// A reply may replace one picture with another, and its line must stay under 64 KiB.
const MAX_PICTURE: usize = 400;

/// A record keeps 4 MiB of notes and marks. This leaves room for the reply that crosses the line.
const MAX_BYTES: usize = 3 << 20;

/// The most that a record counts for a mark, or for a note besides its text.
const ITEM_BYTES: usize = 64;

/// What a bot is thinking. Marks last until they are replaced, so only changes are sent.
#[derive(Debug, Default)]
pub(crate) struct Commentary {
    note: Option<String>,
    next: Option<BTreeMap<Cell, Mark>>,
    shown: BTreeMap<Cell, Mark>,
    bytes_sent: usize,
}

impl Commentary {
    /// Sets this step's note.
    pub(crate) fn say(&mut self, note: impl Into<String>) {
        self.note = Some(note.into());
    }

    /// Replaces the whole picture. Put the marks that matter first: only so many are shown.
    pub(crate) fn show(&mut self, marks: impl IntoIterator<Item = Mark>) {
        if self.bytes_sent < MAX_BYTES {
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
        if self.bytes_sent >= MAX_BYTES {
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
        self.bytes_sent += reply.marks.len() * ITEM_BYTES;
        self.bytes_sent += reply
            .note
            .as_ref()
            .map_or(0, |note| ITEM_BYTES + note.len());
        reply
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn red(x: u16) -> Mark {
        Mark::new(Cell::new(x, 0)).with_color("red")
    }

    fn sent(commentary: &mut Commentary, picture: impl IntoIterator<Item = Mark>) -> Vec<Mark> {
        commentary.show(picture);
        commentary.attach(Reply::reset()).marks
    }

    #[test]
    fn only_changes_are_sent() {
        let mut commentary = Commentary::default();
        assert_eq!(sent(&mut commentary, [red(0), red(1)]), [red(0), red(1)]);
        assert_eq!(sent(&mut commentary, [red(0), red(1)]), []);
        let cleared = Mark::new(Cell::new(0, 0));
        assert_eq!(sent(&mut commentary, [red(1), red(2)]), [cleared, red(2)]);
    }

    #[test]
    fn endless_commentary_fits_a_line_and_a_record_and_ends_by_clearing_its_marks() {
        let mut commentary = Commentary::default();
        let pictures = [0..5000, 5000..10_000].into_iter().cycle().take(400);
        let replies = pictures.map(|cells| sent(&mut commentary, cells.map(red)));
        let replies: Vec<_> = replies.filter(|marks| !marks.is_empty()).collect();
        assert!(
            replies
                .iter()
                .all(|marks| marks.len() * ITEM_BYTES < 64 << 10)
        );
        assert!(replies.concat().len() * ITEM_BYTES < 4 << 20);
        let last = replies.last().unwrap();
        assert_eq!(last.len(), MAX_PICTURE);
        assert!(last.iter().all(|mark| mark.color.is_none()));
    }
}

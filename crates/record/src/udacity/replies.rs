//! A match's replies, in bounded memory.

use std::collections::BTreeMap;

use mazeref_maze::Maze;
use mazeref_protocol::{Action, Belief, Mark, Reply};
use mazeref_text::clip;
use serde::{Deserialize, Serialize};

use crate::Log;

const NOTE_CHARS: usize = 200;
const LABEL_CHARS: usize = 8;
const REMARK_BYTES: usize = 4 << 20;
/// About what a note or a mark takes in a file, apart from its text.
const OVERHEAD_BYTES: usize = 32;

/// What a bot said about a step, for the replay alone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    /// At most 200 characters.
    pub note: Option<String>,
    /// Cells of the maze, with labels of at most 8 characters. A colour is `#` and hex digits, or
    /// ASCII letters, so it is safe in any page.
    pub marks: Vec<Mark>,
}

impl Remark {
    /// The reply that this remark came with.
    pub fn on(&self, action: Action) -> Reply {
        let mut reply = Reply::from(action).with_marks(self.marks.clone());
        reply.note.clone_from(&self.note);
        reply
    }

    fn bytes(&self) -> usize {
        let len = |text: &Option<String>| text.as_ref().map_or(0, String::len);
        let marks = self.marks.iter();
        let marks = marks.map(|mark| OVERHEAD_BYTES + len(&mark.color) + len(&mark.label));
        OVERHEAD_BYTES + len(&self.note) + marks.sum::<usize>()
    }
}

/// Every action and belief of a match, and as much of its remarks and stderr as there is room for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Replies {
    actions: Vec<Action>,
    remarks: BTreeMap<usize, Remark>,
    remark_bytes: usize,
    /// No longer than it takes to hold the last one.
    beliefs: Vec<Option<Belief>>,
    stderr: Log,
}

impl Replies {
    /// Adds the next reply. Gives `false` if a note or a mark had to be left out.
    pub fn push(&mut self, reply: Reply, maze: &Maze) -> bool {
        let index = self.actions.len();
        self.actions.push(reply.action);
        if reply.belief.is_some() {
            self.beliefs.resize(index, None);
            self.beliefs.push(reply.belief);
        }
        let mut marks = reply.marks;
        let offered = marks.len();
        marks.retain(|mark| maze.contains(mark.cell) && mark.color.as_deref().is_none_or(is_color));
        let all_valid = marks.len() == offered;
        if reply.note.is_none() && marks.is_empty() {
            return all_valid;
        }
        marks.shrink_to_fit();
        for label in marks.iter_mut().filter_map(|mark| mark.label.as_mut()) {
            *label = clip(label, LABEL_CHARS);
        }
        let note = reply.note.map(|note| clip(&note, NOTE_CHARS));
        let remark = Remark { note, marks };
        if self.remark_bytes + remark.bytes() > REMARK_BYTES {
            return false;
        }
        self.remark_bytes += remark.bytes();
        self.remarks.insert(index, remark);
        all_valid
    }

    /// Sets what the bot wrote to stderr since its last reply.
    pub fn push_stderr(&mut self, text: &str) {
        self.stderr.insert(self.actions.len(), text);
    }

    /// All that was kept of a reply. Panics if there are not that many.
    pub fn reply(&self, index: usize) -> Reply {
        let (action, remark) = (self.actions[index], self.remarks.get(&index));
        let mut reply = remark.map_or(action.into(), |remark| remark.on(action));
        reply.belief = self.belief(index);
        reply
    }

    /// The belief that came with an action.
    pub fn belief(&self, index: usize) -> Option<Belief> {
        *self.beliefs.get(index)?
    }

    /// What the bot wrote to stderr between its replies, if that was kept.
    pub fn stderr(&self) -> &Log {
        &self.stderr
    }

    /// The actions, in order.
    pub fn actions(&self) -> &[Action] {
        &self.actions
    }

    /// The remarks, by their action's index.
    pub fn remarks(&self) -> &BTreeMap<usize, Remark> {
        &self.remarks
    }
}

fn is_color(text: &str) -> bool {
    match text.strip_prefix('#') {
        Some(hex) => matches!(hex.len(), 3 | 6) && hex.bytes().all(|b| b.is_ascii_hexdigit()),
        None => (1..=20).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_alphabetic()),
    }
}

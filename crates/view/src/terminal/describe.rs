//! A match's result in a few lines, and its steps in a line each.

use std::io::{self, Write};

use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_text::printable;

use super::ink;
use crate::phrases::{size, verb};
use crate::story;

/// The outcome, the score and how it adds up, the best race, the share explored, and the fouls.
pub fn describe_match(record: &Record) -> String {
    let mut text = headline(record) + "\n";
    for (label, value) in story::of(record).figures() {
        let style = if label == "score" {
            ink::STRONG
        } else {
            ink::PLAIN
        };
        let value = value.replace('\n', &format!("\n{:13}", ""));
        text += &format!("  {label:<11}{style}{value}{style:#}\n");
    }
    text
}

/// A line for each step, with any wrong belief, note and stderr.
pub fn write_steps(record: &Record, mut to: impl Write) -> io::Result<()> {
    let story = story::of(record);
    record.lines().enumerate().try_for_each(|(frame, line)| {
        write!(to, "{line}")?;
        if let Some(belief) = story.wrong_belief(frame) {
            write!(to, "  THOUGHT: {belief}")?;
        }
        if let Some(note) = story.note(frame) {
            write!(to, "  # {}", printable(note))?;
        }
        if let Some(text) = record.log().before(frame) {
            write!(to, "  | {}", printable(text.trim_end()))?;
        }
        writeln!(to)
    })
}

pub(super) fn headline(record: &Record) -> String {
    let style = match record.outcome {
        Outcome::Finished => ink::GOAL,
        _ => ink::FAILURE,
    };
    let name = match record.outcome {
        Outcome::Finished => String::new(),
        failure => format!(": {failure}"),
    };
    format!(
        "{} {style}{}{style:#} on {} ({}){name}",
        printable(&record.bot),
        verb(record.outcome),
        printable(&record.maze_name),
        size(&record.maze),
    )
}

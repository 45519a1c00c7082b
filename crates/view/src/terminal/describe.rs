//! A match's result in a few lines.

use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_text::printable;

use super::ink;
use crate::words::{figures, size, verb};

/// The outcome, the score and how it adds up, the best race, the share explored, and the fouls.
pub fn describe_match(record: &Record) -> String {
    let mut text = headline(record) + "\n";
    for (label, value) in figures(&record.maze, &record.summary()) {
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

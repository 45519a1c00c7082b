//! mms's rules: its wire format, its statistics, and the best run.

mod lines;
mod play;
mod recordings;

use mazeref_rules::mms::{Line, Match};

/// The reply to a line, as it is sent.
fn send(game: &mut Match, line: &str) -> Option<String> {
    match Line::parse(line.as_bytes())? {
        Line::Command(command) => Some(game.answer(command).to_string()),
        Line::Drawing(_) => None,
    }
}

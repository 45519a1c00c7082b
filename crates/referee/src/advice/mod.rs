//! A failure, told for a beginner who has only this message.
//!
//! Help is given only where what happened points to it. No text holds a measurement, so that the
//! same match always gives the same record, and none names a way to look at the match, since it is
//! shown in all of them.

mod mms;
mod patterns;
mod process;
mod steps;
#[cfg(test)]
mod tests;

use std::fmt::Write;

use mazeref_protocol::referee::DecodeError;
use mazeref_record::{Record, Ruled, Udacity};
use mazeref_rules::mms::Line;
use mazeref_text::{clip, printable};

use crate::failure::{Awaited, Failure};
pub use patterns::foul_help;

const QUOTED_CHARS: usize = 120;

/// What happened, how we know, and the likely cure.
pub(crate) struct Advice {
    what: String,
    evidence: Vec<String>,
    help: Option<String>,
}

impl Advice {
    fn new(what: impl Into<String>) -> Self {
        Self {
            what: what.into(),
            evidence: Vec::new(),
            help: None,
        }
    }

    fn seen(mut self, evidence: impl Into<String>) -> Self {
        self.evidence.push(evidence.into());
        self
    }

    fn wrote(self, bytes: &[u8]) -> Self {
        self.seen(format!("it wrote: {}", quote(bytes)))
    }

    fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// A `hint` knows more of this bot than we do, so its lines take the place of our help.
    pub(crate) fn into_detail(self, hint: Option<String>) -> String {
        let help = self.help.map(|help| format!("\n  help: {help}"));
        let evidence = self.evidence.iter().map(|line| format!("\n  {line}"));
        [self.what]
            .into_iter()
            .chain(evidence)
            .chain(hint.or(help))
            .collect()
    }
}

/// The record has all but its detail.
pub(crate) fn explain(failure: &Failure, record: &Record) -> Advice {
    match record.ruled() {
        Ruled::Udacity(record) => udacity(failure, record),
        Ruled::Mms(record) => mms::explain(failure, record),
    }
}

fn udacity(failure: &Failure, record: Udacity<'_>) -> Advice {
    match failure {
        Failure::Process(awaited, fault) => process::explain(*awaited, fault, &record),
        Failure::Line(awaited, error, line) => {
            Advice::new(format!("the bot's reply to {awaited} {error}"))
                .wrote(line.as_bytes())
                .help(line_help(*awaited, error, line))
        }
        Failure::Surplus(line) => Advice::new("the bot wrote more replies than there were steps")
            .wrote(line.as_bytes())
            .help("write one reply for each message, and anything else to stderr"),
        Failure::PeakMemory => process::memory(&record.limits),
        Failure::OutOfSteps => steps::explain(record),
    }
}

fn line_help(awaited: Awaited, error: &DecodeError, line: &str) -> &'static str {
    match error {
        _ if Line::parse(line.as_bytes()).is_some() => {
            r#"that is a command for the simulator mms; play it with --rules mms, or put rules = "mms" in its bot.toml"#
        }
        DecodeError::NotJson | DecodeError::NotObject => {
            "stdout carries the protocol; print debugging text to stderr"
        }
        DecodeError::BrokenJson(_) if line.contains("{'") => {
            "JSON needs double quotes; in Python, print json.dumps(reply)"
        }
        DecodeError::BrokenJson(_) if line.contains("Infinity") || line.contains("NaN") => {
            "JSON has no Infinity or NaN; send a number, a string or null"
        }
        DecodeError::BrokenJson(_) => {
            "write each reply as one whole JSON object on a line of its own"
        }
        _ if awaited.step.is_none() => r#"answer `start` with {"type":"ready","name":"my-bot"}"#,
        _ => r#"a reply is like {"type":"move","rotation":90,"movement":1} or {"type":"reset"}"#,
    }
}

/// The start of what a bot wrote, in quotes, on one line that is safe for a terminal.
fn quote(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes[..bytes.len().min(4 * QUOTED_CHARS + 4)].utf8_chunks() {
        let _ = write!(
            text,
            "{}{}",
            printable(chunk.valid()),
            chunk.invalid().escape_ascii()
        );
    }
    format!("\"{}\"", clip(&text, QUOTED_CHARS))
}

//! What went wrong in a match, told for a beginner who has only this message.

use std::fmt::Write;

use bytesize::ByteSize;
use humantime::format_duration;
use mazeref_process::{Exit, Fault};
use mazeref_protocol::Outcome;
use mazeref_protocol::referee::{DecodeError, MAX_LINE};
use mazeref_record::Limits;
use mazeref_text::{clip, printable};

const QUOTED_CHARS: usize = 120;
const DEBUG_TEXT_HELP: &str = "stdout carries the protocol; print debugging text to stderr";

/// The reply that the referee was waiting for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Awaited {
    /// `None` for the reply to `start`.
    pub(crate) step: Option<u32>,
    /// The limit that would run out first.
    pub(crate) limit: TimeLimit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimeLimit {
    Startup,
    Move,
    Total,
}

#[derive(Debug)]
pub(crate) enum Failure {
    Process(Awaited, Fault),
    Line(Awaited, DecodeError, String),
    /// Too brief to be stopped, and seen only after the bot had gone.
    PeakMemory,
    OutOfSteps {
        reached_goal: bool,
        explore_steps: Option<u32>,
    },
}

impl Failure {
    pub(crate) fn outcome(&self) -> Outcome {
        match self {
            Self::OutOfSteps { .. } => Outcome::OutOfSteps,
            Self::PeakMemory => Outcome::MemoryLimit,
            Self::Line(..) => Outcome::ProtocolError,
            Self::Process(_, fault) => match fault {
                Fault::Timeout { .. } => Outcome::Timeout,
                Fault::TooLong { .. } | Fault::NotUtf8 { .. } => Outcome::ProtocolError,
                Fault::Memory { .. } | Fault::Tasks { .. } | Fault::Scratch { .. } => {
                    Outcome::MemoryLimit
                }
                Fault::Exited(_) | Fault::ClosedOutput | Fault::Io(_) => Outcome::Crashed,
            },
        }
    }

    /// Holds no measurement, so that the same match always gives the same record.
    pub(crate) fn explain(&self, limits: &Limits) -> String {
        match self {
            Self::Process(awaited, fault) => process(*awaited, fault, limits),
            Self::Line(awaited, error, line) => message(
                format!("the bot's reply to {} {error}", awaited.request()),
                Some(line.as_bytes()),
                line_help(*awaited, error, line),
            ),
            Self::PeakMemory => memory(limits),
            &Self::OutOfSteps {
                reached_goal,
                explore_steps,
            } => out_of_steps(reached_goal, explore_steps, limits.max_steps),
        }
    }
}

impl Awaited {
    fn request(self) -> String {
        self.step
            .map_or("`start`".into(), |step| format!("step {step}"))
    }
}

fn process(awaited: Awaited, fault: &Fault, limits: &Limits) -> String {
    let request = awaited.request();
    let (what, wrote, help) = match fault {
        Fault::Timeout {
            waiting,
            writing,
            blank_lines,
            ..
        } => {
            let help = if *writing {
                "it is not reading stdin, or has closed it; read one line before each reply"
            } else if !waiting.is_empty() {
                "that has no newline yet; end each reply with one, then flush stdout"
            } else if *blank_lines {
                "it wrote only blank lines; a reply is one JSON object on one line"
            } else if awaited.limit == TimeLimit::Total {
                "its replies are too slow taken together; think less, or raise the limit"
            } else {
                "flush stdout after each reply; if the bot is only slow, raise the limit"
            };
            let waiting = Some(&waiting[..]).filter(|bytes| !bytes.is_empty());
            (timeout(awaited, limits), waiting, help)
        }
        Fault::Exited(exit) => {
            let help = match exit {
                Exit::Status(0) => "keep reading and answering until `end`, or the end of input",
                _ => "print to stderr to find where it fails; `mazeref run --stderr` shows it all",
            };
            (
                format!("the bot {exit} before it answered {request}"),
                None,
                help,
            )
        }
        Fault::ClosedOutput => (
            format!("the bot closed its stdout before it answered {request}"),
            None,
            "stdout carries the protocol; keep it open until `end`",
        ),
        Fault::TooLong { start } => (
            format!(
                "the bot's reply to {request} is longer than {} KiB",
                MAX_LINE / 1024
            ),
            Some(&start[..]),
            "end each reply with a newline, and send only the marks that changed",
        ),
        Fault::NotUtf8 { line } => (
            format!("the bot's reply to {request} is not UTF-8"),
            Some(&line[..]),
            "write stdout as UTF-8 text, and anything else to stderr",
        ),
        Fault::Memory { .. } => return memory(limits),
        Fault::Tasks { limit } => (
            format!("the bot had more than {limit} processes and threads"),
            None,
            "start fewer, and wait for those that have ended",
        ),
        Fault::Scratch { limit } => (
            format!(
                "the bot filled the {} of its scratch folder",
                ByteSize(*limit)
            ),
            None,
            "write fewer and smaller files in $TMPDIR",
        ),
        Fault::Io(error) => return error.to_string(),
    };
    message(what, wrote, help)
}

fn memory(limits: &Limits) -> String {
    let limit = ByteSize(limits.memory);
    message(
        format!("the bot used more than its {limit} of memory (--memory)"),
        None,
        "the limit counts its children too; keep less, or raise the limit",
    )
}

fn timeout(awaited: Awaited, limits: &Limits) -> String {
    let (name, time, flag) = match awaited.limit {
        TimeLimit::Startup => ("start-up", limits.startup_time, "--startup-time"),
        TimeLimit::Move => ("move", limits.move_time, "--move-time"),
        TimeLimit::Total => ("total", limits.total_time, "--total-time"),
    };
    let (request, time) = (awaited.request(), format_duration(time));
    format!("the bot did not answer {request} within the {name} time of {time} ({flag})")
}

fn line_help(awaited: Awaited, error: &DecodeError, line: &str) -> &'static str {
    match error {
        DecodeError::NotJson | DecodeError::NotObject => DEBUG_TEXT_HELP,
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

fn out_of_steps(reached_goal: bool, explore_steps: Option<u32>, max_steps: u32) -> String {
    let (when, help) = match explore_steps {
        Some(steps) => (
            format!("in the race, after {steps} spent exploring"),
            "the race begins on the start cell, facing north, and shares the steps: keep some for it",
        ),
        None if reached_goal => (
            "after it reached the goal, but before the race".into(),
            r#"once a move has ended on the goal, send {"type":"reset"} to start the race"#,
        ),
        None => (
            "before it reached the goal".into(),
            "a move must end on a goal cell; to see where it went, watch it with `mazeref replay`",
        ),
    };
    message(
        format!("the bot's {max_steps} steps ran out {when}"),
        None,
        help,
    )
}

fn message(mut text: String, wrote: Option<&[u8]>, help: &str) -> String {
    if let Some(bytes) = wrote {
        let _ = write!(text, "\n  it wrote: {}", quote(bytes));
    }
    text + "\n  help: " + help
}

/// The start of what a bot wrote, in quotes, on one line that is safe for a terminal.
pub fn quote(bytes: &[u8]) -> String {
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

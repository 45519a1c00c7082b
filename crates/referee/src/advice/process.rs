//! Advice for a bot that gave no reply: it was slow, it died, or it passed a limit.

use bytesize::ByteSize;
use humantime::format_duration;
use mazeref_process::{Doing, Exit, Fault};
use mazeref_protocol::referee::MAX_LINE;
use mazeref_record::{Limits, Record};

use super::Advice;
use crate::failure::{Awaited, TimeLimit};

// These two have the same number on every Unix.
const SIGFPE: i32 = 8;
const SIGSEGV: i32 = 11;

pub(super) fn explain(awaited: Awaited, fault: &Fault, record: &Record) -> Advice {
    match fault {
        Fault::Timeout {
            waiting,
            writing,
            blank_lines,
            doing,
            ..
        } => {
            let limit = time_limit(awaited.limit, &record.limits);
            let late = Advice::new(format!("the bot did not answer {awaited} within {limit}"));
            let advice = if *writing {
                late.seen("it is not reading stdin, or has closed it")
                    .help("read one line before each reply")
            } else if !waiting.is_empty() {
                late.wrote(waiting)
                    .help("that has no newline yet; end each reply with one, then flush stdout")
            } else if *blank_lines {
                late.seen("it wrote only blank lines")
                    .help("a reply is one JSON object on one line")
            } else {
                silence(late, awaited, *doing)
            };
            interrupted(advice, record)
        }
        Fault::Exited(exit) => {
            let gone = Advice::new(format!("the bot {exit} before it answered {awaited}"));
            match exit {
                Exit::Status(0) => {
                    gone.help("keep reading and answering until `end`, or the end of input")
                }
                _ => died(gone, *exit, &record.stderr),
            }
        }
        Fault::ClosedOutput => Advice::new(format!(
            "the bot closed its stdout before it answered {awaited}"
        ))
        .help("stdout carries the protocol; keep it open until `end`"),
        Fault::TooLong { start } => {
            let limit = MAX_LINE / 1024;
            Advice::new(format!(
                "the bot's reply to {awaited} is longer than {limit} KiB"
            ))
            .wrote(start)
            .help("end each reply with a newline, and send only the marks that changed")
        }
        Fault::NotUtf8 { line } => {
            Advice::new(format!("the bot's reply to {awaited} is not UTF-8"))
                .wrote(line)
                .help("write stdout as UTF-8 text, and anything else to stderr")
        }
        Fault::Memory { .. } => memory(&record.limits),
        Fault::Tasks { limit } => Advice::new(format!(
            "the bot had more than {limit} processes and threads"
        ))
        .help("start fewer, and wait for those that have ended"),
        Fault::Scratch { limit } => {
            let limit = ByteSize(*limit);
            Advice::new(format!("the bot filled the {limit} of its scratch folder"))
                .help("write fewer and smaller files in $TMPDIR")
        }
        Fault::Io(error) => Advice::new(error.to_string()),
    }
}

pub(super) fn interrupted(advice: Advice, record: &Record) -> Advice {
    match record.stderr.contains("KeyboardInterrupt") {
        true => advice.seen("it was then interrupted, so that Python would say where it was"),
        false => advice,
    }
}

pub(super) fn memory(limits: &Limits) -> Advice {
    let limit = ByteSize(limits.memory);
    Advice::new(format!(
        "the bot used more than its {limit} of memory (--memory)"
    ))
    .help("the limit counts its children too; keep less, or raise the limit")
}

/// As in "the move time of 5s (--move-time)".
pub(super) fn time_limit(limit: TimeLimit, limits: &Limits) -> String {
    let (name, time, flag) = match limit {
        TimeLimit::Startup => ("start-up", limits.startup_time, "--startup-time"),
        TimeLimit::Move => ("move", limits.move_time, "--move-time"),
        TimeLimit::Total => ("total", limits.total_time, "--total-time"),
    };
    format!("the {name} time of {} ({flag})", format_duration(time))
}

pub(super) fn silence(late: Advice, awaited: Awaited, doing: Doing) -> Advice {
    let is_a_sum = awaited.limit == TimeLimit::Total && awaited.step > Some(1);
    let late = match doing {
        Doing::Computing => late.seen("it was still computing"),
        Doing::Asleep => late.seen("it was asleep, or waiting for something other than stdin"),
        Doing::Reading => {
            late.seen("it had read the message, and was waiting on stdin for another")
        }
        Doing::Unknown => late,
    };
    let help = match doing {
        Doing::Reading if awaited.step.is_none() => {
            r#"read one line, then print {"type":"ready"} and a newline, and flush stdout"#
        }
        Doing::Reading => "read one line at a time, answer each, and flush stdout after the reply",
        Doing::Asleep => {
            "sleep counts as time; take out any pause, and any wait for a lock or a window"
        }
        _ if is_a_sum => "that limit is for all the steps together; think less, or raise it",
        Doing::Computing => {
            "look for a loop that never ends; if the bot is only slow, raise the limit"
        }
        Doing::Unknown => return late,
    };
    late.help(help)
}

pub(super) fn died(gone: Advice, exit: Exit, stderr: &str) -> Advice {
    let is_mute = stderr.trim().is_empty();
    match exit {
        Exit::Signal(SIGSEGV) => {
            gone.help("look for an index out of range, a bad pointer, or endless recursion")
        }
        Exit::Signal(SIGFPE) => gone.help("look for a division or a remainder by zero"),
        Exit::Status(_) if is_mute => {
            gone.help("it wrote nothing to stderr; print there to find where it fails")
        }
        _ => gone,
    }
}

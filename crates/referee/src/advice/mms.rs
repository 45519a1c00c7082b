//! Advice for a mouse.

use mazeref_process::{Doing, Exit, Fault};
use mazeref_protocol::Outcome;
use mazeref_record::mms::Mms;
use mazeref_rules::mms::{Action, Command, Ending, MAX_IDLE, MAX_MOVES, Stat, WORDS};
use mazeref_text::{count, nearest};

use super::{Advice, process, quote};
use crate::failure::{Awaited, Failure, TimeLimit};

const OTHER_PROTOCOL: &str = "a bot that speaks mazeref's JSON protocol needs --rules udacity";

pub(super) fn explain(failure: &Failure, record: Mms<'_>) -> Advice {
    let when = match record.outcome {
        Outcome::Finished => "after it had reached the goal",
        _ => "before it reached the goal",
    };
    let advice = match failure {
        Failure::Process(awaited, Fault::Timeout { waiting, doing, .. }) => {
            process::interrupted(timeout(*awaited, waiting, *doing, record), &record)
        }
        Failure::Process(_, Fault::Exited(Exit::Status(0))) => {
            lost(Advice::new(format!("the bot exited {when}")), record)
        }
        Failure::Process(_, Fault::Exited(exit)) => {
            let mut gone = Advice::new(format!("the bot {exit} {when}"));
            if let Some((number, step)) = (1..)
                .zip(record.steps())
                .last()
                .filter(|(_, step)| step.crashed)
            {
                let (action, to) = (step.action, step.to);
                gone = gone.seen(format!(
                    "its last step, {number}, was `{action}`, which hit a wall at {to}"
                ));
            }
            process::died(gone, *exit, &record.stderr)
        }
        Failure::Process(_, Fault::ClosedOutput) => {
            Advice::new(format!("the bot closed its stdout {when}"))
                .help("stdout carries its commands; to stop, exit")
        }
        Failure::Process(awaited, fault) => process::explain(*awaited, fault, &record),
        Failure::PeakMemory => process::memory(&record.limits),
        Failure::OutOfSteps | Failure::Line(..) | Failure::Surplus(_) => stopped(record),
    };
    let is_json = |line: &String| line.starts_with('{') && line.contains("\"type\"");
    match record.play.commands().is_empty() && record.play.invalid.first.iter().any(is_json) {
        true => advice.help(OTHER_PROTOCOL),
        false => advice,
    }
}

fn timeout(awaited: Awaited, waiting: &[u8], doing: Doing, record: Mms<'_>) -> Advice {
    let (limit, invalid) = (
        process::time_limit(awaited.limit, &record.limits),
        &record.play.invalid,
    );
    let mut late = Advice::new(match (awaited.limit, record.step_count()) {
        (TimeLimit::Startup, _) => format!("the bot sent no command within {limit}"),
        (TimeLimit::Move, 0) => format!("the bot sent no further command within {limit}"),
        (TimeLimit::Move, step) => {
            format!("after step {step}, the bot sent no further command within {limit}")
        }
        (TimeLimit::Total, _) => format!("the bot was still playing at the end of {limit}"),
    });
    if let Some(line) = &invalid.last {
        late = late.seen(format!(
            "its last invalid line, which got no reply, was {}",
            quote(line.as_bytes())
        ));
    }
    if !waiting.is_empty() {
        return (late.wrote(waiting))
            .help("that has no newline yet; end each command with one, then flush stdout");
    }
    let last_word = invalid.last.as_deref().filter(|_| invalid.is_last_word);
    let correction = last_word.and_then(correction);
    if !matches!(doing, Doing::Reading | Doing::Unknown)
        || (awaited.limit == TimeLimit::Total && correction.is_none())
    {
        let late = process::silence(
            late,
            awaited,
            if doing == Doing::Reading {
                Doing::Unknown
            } else {
                doing
            },
        );
        return match record.outcome {
            Outcome::Finished => {
                late.help("its score stands; exit when it is done, and the match ends at once")
            }
            _ => late,
        };
    }
    if doing == Doing::Reading {
        late = late.seen("it was waiting on stdin, and was owed no reply");
    }
    match (correction, awaited.step) {
        (Some(help), _) => late.help(help),
        _ if doing == Doing::Unknown => late,
        (_, None) => late.help(format!(
            "under mms's rules the bot speaks first, and must flush stdout after each command; {OTHER_PROTOCOL}"
        )),
        _ => late.help("flush stdout after each command, and read no reply to a drawing command"),
    }
}

/// What is wrong with a line that was meant as a command.
fn correction(line: &str) -> Option<String> {
    let mut words = line
        .split([' ', '\t', '(', ';'])
        .filter(|word| !word.is_empty());
    let word = words.next()?;
    let meant = nearest(word, WORDS.split(' '))?;
    Some(match meant {
        _ if meant != word => format!("did you mean `{meant}`?"),
        "getStat" => match nearest(words.next().unwrap_or_default(), Stat::ALL.map(Stat::name)) {
            Some(name) => format!("did you mean `getStat {name}`?"),
            None => "`getStat` takes one of the ten names, such as `score` or `total-turns`".into(),
        },
        _ => format!(
            "look at what follows `{word}`: only spaces may part its arguments, and one too many spoils it"
        ),
    })
}

/// For a mouse that the rules stopped before it reached the goal.
fn stopped(record: Mms<'_>) -> Advice {
    let what = match record.play.ended {
        Ending::Idle => format!("had {MAX_IDLE} replies in a row without a move or a turn"),
        Ending::MaxMoves => format!("made {MAX_MOVES} moves and turns"),
        _ => format!(
            "spent more than {} in effective distance and turns (--max-cost)",
            record.limits.max_cost
        ),
    };
    let advice = Advice::new(format!("the bot {what}, and never reached the goal"));
    let (Ending::Idle, Some(last)) = (record.play.ended, record.play.commands().last()) else {
        return lost(advice, record);
    };
    let pose = record
        .steps()
        .last()
        .map_or(mazeref_rules::mms::Pose::START, |step| step.to);
    let advice = advice.seen(format!(
        "it was at {pose}, and its last command was `{last}`"
    ));
    let mut lately = record
        .play
        .commands()
        .iter()
        .rev()
        .take(MAX_IDLE as usize / 2);
    if lately
        .clone()
        .any(|it| matches!(it, Command::Act(Action::Forward(_))))
    {
        advice.help("a move that is answered with `crash` has left it where it was; turn first")
    } else if lately.all(|it| *it == Command::WasReset) {
        advice.help("nobody presses the reset button here, so `wasReset` is always false")
    } else {
        advice
    }
}

fn lost(mut advice: Advice, record: Mms<'_>) -> Advice {
    let (summary, invalid) = (record.summary(), &record.play.invalid);
    if let Some(first) = summary.crashes.first() {
        advice = advice.seen(format!(
            "it hit a wall {}, first at step {first}",
            count(summary.crashes.len(), "time")
        ));
    }
    if record.play.commands().is_empty() {
        advice = advice.seen("it had sent no command");
    }
    if let Some((line, help)) = invalid
        .first
        .iter()
        .find_map(|line| Some((line, correction(line)?)))
    {
        advice = advice
            .seen(format!("this line was invalid: {}", quote(line.as_bytes())))
            .help(help);
    }
    match summary.overshoot {
        Some(step) => advice.seen(format!("at step {step} it was in the goal, and did not stop there")).help(
            "only the point where a move ends counts, and the goal's north and east boundaries are outside it",
        ),
        None => advice,
    }
}

//! The checks for a mouse. mms forgives nearly everything, so most of them only warn.

use mazeref_maze::Style;
use mazeref_protocol::Outcome;
use mazeref_record::mms::Mms;
use mazeref_referee::{Lapse, Played, Trouble, Twist};
use mazeref_rules::mms::{Ending, Figure};
use mazeref_text::count;

use crate::mazes::generate;
use crate::subject::{Subject, failure_without_help};
use crate::verdict::{Check, LAUNCH, Verdict};

const FIRST_COMMAND: Check = Check {
    name: "first command",
    demand: "speaks first, and flushes",
};
const EVERY_STEP: Check = Check {
    name: "every step",
    demand: "plays on within the limits",
};
const VALID_LINES: Check = Check {
    name: "valid lines",
    demand: "writes only commands to stdout",
};
const NO_CRASHES: Check = Check {
    name: "no crashes",
    demand: "drives into no wall",
};
const SAME_PLAY: Check = Check {
    name: "same play",
    demand: "plays the same match twice",
};
const OTHER_MAZES: Check = Check {
    name: "other mazes",
    demand: "copes with other sizes than 16×16",
};
const STOPS: Check = Check {
    name: "stops",
    demand: "exits when it is done",
};

/// In the order that they are shown.
pub(crate) const ALL: [Check; 8] = [
    LAUNCH,
    FIRST_COMMAND,
    EVERY_STEP,
    VALID_LINES,
    NO_CRASHES,
    SAME_PLAY,
    OTHER_MAZES,
    STOPS,
];

pub(crate) async fn verdicts(subject: Subject<'_>) -> Result<Vec<(Check, Verdict)>, Trouble> {
    let maze = generate(Style::Contest, 16, 16);
    let first = subject.play(&maze, Twist::None).await?;
    let failed = || Verdict::Failed(first.record.failure().unwrap_or_default());
    let Some(record) = first
        .record
        .mms()
        .filter(|_| first.lapse != Some(Lapse::Launch))
    else {
        return Ok(vec![(LAUNCH, failed())]);
    };
    let mut verdicts = vec![(LAUNCH, Verdict::Passed)];
    if !first.ready {
        verdicts.push((FIRST_COMMAND, failed()));
        return Ok(verdicts);
    }
    verdicts.extend([
        (FIRST_COMMAND, Verdict::Passed),
        (VALID_LINES, valid_lines(record)),
        (NO_CRASHES, no_crashes(record)),
    ]);
    if broke_down(&first) {
        verdicts.push((EVERY_STEP, failed()));
        return Ok(verdicts);
    }
    let again = subject.play(&maze, Twist::None).await?;
    verdicts.extend([
        (EVERY_STEP, Verdict::Passed),
        (SAME_PLAY, same_play(&first, &again)),
        (OTHER_MAZES, other_mazes(subject, &first).await?),
        (STOPS, stops(record)),
    ]);
    Ok(verdicts)
}

/// Giving up is no lapse, and nor is getting lost.
fn broke_down(played: &Played) -> bool {
    let ended = played.record.mms().map(|record| record.play.ended);
    !matches!(
        played.record.outcome,
        Outcome::Finished | Outcome::OutOfSteps
    ) && ended != Some(Ending::Exited)
}

fn valid_lines(record: Mms<'_>) -> Verdict {
    let invalid = &record.play.invalid;
    if invalid.count == 0 {
        return Verdict::Passed;
    }
    let first = invalid.first.iter().map(|line| format!("\n  {line:?}"));
    let what = format!(
        "it wrote {}{}",
        count(invalid.count, "invalid line"),
        String::from_iter(first)
    );
    Verdict::warning(
        what,
        "they do no harm, unless one was meant as a command; print debugging text to stderr",
    )
}

fn no_crashes(record: Mms<'_>) -> Verdict {
    let Some((number, step)) = (1..).zip(record.steps()).find(|(_, step)| step.crashed) else {
        return Verdict::Passed;
    };
    let what = format!(
        "step {number} was `{}` from {}, and hit a wall",
        step.action, step.from
    );
    Verdict::warning(
        what,
        "a move that is cut short still costs all that was asked for; look first",
    )
}

/// A time limit may end two matches at different steps.
fn same_play(first: &Played, second: &Played) -> Verdict {
    let mut pairs = (1..).zip(first.record.lines().zip(second.record.lines()));
    match pairs.find(|(_, (a, b))| a != b) {
        Some((step, _)) => Verdict::warning(
            format!("a second match on the same maze was different from step {step}"),
            "a mouse is given no seed, so seed any randomness with a fixed number",
        ),
        None => Verdict::Passed,
    }
}

/// Holds a mouse only to what it showed that it can do on the usual maze.
async fn other_mazes(subject: Subject<'_>, usual: &Played) -> Result<Verdict, Trouble> {
    let finished = |played: &Played| played.record.outcome == Outcome::Finished;
    for (width, height) in [(7, 5), (22, 18)] {
        let played = subject
            .play(&generate(Style::Perfect, width, height), Twist::None)
            .await?;
        if broke_down(&played) || (finished(usual) && !finished(&played)) {
            let what = failure_without_help(&played).unwrap_or_default();
            return Ok(Verdict::warning(
                format!("on a {width}×{height} maze, {what}"),
                "ask `mazeWidth` and `mazeHeight`; the goal is the one, two or four cells in the middle",
            ));
        }
    }
    Ok(Verdict::Passed)
}

fn stops(record: Mms<'_>) -> Verdict {
    let paid = Figure(record.summary().cost_after_best / 10.0);
    match (record.play.ended, record.failure()) {
        (Ending::Exited, _) => Verdict::Passed,
        (_, Some(failure)) => Verdict::Warning(failure),
        _ => Verdict::warning(
            format!(
                "it had to be stopped, and what it did after its best run added {paid} to its score"
            ),
            "the score rises with every move and turn, so exit after the last run",
        ),
    }
}

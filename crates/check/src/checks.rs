//! Plays the matches, and judges them.

use mazeref_process::Exit;
use mazeref_referee::{Bot, Setup, Shapes, Trouble};
use mazeref_rules::{Foul, Step};

use crate::conversation::{Subject, Transcript, Twist};
use crate::first_match::blame;
use crate::mazes::{self, Unusual};
use crate::report::*;

/// Puts a bot through every check, and gives the verdicts in the order to show them.
pub async fn check(bot: &Bot, setup: &Setup) -> Result<Vec<(Check, Verdict)>, Trouble> {
    let reached = match &bot.launch {
        Ok(command) => verdicts(Subject { command, setup }, bot.shapes).await?,
        Err(why) => vec![(LAUNCH, Verdict::Failed(why.clone()))],
    };
    // A later word on a check replaces an earlier one.
    let verdict_on = |check| reached.iter().rfind(|(other, _)| *other == check).cloned();
    Ok(ALL
        .map(|check| verdict_on(check).unwrap_or((check, Verdict::NotRun)))
        .into())
}

async fn verdicts(subject: Subject<'_>, shapes: Shapes) -> Result<Vec<(Check, Verdict)>, Trouble> {
    let maze = mazes::usual();
    let first = subject.play(&maze, Twist::None).await?;
    let mut verdicts = vec![(LAUNCH, Verdict::Passed)];
    if first.ready {
        verdicts.push((HANDSHAKE, Verdict::Passed));
    }
    if let Some(failure) = blame(subject, &maze, &first).await? {
        verdicts.push(failure);
        return Ok(verdicts);
    }

    let again = subject.play(&maze, Twist::Hurried).await?;
    if let Some(failure) = blame(subject, &maze, &again).await? {
        verdicts.push(failure);
        return Ok(verdicts);
    }
    let drift = first_difference(&first, &again);
    let with_fields = subject.play(&maze, Twist::UnknownFields).await?;
    let broken_off = subject.play(&maze, Twist::BreakOff).await?;
    verdicts.extend([
        (FLUSHING, Verdict::Passed),
        (CLEAN_STDOUT, Verdict::Passed),
        (EVERY_STEP, Verdict::Passed),
        (VALID_MOVES, valid_moves(&first)),
        (
            UNKNOWN_FIELDS,
            unknown_fields(&first, &with_fields, drift.is_none()),
        ),
        (
            SAME_SEED,
            drift.map_or(Verdict::Passed, |drift| {
                SAME_SEED.warning(format!("in a second match {drift}"))
            }),
        ),
        (OTHER_MAZES, other_mazes(subject, shapes, &first).await?),
        (EXIT_AFTER_END, exit(EXIT_AFTER_END, &first, "`end`")),
        (
            END_OF_INPUT,
            exit(END_OF_INPUT, &broken_off, "its input closed"),
        ),
    ]);
    Ok(verdicts)
}

/// A number that can never be right is a failure. A wall may be a bot's way to feel its way.
fn valid_moves(transcript: &Transcript) -> Verdict {
    let is_malformed = |foul| matches!(foul, Foul::Rotation | Foul::Movement);
    match (
        first_foul(transcript, is_malformed),
        first_foul(transcript, |_| true),
    ) {
        (Some(foul), _) => VALID_MOVES.failed(foul),
        (None, Some(foul)) => VALID_MOVES.warning(foul),
        (None, None) => Verdict::Passed,
    }
}

fn first_foul(transcript: &Transcript, is_wanted: impl Fn(Foul) -> bool) -> Option<String> {
    transcript.steps.iter().find_map(|step| {
        let foul = step.fouls.iter().find(|&foul| is_wanted(foul))?;
        let Step { sense, action, .. } = step;
        Some(format!("step {} was a foul ({foul}): {action}", sense.step))
    })
}

fn first_difference(first: &Transcript, second: &Transcript) -> Option<String> {
    let (was, is) = (first.steps.iter().zip(&second.steps)).find(|(a, b)| a.action != b.action)?;
    Some(format!(
        "step {} was `{}`, not `{}`",
        was.sense.step, is.action, was.action
    ))
}

fn unknown_fields(plain: &Transcript, with_fields: &Transcript, is_repeatable: bool) -> Verdict {
    let change = || first_difference(plain, with_fields).filter(|_| is_repeatable);
    match with_fields.explain_lapse().or_else(change) {
        Some(what) => UNKNOWN_FIELDS.failed(format!("with fields added to each message, {what}")),
        None => Verdict::Passed,
    }
}

/// Holds a bot only to what it showed that it can do on the usual maze.
async fn other_mazes(
    subject: Subject<'_>,
    shapes: Shapes,
    usual: &Transcript,
) -> Result<Verdict, Trouble> {
    let was_clean = first_foul(usual, |_| true).is_none();
    for Unusual { maze, is_easy } in mazes::unusual(shapes) {
        let played = subject.play(&maze, Twist::Hurried).await?;
        let is_lost = is_easy && usual.finished && !played.finished;
        let what = (played.explain_lapse())
            .or_else(|| first_foul(&played, |_| was_clean && shapes == Shapes::Any))
            .or_else(|| is_lost.then(|| "the bot's steps ran out".to_owned()));
        if let Some(what) = what {
            let (width, height, start) = (maze.width(), maze.height(), maze.start());
            let goal = maze.goal()[0];
            let what = format!("on a {width}×{height} maze from {start} to {goal}, {what}");
            // Hardly any maze starts elsewhere, though one may.
            return Ok(match start == mazes::usual().start() {
                true => OTHER_MAZES.failed(what),
                false => OTHER_MAZES.warning(what),
            });
        }
    }
    Ok(Verdict::Passed)
}

fn exit(check: Check, transcript: &Transcript, when: &str) -> Verdict {
    let time = humantime::format_duration(mazeref_referee::GRACE);
    match transcript.exit {
        Some(Exit::Status(0)) => Verdict::Passed,
        Some(exit) => check.warning(transcript.with_stderr(format!("the bot {exit} after {when}"))),
        None => check.failed(format!("the bot was still running {time} after {when}")),
    }
}

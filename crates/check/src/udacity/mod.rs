//! Plays the matches that check a bot under Udacity's rules, and judges them.

mod first_match;
mod list;

use mazeref_process::Exit;
use mazeref_protocol::Outcome;
use mazeref_record::with_stderr;
use mazeref_referee::{Played, Shapes, Trouble, Twist, foul_help};
use mazeref_rules::{Foul, Step};

use crate::mazes::{self, Unusual};

use crate::subject::{Subject, failure_without_help, lapse_without_help, steps};
use crate::verdict::{Check, Verdict};
use first_match::blame;
pub(crate) use list::ALL;
use list::*;

// Each of these is for a bot that did well until one thing was changed, so the cause is known.
const SEED_HELP: &str = "seed all randomness from `seed` in `start`, and let neither the clock nor \
                         the order of a hash table decide a move";
const FIELDS_HELP: &str =
    "find fields by name and pass over the rest, since later versions may add some";
const MAZES_HELP: &str = "take `width`, `height`, `start` and `goal` from the `start` message";
const END_HELP: &str = "leave the loop at `end`, and wait for no timer, thread or child";
const INPUT_HELP: &str =
    "leave the loop when reading gives end of input, even if no `end` has come";

pub(crate) async fn verdicts(subject: Subject<'_>) -> Result<Vec<(Check, Verdict)>, Trouble> {
    let maze = mazes::usual();
    let first = subject.play(&maze, Twist::Strict).await?;
    let mut verdicts = vec![(LAUNCH, Verdict::Passed)];
    if first.ready {
        verdicts.push((HANDSHAKE, Verdict::Passed));
    }
    if let Some(failure) = blame(subject, &first).await? {
        verdicts.push(failure);
        return Ok(verdicts);
    }

    let again = subject.play(&maze, Twist::Hurried).await?;
    if let Some(failure) = blame(subject, &again).await? {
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
                Verdict::warning(format!("in a second match {drift}"), SEED_HELP)
            }),
        ),
        (OTHER_MAZES, other_mazes(subject, &first).await?),
        (EXIT_AFTER_END, exit(&first, "`end`", END_HELP)),
        (
            END_OF_INPUT,
            exit(&broken_off, "its input closed", INPUT_HELP),
        ),
    ]);
    Ok(verdicts)
}

/// A number that can never be right is a failure. A wall may be a bot's way to feel its way.
fn valid_moves(played: &Played) -> Verdict {
    let is_malformed = |foul| matches!(foul, Foul::Rotation | Foul::Movement);
    match (
        first_foul(played, is_malformed),
        first_foul(played, |_| true),
    ) {
        (Some((foul, what)), _) => Verdict::failed(what, foul_help(foul)),
        (None, Some((foul, what))) => Verdict::warning(what, foul_help(foul)),
        (None, None) => Verdict::Passed,
    }
}

fn first_foul(played: &Played, is_wanted: impl Fn(Foul) -> bool) -> Option<(Foul, String)> {
    steps(played).find_map(|step| {
        let foul = step.fouls.iter().find(|&foul| is_wanted(foul))?;
        let Step { sense, action, .. } = step;
        Some((
            foul,
            format!("step {} was a foul ({foul}): {action}", sense.step),
        ))
    })
}

fn first_difference(first: &Played, second: &Played) -> Option<String> {
    let (was, is) = steps(first)
        .zip(steps(second))
        .find(|(a, b)| a.action != b.action)?;
    Some(format!(
        "step {} was `{}`, not `{}`",
        was.sense.step, is.action, was.action
    ))
}

fn unknown_fields(plain: &Played, with_fields: &Played, is_repeatable: bool) -> Verdict {
    let change = || first_difference(plain, with_fields).filter(|_| is_repeatable);
    match lapse_without_help(with_fields).or_else(change) {
        Some(what) => Verdict::failed(
            format!("with fields added to each message, {what}"),
            FIELDS_HELP,
        ),
        None => Verdict::Passed,
    }
}

/// Holds a bot only to what it showed that it can do on the usual maze.
async fn other_mazes(subject: Subject<'_>, usual: &Played) -> Result<Verdict, Trouble> {
    let shapes = subject.bot.shapes;
    let finished = |played: &Played| played.record.outcome == Outcome::Finished;
    let was_clean = first_foul(usual, |_| true).is_none();
    for Unusual { maze, is_easy } in mazes::unusual(shapes) {
        let played = subject.play(&maze, Twist::Hurried).await?;
        let is_lost = is_easy && finished(usual) && !finished(&played);
        let what = lapse_without_help(&played)
            .or_else(|| Some(first_foul(&played, |_| was_clean && shapes == Shapes::Any)?.1))
            .or_else(|| failure_without_help(&played).filter(|_| is_lost));
        if let Some(what) = what {
            let (width, height, start) = (maze.width(), maze.height(), maze.start());
            let goal = maze.goal()[0];
            let what = format!("on a {width}×{height} maze from {start} to {goal}, {what}");
            // Hardly any maze starts elsewhere, though one may.
            return Ok(match start == mazes::usual().start() {
                true => Verdict::failed(what, MAZES_HELP),
                false => Verdict::warning(what, MAZES_HELP),
            });
        }
    }
    Ok(Verdict::Passed)
}

fn exit(played: &Played, when: &str, help: &str) -> Verdict {
    let Some(remains) = &played.remains else {
        return Verdict::NotRun;
    };
    let time = humantime::format_duration(mazeref_referee::GRACE);
    match remains.exit {
        Some(Exit::Status(0)) => Verdict::Passed,
        Some(exit) => {
            let what = with_stderr(format!("the bot {exit} after {when}"), &remains.stderr_tail);
            Verdict::warning(what, help)
        }
        None => Verdict::failed(
            format!("the bot was still running {time} after {when}"),
            help,
        ),
    }
}

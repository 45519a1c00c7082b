//! Finds the check to blame when a bot cannot get through an ordinary match.

use std::time::Duration;

use mazeref_maze::Maze;
use mazeref_process::Child;
use mazeref_protocol::referee::{End, Request, decode_ready};
use mazeref_protocol::{Outcome, Phase, Sense, Sensors, Start};
use mazeref_referee::{Lapse, Played, Trouble};

use super::list::*;
use crate::mazes;
use crate::subject::{SEED, Subject, failure_without_help};
use crate::verdict::{Check, Verdict};

/// Enough replies to overflow an output buffer, and few enough requests to fit in a pipe.
const BURST_STEPS: u32 = 800;
const BURST_TIME: Duration = Duration::from_secs(2);
const FLUSH: &str = "read one line at a time, and flush stdout after each reply";

/// The check that the match's lapse fails, if it has one.
pub(crate) async fn blame(
    subject: Subject<'_>,
    played: &Played,
) -> Result<Option<(Check, Verdict)>, Trouble> {
    let (Some(lapse), Some(what)) = (played.lapse, played.record.failure()) else {
        return Ok(None);
    };
    let check = match lapse {
        Lapse::Launch => LAUNCH,
        Lapse::Noise => CLEAN_STDOUT,
        Lapse::UnendedLine => FLUSHING,
        Lapse::Silence
            if played.record.step_count() == 0
                && is_buffering(subject, &played.record.maze, played.ready).await? =>
        {
            let what = failure_without_help(played).unwrap_or(what);
            let held = "its reply was held back, and came only after many more messages";
            return Ok(Some((
                FLUSHING,
                Verdict::failed(format!("{what}\n  {held}"), FLUSH),
            )));
        }
        _ if !played.ready => HANDSHAKE,
        Lapse::WrongReply => VALID_MOVES,
        Lapse::Silence | Lapse::Stopped => EVERY_STEP,
    };
    Ok(Some((
        check,
        match check == EVERY_STEP {
            true => Verdict::failed(what, mazes::TO_PLAY_THE_USUAL),
            false => Verdict::Failed(what),
        },
    )))
}

/// Sends a whole match at once. A bot that was only holding its replies back now lets them out,
/// when its buffer fills or it exits. A bot that is slow or stuck does not.
async fn is_buffering(subject: Subject<'_>, maze: &Maze, ready: bool) -> Result<bool, Trouble> {
    let command = subject.bot.launch.as_ref();
    let mut child = match command.map(|command| Child::spawn(command, &subject.setup.options())) {
        Ok(Ok(child)) => child,
        Ok(Err(error)) if error.is_ours() => return Err(Trouble::Spawn(error)),
        _ => return Ok(false),
    };
    let limits = subject.setup.limits;
    let (mut burst, mut limit) = (
        encode(&Request::Start(Start::new(maze, limits.max_steps, SEED))),
        limits.startup_time,
    );
    if ready {
        if child.exchange(&burst, limit).await.is_err() {
            return Ok(false);
        }
        (burst, limit) = (Vec::new(), limits.move_time);
    }
    let sense = |step| Request::Sense(Sense::new(Phase::Explore, step, Sensors([0, 1, 0])));
    let end = Request::End(End {
        outcome: Outcome::OutOfSteps,
        score: None,
    });
    for request in (1..=BURST_STEPS).map(sense).chain([end]) {
        burst.extend(encode(&request));
    }
    let reply = child
        .exchange(&burst, child.clock() + limit.min(BURST_TIME))
        .await;
    // A bot that never sends `ready` answers the burst too, but with a move.
    Ok(reply.is_ok_and(|line| ready || !line.starts_with('{') || decode_ready(&line).is_ok()))
}

fn encode(request: &Request) -> Vec<u8> {
    let mut line = Vec::new();
    request.encode(&mut line);
    line
}

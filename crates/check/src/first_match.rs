//! Finds the check to blame when a bot cannot get through an ordinary match.

use std::time::Duration;

use mazeref_maze::Maze;
use mazeref_process::Fault;
use mazeref_protocol::referee::{DecodeError, End, Request, decode_ready};
use mazeref_protocol::{Outcome, Phase, Sense, Sensors};
use mazeref_referee::Trouble;

use crate::conversation::{Lapse, Subject, Transcript, Twist, encode};
use crate::report::*;

/// Enough replies to overflow an output buffer, and few enough requests to fit in a pipe.
const BURST_STEPS: u32 = 800;
const BURST_TIME: Duration = Duration::from_secs(2);

/// The check that the transcript's lapse fails, if it has one.
pub(crate) async fn blame(
    subject: Subject<'_>,
    maze: &Maze,
    transcript: &Transcript,
) -> Result<Option<(Check, Verdict)>, Trouble> {
    let (Some(lapse), Some(mut what)) = (&transcript.lapse, transcript.explain_lapse()) else {
        return Ok(None);
    };
    let (on_silence, on_wrong_reply) = match transcript.ready {
        true => (EVERY_STEP, VALID_MOVES),
        false => (HANDSHAKE, HANDSHAKE),
    };
    let check = match lapse {
        Lapse::Launch(_) => return Ok(Some((LAUNCH, Verdict::Failed(what)))),
        Lapse::Line(DecodeError::NotJson | DecodeError::NotObject, _)
        | Lapse::Fault(Fault::NotUtf8 { .. } | Fault::TooLong { .. })
        | Lapse::Surplus(_) => CLEAN_STDOUT,
        Lapse::Line(..) => on_wrong_reply,
        Lapse::Fault(Fault::Timeout { waiting, .. }) if !waiting.is_empty() => FLUSHING,
        Lapse::Fault(Fault::Timeout { .. })
            if transcript.steps.is_empty()
                && is_buffering(subject, maze, transcript.ready).await? =>
        {
            let held = "the reply was held back, and came only after many more messages";
            what = format!("{held}\n  {what}");
            FLUSHING
        }
        Lapse::Fault(_) => on_silence,
    };
    Ok(Some((check, check.failed(what))))
}

/// Sends a whole match at once. A bot that was only holding its replies back now lets them out,
/// when its buffer fills or it exits. A bot that is slow or stuck does not.
async fn is_buffering(subject: Subject<'_>, maze: &Maze, ready: bool) -> Result<bool, Trouble> {
    let Ok(mut child) = subject.spawn()? else {
        return Ok(false);
    };
    let limits = subject.setup.limits;
    let (mut burst, mut limit) = (
        encode(&subject.start(maze), Twist::None),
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
        burst.extend(encode(&request, Twist::None));
    }
    let reply = child
        .exchange(&burst, child.clock() + limit.min(BURST_TIME))
        .await;
    // A bot that never sends `ready` answers the burst too, but with a move.
    Ok(reply.is_ok_and(|line| ready || !line.starts_with('{') || decode_ready(&line).is_ok()))
}

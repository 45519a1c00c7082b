//! The loop of a match: the only place where a bot is asked for its moves.

use std::time::Duration;

use mazeref_protocol::Start;
use mazeref_protocol::referee::{Request, decode_ready, decode_reply};
use mazeref_rules::Match;
use mazeref_text::clip;

use crate::Played;
use crate::channel::{Channel, take_heard};
use crate::failure::{Awaited, Failure, TimeLimit};

/// Enough for what a bot is already writing to arrive.
pub(crate) const MOMENT: Duration = Duration::from_millis(30);
const NAME_CHARS: usize = 64;

/// One of each kind of value.
const UNKNOWN_FIELDS: &str =
    r#","x_text":"a, b","x_number":7.5,"x_list":[8,9],"x_object":{"x_flag":true,"x_none":null}}"#;

/// How a match departs from an ordinary one, to try a bot's manners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Twist {
    /// An ordinary match.
    None,
    /// A reply that is left over after the last step is a failure.
    Strict,
    /// Strict, and the bot gets only a moment to exit.
    Hurried,
    /// Hurried, and each message has more fields.
    UnknownFields,
    /// Stdin closes after the first step, with no `end`, as if the steps had run out.
    BreakOff,
}

impl Twist {
    pub(crate) fn encode(self, request: &Request, line: &mut Vec<u8>) {
        request.encode(line);
        if self == Self::UnknownFields {
            line.truncate(line.len() - "}\n".len());
            line.extend(UNKNOWN_FIELDS.bytes().chain([b'\n']));
        }
    }
}

/// Succeeds only if the race reaches the goal.
pub(crate) async fn converse(
    channel: &mut Channel,
    game: &mut Match<'_>,
    played: &mut Played,
    twist: Twist,
    keep_stderr: bool,
) -> Result<(), Failure> {
    let record = &mut played.record;
    let limits = record.limits;
    let mut request = Vec::new();

    let start = Start::new(&record.maze, limits.max_steps, record.seed);
    twist.encode(&Request::Start(start), &mut request);
    let awaited = Awaited {
        step: None,
        limit: TimeLimit::Startup,
    };
    let line = channel.ask(&request, limits.startup_time).await;
    let line = line.map_err(|fault| Failure::Process(awaited, fault))?;
    let name = decode_ready(&line).map_err(|error| Failure::Line(awaited, error, line))?;
    played.ready = true;
    if let Some(name) = name.filter(|name| !name.trim().is_empty()) {
        record.bot = clip(name.trim(), NAME_CHARS);
    }

    let match_deadline = channel.child.clock().saturating_add(limits.total_time);
    while let Some(sense) = game.sense() {
        twist.encode(&Request::Sense(sense), &mut request);
        let move_deadline = channel.child.clock().saturating_add(limits.move_time);
        let (deadline, limit) =
            (move_deadline, TimeLimit::Move).min((match_deadline, TimeLimit::Total));
        let awaited = Awaited {
            step: Some(sense.step),
            limit,
        };
        let line = channel.ask(&request, deadline).await;
        let line = line.map_err(|fault| Failure::Process(awaited, fault))?;
        let decoded = decode_reply(&line).map_err(|error| Failure::Line(awaited, error, line))?;
        game.play(decoded.reply.action);
        if keep_stderr && !record.replies.stderr().is_full() {
            channel.catch_up().await;
            record.replies.push_stderr(&take_heard());
        }
        if !record.replies.push(decoded.reply, &record.maze) || decoded.left_out {
            played.lost_remark.get_or_insert(sense.step);
        }
        if twist == Twist::BreakOff {
            return Err(Failure::OutOfSteps);
        }
    }
    if twist != Twist::None
        && let Ok(line) = channel.ask(b"", channel.child.clock() + MOMENT).await
    {
        return Err(Failure::Surplus(line));
    }
    game.score().map(drop).ok_or(Failure::OutOfSteps)
}

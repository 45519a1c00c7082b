//! Udacity's rules, on mazeref's own protocol: the referee asks, and the bot answers.

use std::time::Duration;

use mazeref_maze::Maze;
use mazeref_process::Remains;
use mazeref_protocol::referee::{End, Request, decode_ready, decode_reply};
use mazeref_protocol::{Outcome, Start};
use mazeref_record::{Play, Replies};
use mazeref_rules::{Match, Score};
use mazeref_text::clip;

use crate::channel::{Channel, take_heard};
use crate::conversation::{Dialogue, Due, Turn};
use crate::failure::{Awaited, Failure};
use crate::play::GRACE_AFTER_FAILURE;
use crate::{Played, Setup, Twist};

/// How long a bot has to exit after `end`.
pub const GRACE: Duration = Duration::from_secs(1);
/// Enough for what a bot is already writing to arrive.
const MOMENT: Duration = Duration::from_millis(30);
const NAME_CHARS: usize = 64;

pub(crate) struct Udacity<'a> {
    maze: &'a Maze,
    game: Match<'a>,
    twist: Twist,
    keep_stderr: bool,
    /// `start` until the bot is ready, and then the latest `sense`.
    request: Vec<u8>,
    ready: bool,
    name: Option<String>,
    replies: Replies,
    lost_remark: Option<u32>,
}

impl<'a> Udacity<'a> {
    pub(crate) fn new(maze: &'a Maze, seed: u32, setup: &Setup, twist: Twist) -> Self {
        let (max_steps, mut request) = (setup.limits.max_steps, Vec::new());
        twist.encode(
            &Request::Start(Start::new(maze, max_steps, seed)),
            &mut request,
        );
        Self {
            maze,
            game: Match::new(maze, max_steps),
            twist,
            keep_stderr: setup.keep_stderr,
            request,
            ready: false,
            name: None,
            replies: Replies::default(),
            lost_remark: None,
        }
    }

    /// Succeeds only if the race has reached the goal.
    async fn wind_up(&self, channel: &mut Channel) -> Result<Turn, Failure> {
        if self.twist != Twist::None
            && let Ok(line) = channel.ask(b"", channel.clock() + MOMENT).await
        {
            return Err(Failure::Surplus(line));
        }
        (self.game.score().map(|_| Turn::Last)).ok_or(Failure::OutOfSteps)
    }
}

impl Dialogue for Udacity<'_> {
    async fn turn(
        &mut self,
        channel: &mut Channel,
        (deadline, limit): Due,
    ) -> Result<Turn, Failure> {
        let step = match self.game.sense() {
            _ if !self.ready => None,
            Some(sense) => {
                self.twist.encode(&Request::Sense(sense), &mut self.request);
                Some(sense.step)
            }
            None => return self.wind_up(channel).await,
        };
        let awaited = Awaited { step, limit };
        let line = channel.ask(&self.request, deadline).await;
        let line = line.map_err(|fault| Failure::Process(awaited, fault))?;
        let Some(step) = step else {
            self.name = decode_ready(&line).map_err(|error| Failure::Line(awaited, error, line))?;
            self.ready = true;
            return Ok(Turn::Taken);
        };

        let decoded = decode_reply(&line).map_err(|error| Failure::Line(awaited, error, line))?;
        self.game.play(decoded.reply.action);
        if self.keep_stderr && !self.replies.stderr().is_full() {
            channel.catch_up().await;
            self.replies.push_stderr(&take_heard());
        }
        if !self.replies.push(decoded.reply, self.maze) || decoded.left_out {
            self.lost_remark.get_or_insert(step);
        }
        match self.twist {
            Twist::BreakOff => Err(Failure::OutOfSteps),
            _ => Ok(Turn::Taken),
        }
    }

    async fn dismiss(&self, channel: Channel, failure: Option<&Failure>) -> Remains {
        let outcome = failure.map_or(Outcome::Finished, Failure::outcome);
        let mut farewell = Vec::new();
        if self.twist != Twist::BreakOff {
            let score = self.game.score().map(Score::rounded);
            (self.twist).encode(&Request::End(End { outcome, score }), &mut farewell);
        }
        let grace = match (outcome, self.twist) {
            (Outcome::Finished | Outcome::OutOfSteps, Twist::Hurried | Twist::UnknownFields) => {
                MOMENT
            }
            (Outcome::Finished | Outcome::OutOfSteps, _) => GRACE,
            (Outcome::MemoryLimit, _) => Duration::ZERO,
            _ => GRACE_AFTER_FAILURE,
        };
        channel.finish(&farewell, grace).await
    }

    fn conclude(mut self, failure: Option<&Failure>, stderr: &str, played: &mut Played) {
        self.replies.push_stderr(stderr);
        (played.ready, played.lost_remark) = (self.ready, self.lost_remark);
        let record = &mut played.record;
        if let Some(name) = self.name.filter(|name| !name.trim().is_empty()) {
            record.bot = clip(name.trim(), NAME_CHARS);
        }
        record.play = Play::Udacity(self.replies);
        record.outcome = failure.map_or(Outcome::Finished, Failure::outcome);
    }
}

//! mms's rules, on its own protocol: the bot asks, and the referee answers.

use std::collections::VecDeque;
use std::io::Write;
use std::mem::take;
use std::time::Duration;

use mazeref_maze::Maze;
use mazeref_process::{Exit, Fault, Remains};
use mazeref_protocol::Outcome;
use mazeref_record::Play;
use mazeref_record::mms::Scribe;
use mazeref_rules::mms::{Ending, Line};

use crate::channel::{Channel, take_heard};
use crate::conversation::{Dialogue, Due, Turn};
use crate::failure::{Awaited, Failure};
use crate::play::GRACE_AFTER_FAILURE;
use crate::{Played, Setup};

/// What is kept of one line. A longer one is invalid, unless it is a label.
const MAX_LINE: usize = 4 << 20;
/// A mouse that has not read this much of its replies never will.
const MAX_UNSENT: usize = 16 << 20;
/// The time that each line is charged, about what it takes us. A flood never makes us wait, so by
/// waiting alone it would hardly ever run out of time.
const TOLL: Duration = Duration::from_nanos(100);
/// What a drawing adds to the time for a move: more than any language takes to send it.
const DRAWING_TIME: Duration = Duration::from_micros(50);
const EXCUSED_DRAWINGS: u32 = 5_000_000;

pub(crate) struct Mms<'a> {
    scribe: Scribe<'a>,
    keep_stderr: bool,
    unsent: VecDeque<u8>,
    /// What has come and has not been played.
    heard: Vec<u8>,
    /// So much of that is known to hold no end of a line.
    searched: usize,
    /// The line that is coming has lost some of its bytes.
    is_cut: bool,
    drawings: u32,
}

impl<'a> Mms<'a> {
    pub(crate) fn new(maze: &'a Maze, setup: &Setup) -> Self {
        Self {
            scribe: Scribe::new(maze, setup.limits.max_cost),
            keep_stderr: setup.keep_stderr,
            unsent: VecDeque::new(),
            heard: Vec::new(),
            searched: 0,
            is_cut: false,
            drawings: 0,
        }
    }

    /// Plays the whole lines that have come, until the match is over. Gives how many, and whether
    /// any was a command.
    fn play(&mut self) -> (u32, bool) {
        let (mut start, mut lines, mut has_asked) = (0, 0, false);
        for end in memchr::memchr_iter(b'\n', &self.heard[self.searched..]) {
            let line = &self.heard[start..self.searched + end];
            (start, lines) = (start + line.len() + 1, lines + 1);
            let is_long = take(&mut self.is_cut) || line.len() > MAX_LINE;
            let is_lost = is_long && !line.starts_with(b"setText ");
            match Line::parse(line).filter(|_| !is_lost) {
                Some(Line::Command(command)) => {
                    let reply = self.scribe.answer(command);
                    has_asked = true;
                    if self.unsent.len() < MAX_UNSENT {
                        let _ = writeln!(self.unsent, "{reply}");
                    }
                    if self.scribe.ending().is_some() {
                        break;
                    }
                }
                Some(Line::Drawing(drawing)) => {
                    self.scribe.draw(drawing);
                    self.drawings = self.drawings.saturating_add(1);
                }
                None => self.scribe.pass_over(line),
            }
        }
        self.heard.drain(..start);
        self.is_cut |= self.heard.len() > MAX_LINE;
        self.heard.truncate(MAX_LINE);
        self.searched = self.heard.len();
        (lines, has_asked)
    }

    fn has_begun(&self) -> bool {
        !self.scribe.transcript().commands().is_empty()
    }

    /// `failure` is all that there is to say, unless the mouse has stopped in the goal.
    fn last_turn(&self, failure: Failure) -> Result<Turn, Failure> {
        (self.scribe.stats().best.map(|_| Turn::Last)).ok_or(failure)
    }
}

impl Dialogue for Mms<'_> {
    async fn turn(
        &mut self,
        channel: &mut Channel,
        (deadline, limit): Due,
    ) -> Result<Turn, Failure> {
        let (steps, drawings) = (self.scribe.steps(), self.drawings);
        if self.heard.len() == self.searched
            && let Err(mut fault) = channel
                .trade(&mut self.unsent, &mut self.heard, deadline)
                .await
        {
            if let Fault::Timeout { waiting, .. } = &mut fault {
                *waiting = self.heard[..self.searched].to_vec();
            }
            let step = self.has_begun().then_some(steps as u32 + 1);
            let has_exited = matches!(fault, Fault::Exited(Exit::Status(0)));
            let failure = Failure::Process(Awaited { step, limit }, fault);
            return if has_exited {
                self.last_turn(failure)
            } else {
                Err(failure)
            };
        }

        let (lines, has_asked) = self.play();
        channel.toll += TOLL * lines;
        if self.keep_stderr
            && self.scribe.steps() > steps
            && !self.scribe.transcript().stderr().is_full()
        {
            channel.catch_up_trading(&mut self.heard).await;
            self.scribe.log(steps, &take_heard());
        }
        let excused = self.drawings.min(EXCUSED_DRAWINGS).saturating_sub(drawings);
        match self.scribe.ending() {
            Some(_) => self.last_turn(Failure::OutOfSteps),
            None if has_asked => Ok(Turn::Taken),
            None => Ok(Turn::Excused(DRAWING_TIME * excused)),
        }
    }

    async fn dismiss(&self, channel: Channel, _: Option<&Failure>) -> Remains {
        match channel.is_interrupted {
            true => channel.finish(b"", GRACE_AFTER_FAILURE).await,
            // mms's templates take the end of input for a reply, and spin.
            false => channel.child.kill().await,
        }
    }

    fn conclude(mut self, failure: Option<&Failure>, stderr: &str, played: &mut Played) {
        let ended = match (failure, failure.map(Failure::outcome)) {
            (_, Some(Outcome::MemoryLimit)) => Ending::MemoryLimit,
            (_, Some(Outcome::Timeout)) => Ending::Timeout,
            (
                None
                | Some(Failure::OutOfSteps | Failure::Process(_, Fault::Exited(Exit::Status(0)))),
                _,
            ) => self.scribe.ending().unwrap_or(Ending::Exited),
            _ => Ending::Crashed,
        };
        self.scribe.log(self.scribe.steps(), stderr);
        played.ready = self.has_begun();
        played.record.outcome = ended.outcome(self.scribe.stats().best.is_some());
        played.record.play = Play::Mms(self.scribe.finish(ended));
    }
}

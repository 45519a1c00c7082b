//! A match that, unlike the referee's, can add fields or break off, and keeps how the bot left.

use std::time::Duration;

use mazeref_maze::Maze;
use mazeref_process::{Child, Command, Exit, Fault, SpawnError};
use mazeref_protocol::referee::{DecodeError, End, Request, decode_ready, decode_reply};
use mazeref_protocol::{Outcome, Start};
use mazeref_referee::{GRACE, Setup, Trouble, quote};
use mazeref_rules::{Match, Score, Step};

/// Enough for what a bot is already writing to arrive.
const MOMENT: Duration = Duration::from_millis(30);
const SEED: u32 = 1;

/// One of each kind of value.
const UNKNOWN_FIELDS: &str =
    r#","x_text":"a, b","x_number":7.5,"x_list":[8,9],"x_object":{"x_flag":true,"x_none":null}}"#;

/// The bot under test, and its conditions.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) command: &'a Command,
    pub(crate) setup: &'a Setup,
}

/// How a conversation departs from an ordinary match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Twist {
    None,
    /// The bot gets only a moment to exit, since another match has tried that.
    Hurried,
    /// Each message has more fields. It is hurried too.
    UnknownFields,
    /// Stdin closes after the first step, with no `end`.
    BreakOff,
}

/// What a bot did.
pub(crate) struct Transcript {
    /// Whether the handshake was done.
    pub(crate) ready: bool,
    pub(crate) steps: Vec<Step>,
    pub(crate) finished: bool,
    pub(crate) lapse: Option<Lapse>,
    /// `None` if it had to be killed.
    pub(crate) exit: Option<Exit>,
    stderr: String,
}

/// What cut a conversation short, or spoiled its end.
pub(crate) enum Lapse {
    Launch(SpawnError),
    Fault(Fault),
    Line(DecodeError, String),
    Surplus(String),
}

impl Subject<'_> {
    /// The inner error is the bot's own.
    pub(crate) fn spawn(self) -> Result<Result<Child, SpawnError>, Trouble> {
        match Child::spawn(self.command, &self.setup.options()) {
            Err(error) if error.is_ours() => Err(Trouble::Spawn(error)),
            spawned => Ok(spawned),
        }
    }

    pub(crate) fn start(self, maze: &Maze) -> Request {
        Request::Start(Start::new(maze, self.setup.limits.max_steps, SEED))
    }

    pub(crate) async fn play(self, maze: &Maze, twist: Twist) -> Result<Transcript, Trouble> {
        let mut transcript = Transcript {
            ready: false,
            steps: Vec::new(),
            finished: false,
            lapse: None,
            exit: None,
            stderr: String::new(),
        };
        let mut child = match self.spawn()? {
            Ok(child) => child,
            Err(error) => {
                transcript.lapse = Some(Lapse::Launch(error));
                return Ok(transcript);
            }
        };
        let mut game = Match::new(maze, self.setup.limits.max_steps);
        let start = self.start(maze);
        let conversation = self.converse(&mut child, &start, &mut game, twist, &mut transcript);
        transcript.lapse = match conversation.await {
            Err(Lapse::Fault(Fault::Io(error))) => return Err(Trouble::Pipe(error)),
            result => result.err(),
        };
        transcript.finished = game.outcome() == Some(Outcome::Finished);
        let farewell = game
            .outcome()
            .filter(|_| twist != Twist::BreakOff)
            .map(|outcome| {
                let score = game.score().map(Score::rounded);
                encode(&Request::End(End { outcome, score }), twist)
            });
        let grace = match twist {
            Twist::None | Twist::BreakOff => GRACE,
            Twist::Hurried | Twist::UnknownFields => MOMENT,
        };
        let remains = child.finish(&farewell.unwrap_or_default(), grace).await;
        if remains.peak_memory > self.setup.limits.memory {
            let used = remains.peak_memory;
            transcript.lapse = Some(Lapse::Fault(Fault::Memory { used }));
        }
        (transcript.exit, transcript.stderr) = (remains.exit, remains.stderr_tail);
        Ok(transcript)
    }

    async fn converse(
        self,
        child: &mut Child,
        start: &Request,
        game: &mut Match<'_>,
        twist: Twist,
        transcript: &mut Transcript,
    ) -> Result<(), Lapse> {
        let limits = self.setup.limits;
        let line = child
            .exchange(&encode(start, twist), limits.startup_time)
            .await;
        let line = line.map_err(Lapse::Fault)?;
        decode_ready(&line).map_err(|error| Lapse::Line(error, line))?;
        transcript.ready = true;

        let last_deadline = child.clock() + limits.total_time;
        while let Some(sense) = game.sense() {
            let deadline = last_deadline.min(child.clock() + limits.move_time);
            let line = child
                .exchange(&encode(&Request::Sense(sense), twist), deadline)
                .await;
            let line = line.map_err(Lapse::Fault)?;
            let decoded = decode_reply(&line).map_err(|error| Lapse::Line(error, line))?;
            transcript.steps.extend(game.play(decoded.reply.action));
            if twist == Twist::BreakOff {
                return Ok(());
            }
        }
        let surplus = child.exchange(b"", child.clock() + MOMENT).await;
        surplus.map_or(Ok(()), |line| Err(Lapse::Surplus(line)))
    }
}

pub(crate) fn encode(request: &Request, twist: Twist) -> Vec<u8> {
    let mut line = Vec::new();
    request.encode(&mut line);
    if twist == Twist::UnknownFields {
        line.truncate(line.len() - "}\n".len());
        line.extend(UNKNOWN_FIELDS.bytes().chain([b'\n']));
    }
    line
}

impl Transcript {
    /// The lapse in words, with its evidence.
    pub(crate) fn explain_lapse(&self) -> Option<String> {
        let request = match self.ready {
            true => format!("step {}", self.steps.len() + 1),
            false => "`start`".to_owned(),
        };
        let wrote = |bytes: &[u8]| format!("\n  it wrote: {}", quote(bytes));
        let reply = format!("the bot's reply to {request}");
        let what = match self.lapse.as_ref()? {
            Lapse::Launch(error) => error.to_string(),
            Lapse::Line(error, line) => format!("{reply} {error}{}", wrote(line.as_bytes())),
            Lapse::Surplus(line) => {
                format!(
                    "the bot wrote more replies than there were steps{}",
                    wrote(line.as_bytes())
                )
            }
            Lapse::Fault(Fault::Timeout { waiting, .. }) if !waiting.is_empty() => {
                format!("{reply} has no newline{}", wrote(waiting))
            }
            Lapse::Fault(Fault::Timeout { .. }) => {
                format!("the bot did not answer {request} in time")
            }
            Lapse::Fault(Fault::TooLong { start }) => {
                format!("{reply} is too long{}", wrote(start))
            }
            Lapse::Fault(Fault::NotUtf8 { line }) => format!("{reply} is not UTF-8{}", wrote(line)),
            Lapse::Fault(Fault::Exited(exit)) => {
                format!("the bot {exit} before it answered {request}")
            }
            Lapse::Fault(Fault::ClosedOutput) => {
                format!("the bot closed its stdout before it answered {request}")
            }
            Lapse::Fault(_) => {
                format!("the bot passed its limit on memory, processes or files at {request}")
            }
        };
        Some(self.with_stderr(what))
    }

    /// Adds the last lines of the bot's stderr, if it wrote any.
    pub(crate) fn with_stderr(&self, text: String) -> String {
        mazeref_record::with_stderr(text, &self.stderr)
    }
}

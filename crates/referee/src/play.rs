//! The conversation with the bot.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, io};

use mazeref_maze::Maze;
use mazeref_process::{Child, Exit, Fault, Options, Sandbox, SpawnError};
use mazeref_protocol::referee::{End, MAX_LINE, Request, decode_ready, decode_reply};
use mazeref_protocol::{Outcome, Start};
use mazeref_record::{Limits, Record, Replies};
use mazeref_rules::{Match, Score};
use mazeref_text::clip;

use crate::failure::{Awaited, Failure, TimeLimit};
use crate::{Bot, check_room, hints};

/// The greatest seed: 31 bits, which every language reads exactly.
pub const MAX_SEED: u32 = i32::MAX as u32;

/// How long a bot has to exit after `end`.
pub const GRACE: Duration = Duration::from_secs(1);
/// A bot that has failed needs only the time to finish a message on stderr.
const GRACE_AFTER_FAILURE: Duration = Duration::from_millis(200);
const NAME_CHARS: usize = 64;

/// A maze, and what to call it in results. The name never reaches a bot.
#[derive(Clone, Debug)]
pub struct NamedMaze {
    /// What to call it.
    pub name: String,
    /// The maze.
    pub maze: Maze,
}

/// The conditions that matches are played under.
#[derive(Clone, Default)]
pub struct Setup {
    /// What a bot may spend.
    pub limits: Limits,
    /// Confines the bot.
    pub sandbox: Option<Sandbox>,
    /// Is given the bot's stderr as it arrives.
    pub echo_stderr: Option<fn(&[u8])>,
}

impl Setup {
    /// The part of these conditions that applies to the bot's process.
    pub fn options(&self) -> Options {
        Options {
            memory: self.limits.memory,
            sandbox: self.sandbox.clone(),
            max_line: MAX_LINE,
            echo_stderr: self.echo_stderr,
        }
    }
}

/// A match that was played to an outcome.
#[derive(Debug)]
pub struct Played {
    /// What happened.
    pub record: Record,
    /// The first step whose note or marks were malformed, or did not fit in the record.
    pub lost_remark: Option<u32>,
    /// The bot may have been ended by another's hand.
    pub terminated: bool,
}

/// The referee's own trouble, which must not be scored against the bot.
#[derive(Debug, thiserror::Error)]
pub enum Trouble {
    /// The machine is short of something.
    #[error("the referee could not start a process: {0}")]
    Spawn(SpawnError),
    /// A pipe failed in a way that no bot can cause.
    #[error("the referee could not talk to the bot: {0}")]
    Pipe(io::Error),
    /// A bot failed when there was no room for its temporary files.
    #[error(
        "there is no room in {0}: {1}\n  help: make room there, or set TMPDIR to another folder"
    )]
    Full(PathBuf, io::Error),
}

/// Plays one match in a fresh process. Dropping the future ends the process.
pub async fn play(
    bot: &Bot,
    maze: &NamedMaze,
    seed: u32,
    setup: &Setup,
) -> Result<Played, Trouble> {
    let mut played = Played {
        record: Record {
            maze_name: maze.name.clone(),
            maze: maze.maze.clone(),
            bot: bot.name.clone(),
            seed,
            limits: setup.limits,
            replies: Replies::default(),
            outcome: Outcome::LaunchFailed,
            detail: None,
            stderr: String::new(),
        },
        lost_remark: None,
        terminated: false,
    };
    if let Some(why) = bot.shapes.refusal(&maze.maze) {
        (played.record.outcome, played.record.detail) = (Outcome::Crashed, Some(why));
        return Ok(played);
    }
    let spawned = match &bot.launch {
        Ok(command) => match Child::spawn(command, &setup.options()) {
            Err(error) if error.is_ours() => return Err(Trouble::Spawn(error)),
            spawned => spawned.map_err(|error| error.to_string()),
        },
        Err(why) => Err(why.clone()),
    };
    let mut child = match spawned {
        Ok(child) => child,
        Err(why) => {
            played.record.detail = Some(why);
            return Ok(played);
        }
    };

    let mut game = Match::new(&maze.maze, setup.limits.max_steps);
    let failure = match converse(&mut child, &mut game, &mut played).await {
        Err(Failure::Process(_, Fault::Io(error))) => return Err(Trouble::Pipe(error)),
        result => result.err(),
    };
    let outcome = failure.as_ref().map_or(Outcome::Finished, Failure::outcome);
    let grace = match outcome {
        Outcome::Finished | Outcome::OutOfSteps => GRACE,
        Outcome::MemoryLimit => Duration::ZERO,
        _ => GRACE_AFTER_FAILURE,
    };
    let score = game.score().map(Score::rounded);
    let mut farewell = Vec::new();
    Request::End(End { outcome, score }).encode(&mut farewell);
    let remains = child.finish(&farewell, grace).await;

    // Its own scratch folder has gone by now, so what still fills the disk is another's.
    if !matches!(
        outcome,
        Outcome::Finished | Outcome::OutOfSteps | Outcome::MemoryLimit
    ) {
        let dir = env::temp_dir();
        check_room(&dir).map_err(|error| Trouble::Full(dir, error))?;
    }

    played.terminated = remains.exit.is_some_and(Exit::is_termination);
    let record = &mut played.record;
    record.outcome = Outcome::Finished;
    let overdrawn = (remains.peak_memory > setup.limits.memory).then_some(Failure::PeakMemory);
    if let Some(failure) = overdrawn.or(failure) {
        record.outcome = failure.outcome();
        let mut detail = failure.explain(&setup.limits);
        let confined = setup.sandbox.is_some();
        detail.extend(hints::explain(bot, confined, &remains.stderr_tail));
        record.detail = Some(detail);
        record.stderr = remains.stderr_tail;
    }
    Ok(played)
}

/// Succeeds only if the race reaches the goal.
async fn converse(
    child: &mut Child,
    game: &mut Match<'_>,
    played: &mut Played,
) -> Result<(), Failure> {
    let Played {
        record,
        lost_remark,
        ..
    } = played;
    let limits = record.limits;
    let mut request = Vec::new();

    Request::Start(Start::new(&record.maze, limits.max_steps, record.seed)).encode(&mut request);
    let awaited = Awaited {
        step: None,
        limit: TimeLimit::Startup,
    };
    let line = child.exchange(&request, limits.startup_time).await;
    let line = line.map_err(|fault| Failure::Process(awaited, fault))?;
    let name = decode_ready(&line).map_err(|error| Failure::Line(awaited, error, line))?;
    if let Some(name) = name.filter(|name| !name.trim().is_empty()) {
        record.bot = clip(name.trim(), NAME_CHARS);
    }

    let match_deadline = child.clock().saturating_add(limits.total_time);
    while let Some(sense) = game.sense() {
        Request::Sense(sense).encode(&mut request);
        let (deadline, limit) = (
            child.clock().saturating_add(limits.move_time),
            TimeLimit::Move,
        )
            .min((match_deadline, TimeLimit::Total));
        let awaited = Awaited {
            step: Some(sense.step),
            limit,
        };
        let line = child.exchange(&request, deadline).await;
        let line = line.map_err(|fault| Failure::Process(awaited, fault))?;
        let decoded = decode_reply(&line).map_err(|error| Failure::Line(awaited, error, line))?;
        game.play(decoded.reply.action);
        if !record.replies.push(decoded.reply, &record.maze) || decoded.left_out {
            lost_remark.get_or_insert(sense.step);
        }
    }
    match game.score() {
        Some(_) => Ok(()),
        None => Err(Failure::OutOfSteps {
            reached_goal: game.has_reached_goal(),
            explore_steps: game.explore_steps(),
        }),
    }
}

//! A match, from the bot's launch to its record.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, io};

use mazeref_maze::Maze;
use mazeref_process::{Child, Command, Exit, Fault, Options, Remains, Sandbox, SpawnError};
use mazeref_protocol::Outcome;
use mazeref_protocol::referee::MAX_LINE;
use mazeref_record::{Limits, Play, Record};
use mazeref_rules::Rules;

use crate::channel::{Channel, hear, listening, take_heard};
use crate::conversation::{Dialogue, converse};
use crate::failure::Failure;
use crate::mms::Mms;
use crate::udacity::Udacity;
use crate::{Alias, Bot, Lapse, Twist, advice, check_disk_space, hints};

/// The greatest seed: 31 bits, which every language reads exactly.
pub const MAX_SEED: u32 = i32::MAX as u32;

/// A bot that has failed needs only the time to finish a message on stderr.
pub(crate) const GRACE_AFTER_FAILURE: Duration = Duration::from_millis(200);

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
    /// The rules.
    pub rules: Rules,
    /// What a bot may spend.
    pub limits: Limits,
    /// Confines the bot.
    pub sandbox: Option<Sandbox>,
    /// Is given the bot's stderr as it arrives.
    pub echo_stderr: Option<fn(&[u8])>,
    /// Keeps the bot's stderr in the record, step by step. That makes each step slower.
    pub keep_stderr: bool,
}

impl Setup {
    /// The part of these conditions that applies to the bot's process.
    pub fn options(&self) -> Options {
        Options {
            memory: self.limits.memory,
            sandbox: self.sandbox.clone(),
            // A Udacity robot has its adapter for that.
            writes_at_home: self.rules == Rules::Mms,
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
    /// The first step whose note, marks or belief were malformed, or did not fit in the record.
    pub lost_remark: Option<u32>,
    /// The bot may have been ended by another's hand.
    pub terminated: bool,
    /// It answered `start`, or sent a command.
    pub ready: bool,
    /// What cut the match short or spoiled its end. Running out of steps is no lapse.
    pub lapse: Option<Lapse>,
    /// How its process left, if it had one.
    pub remains: Option<Remains>,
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
    play_twisted(bot, maze, seed, setup, Twist::None).await
}

/// Like [`play`], with a twist.
pub async fn play_twisted(
    bot: &Bot,
    maze: &NamedMaze,
    seed: u32,
    setup: &Setup,
    twist: Twist,
) -> Result<Played, Trouble> {
    let arena = setup.rules.arena(&maze.maze);
    let mut played = Played {
        record: Record {
            maze_name: maze.name.clone(),
            maze: arena.clone(),
            bot: bot.name.clone(),
            seed,
            limits: setup.limits,
            play: Play::new(setup.rules),
            outcome: Outcome::LaunchFailed,
            detail: None,
            stderr: String::new(),
        },
        lost_remark: None,
        terminated: false,
        ready: false,
        lapse: Some(Lapse::Launch),
        remains: None,
    };
    if let Some(why) = bot.refusal(setup.rules) {
        played.record.detail = Some(why);
        return Ok(played);
    }
    if let Some(why) = bot.shapes.refusal(&maze.maze) {
        (played.record.outcome, played.record.detail) = (Outcome::Crashed, Some(why));
        return Ok(played);
    }
    match launch(bot, setup)? {
        Ok(child) => {
            let refereed = async {
                match setup.rules {
                    Rules::Udacity => {
                        let dialogue = Udacity::new(&arena, seed, setup, twist);
                        referee(bot, child, dialogue, &mut played, setup).await
                    }
                    Rules::Mms => {
                        referee(bot, child, Mms::new(&arena, setup), &mut played, setup).await
                    }
                }
            };
            match setup.keep_stderr {
                true => listening(setup.echo_stderr, refereed).await?,
                false => refereed.await?,
            }
        }
        Err(why) => played.record.detail = Some(why),
    }
    Ok(played)
}

/// The inner error is the bot's own.
fn launch(bot: &Bot, setup: &Setup) -> Result<Result<Child, String>, Trouble> {
    let command = match &bot.launch {
        Ok(command) => command,
        Err(why) => return Ok(Err(why.clone())),
    };
    let mut options = setup.options();
    if setup.keep_stderr {
        options.echo_stderr = Some(hear);
    }
    match Child::spawn(command, &options) {
        Err(error) if error.is_ours() => Err(Trouble::Spawn(error)),
        spawned => Ok(spawned.map_err(|error| Alias::apply(&bot.aliases, &error.to_string()))),
    }
}

/// Takes a bot that has started through to its outcome.
async fn referee(
    bot: &Bot,
    child: Child,
    mut dialogue: impl Dialogue,
    played: &mut Played,
    setup: &Setup,
) -> Result<(), Trouble> {
    let mut channel = Channel::new(child);
    let failure = match converse(&mut channel, &mut dialogue, setup.limits).await {
        Err(Failure::Process(_, Fault::Io(error))) => return Err(Trouble::Pipe(error)),
        result => result.err(),
    };
    let outcome = failure.as_ref().map_or(Outcome::Finished, Failure::outcome);
    // Python then says which line it was on. Most other programs would only die before `end`.
    let interrupted = outcome == Outcome::Timeout && bot.launch.as_ref().is_ok_and(is_python);
    if interrupted {
        channel.child.interrupt();
        channel.is_interrupted = true;
    }
    let remains = dialogue.dismiss(channel, failure.as_ref()).await;

    // Its own scratch folder has gone by now, so what still fills the disk is another's.
    if !matches!(
        outcome,
        Outcome::Finished | Outcome::OutOfSteps | Outcome::MemoryLimit
    ) {
        let dir = env::temp_dir();
        check_disk_space(&dir).map_err(|error| Trouble::Full(dir, error))?;
    }

    let overdrawn = (remains.peak_memory > setup.limits.memory).then_some(Failure::PeakMemory);
    let failure = overdrawn.or(failure);
    played.terminated = !interrupted && remains.exit.is_some_and(Exit::is_termination);
    played.lapse = failure.as_ref().and_then(Failure::lapse);
    let last_words = Alias::apply(&bot.aliases, &take_heard());
    dialogue.conclude(failure.as_ref(), &last_words, played);
    if let Some(failure) = failure {
        let record = &mut played.record;
        record.stderr = Alias::apply(&bot.aliases, &remains.stderr_tail);
        let hint = hints::explain(bot, setup.sandbox.is_some(), &remains.stderr_tail);
        record.detail = Some(advice::explain(&failure, record).into_detail(hint));
    }
    played.remains = Some(remains);
    Ok(())
}

fn is_python(command: &Command) -> bool {
    let program = Path::new(&command.program).file_name().unwrap_or_default();
    let program = program.to_string_lossy();
    let mut words = command.args.iter().chain([&command.program]);
    ["python", "pypy"]
        .iter()
        .any(|name| program.starts_with(name))
        || words.any(|word| {
            Path::new(word)
                .extension()
                .is_some_and(|ending| ending == "py")
        })
}

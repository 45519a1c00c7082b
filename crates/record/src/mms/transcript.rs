//! What is kept of all that a mouse wrote, in bounded memory.

use mazeref_maze::Maze;
use mazeref_rules::mms::{Action, Bounds, Command, Drawing, Ending, Match, Reply, Stats};
use mazeref_text::clip;
use serde::{Deserialize, Serialize};

use super::sketch::{Changes, Easel};
use crate::Log;

/// Past this many commands, only those that change something are kept.
const MOST_COMMANDS: usize = 1_000_000;
const FIRST_INVALID: usize = 5;
const INVALID_CHARS: usize = 120;

/// A mouse's side of a match.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transcript {
    pub(super) commands: Vec<Command>,
    pub(super) steps: usize,
    stderr: Log,
    /// Its picture of the maze.
    pub drawings: Changes,
    /// Its lines that meant nothing.
    pub invalid: Invalid,
    /// What there was no room for.
    pub left_out: LeftOut,
    /// What ended the match.
    pub ended: Ending,
}

/// Lines that got no reply and changed nothing. Their texts are a stranger's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Invalid {
    /// How many there were.
    pub count: u64,
    /// The first few that differ.
    pub first: Vec<String>,
    /// The last that was not blank.
    pub last: Option<String>,
    /// No command came after that one.
    pub is_last_word: bool,
}

/// The step from which each thing is not kept. Neither has any effect on the score.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    /// Questions, and actions that changed nothing.
    pub questions: Option<usize>,
    /// Drawings, apart from the picture at the end.
    pub drawings: Option<usize>,
}

impl Transcript {
    /// Its commands, in order. Each action is a step.
    pub fn commands(&self) -> &[Command] {
        &self.commands
    }

    /// What it wrote to stderr between its steps, if that was kept.
    pub fn stderr(&self) -> &Log {
        &self.stderr
    }
}

/// Answers a mouse by the rules, and writes its transcript.
pub struct Scribe<'a> {
    game: Match<'a>,
    bounds: Bounds,
    ending: Option<Ending>,
    easel: Easel<'a>,
    /// It has not moved or turned since its last reset.
    is_reset: bool,
    last_invalid: Vec<u8>,
    transcript: Transcript,
}

impl<'a> Scribe<'a> {
    /// Before the mouse's first line.
    pub fn new(maze: &'a Maze, max_cost: u32) -> Self {
        Self {
            game: Match::new(maze),
            bounds: Bounds::new(max_cost),
            ending: None,
            easel: Easel::new(maze),
            is_reset: false,
            last_invalid: Vec::new(),
            transcript: Transcript::default(),
        }
    }

    /// The match as it stands.
    pub fn game(&self) -> &Match<'a> {
        &self.game
    }

    /// The statistics as they stand.
    pub fn stats(&self) -> &Stats {
        self.game.stats()
    }

    /// All that has been kept so far.
    pub fn transcript(&self) -> &Transcript {
        &self.transcript
    }

    /// The steps so far.
    pub fn steps(&self) -> usize {
        self.transcript.steps
    }

    /// How the rules ended the match, if they have. It then takes no more commands.
    pub fn ending(&self) -> Option<Ending> {
        self.ending
    }

    /// Plays a command.
    pub fn answer(&mut self, command: Command) -> Reply {
        let step = match command {
            Command::Act(action) => Some(self.game.play(action)),
            _ => None,
        };
        self.ending = self.bounds.count(step.as_ref());
        let changed = step.is_some_and(|step| {
            step.is_progress() || (step.action == Action::Reset && !self.is_reset)
        });
        if changed {
            self.is_reset = command == Command::Act(Action::Reset);
        }

        let kept = &mut self.transcript;
        kept.invalid.is_last_word = false;
        if !changed && kept.commands.len() >= MOST_COMMANDS {
            kept.left_out.questions.get_or_insert(kept.steps + 1);
        } else {
            kept.commands.push(command);
            if step.is_some() {
                match kept.drawings.is_full() {
                    true => _ = kept.left_out.drawings.get_or_insert(kept.steps + 1),
                    false => self.easel.keep(kept.steps, &mut kept.drawings),
                }
                kept.steps += 1;
            }
        }
        step.map_or_else(|| self.game.answer(command), |step| step.reply())
    }

    /// Takes a drawing.
    pub fn draw(&mut self, drawing: Drawing) {
        self.easel.draw(drawing);
    }

    /// Takes an invalid line.
    pub fn pass_over(&mut self, line: &[u8]) {
        let invalid = &mut self.transcript.invalid;
        invalid.count += 1;
        let line = &line[..line.len().min(4 * INVALID_CHARS)];
        if line.trim_ascii().is_empty() {
            return;
        }
        invalid.is_last_word = true;
        if line != self.last_invalid {
            line.clone_into(&mut self.last_invalid);
            // A flood of a few lines by turns must stay cheap.
            if invalid.first.len() < FIRST_INVALID && invalid.count <= 1000 {
                let text = shown(line);
                invalid
                    .first
                    .extend((!invalid.first.contains(&text)).then_some(text));
            }
        }
    }

    /// Sets what the mouse wrote to stderr before the step with this index.
    pub fn log(&mut self, index: usize, text: &str) {
        self.transcript.stderr.insert(index, text);
    }

    /// The transcript, with the picture as it was at the end.
    pub fn finish(mut self, ended: Ending) -> Transcript {
        let mut kept = self.transcript;
        self.easel.keep(kept.steps, &mut kept.drawings);
        kept.invalid.last = (!self.last_invalid.is_empty()).then(|| shown(&self.last_invalid));
        kept.ended = ended;
        kept
    }
}

fn shown(line: &[u8]) -> String {
    clip(
        String::from_utf8_lossy(line).trim_end_matches('\r'),
        INVALID_CHARS,
    )
}

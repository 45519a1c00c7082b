//! A record under mms's rules.

mod file;
mod sketch;
mod summary;
mod transcript;

use std::io::{self, Write};

use mazeref_protocol::Outcome;
use mazeref_rules::Rules;
use mazeref_rules::mms::{Command, Match, Step, Tally};

use crate::play::Judge;
use crate::{Totals, Under};
pub(crate) use file::read;
pub use sketch::{Changes, Sketch};
pub use summary::{Run, Summary};
pub use transcript::{Invalid, LeftOut, Scribe, Transcript};

/// A record under mms's rules.
pub type Mms<'a> = Under<'a, Transcript>;

impl<'a> Mms<'a> {
    /// Plays the match again through the rules.
    pub fn steps(self) -> impl Iterator<Item = Step> {
        let mut game = Match::new(&self.record.maze);
        self.play
            .commands
            .iter()
            .filter_map(move |command| match command {
                Command::Act(action) => Some(game.play(*action)),
                _ => None,
            })
    }

    /// The questions before each step, and then those after the last.
    pub fn questions(self) -> impl Iterator<Item = &'a [Command]> {
        (self.play.commands).split(|command| matches!(command, Command::Act(_)))
    }
}

impl<'a> Judge<'a> for Mms<'a> {
    fn totals(&self) -> Totals {
        let Summary { stats, crashes, .. } = self.summary();
        let units = |tally: Tally| (f64::from(tally.cost()) / Rules::Mms.unit()) as u32;
        let race = (stats.best.map(units)).filter(|_| self.outcome == Outcome::Finished);
        Totals {
            score: race.map(|race| Rules::Mms.score(units(stats.total), race)),
            explore: Some(units(stats.total)),
            race,
            fouls: crashes.len() as u32,
        }
    }

    fn step_count(&self) -> usize {
        self.play.steps
    }

    fn lines(&self) -> Box<dyn Iterator<Item = String> + 'a> {
        Box::new(
            (1..)
                .zip(self.steps())
                .map(|(number, step)| format!("{number:>4} {step}")),
        )
    }

    fn write_input(&self, to: &mut dyn Write) -> io::Result<()> {
        let mut game = Match::new(&self.maze);
        for &command in &self.play.commands {
            writeln!(to, "{}", game.answer(command))?;
        }
        match self.play.left_out.questions {
            Some(step) => Err(io::Error::other(format!(
                "from step {step} on, the record had no room for the mouse's questions, so their replies are missing"
            ))),
            None => Ok(()),
        }
    }

    fn write_play(&self, to: &mut dyn Write) -> io::Result<()> {
        file::write(*self, to)
    }
}

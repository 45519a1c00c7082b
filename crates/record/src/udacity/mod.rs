//! A record under Udacity's rules.

mod beliefs;
mod file;
mod input;
mod replies;
mod summary;
mod verify;

use std::io::{self, Write};

use mazeref_rules::{Match, Step};

use crate::play::Judge;
use crate::{Totals, Under};
pub use beliefs::{Beliefs, WrongBelief};
pub(crate) use file::read;
pub use replies::{Remark, Replies};
pub use summary::Summary;

/// A record under Udacity's rules.
pub type Udacity<'a> = Under<'a, Replies>;

impl<'a> Udacity<'a> {
    /// Plays the match again through the rules.
    pub fn steps(self) -> impl Iterator<Item = (Step, Option<&'a Remark>)> {
        let mut game = Match::new(&self.record.maze, self.limits.max_steps);
        let actions = self.play.actions().iter().enumerate();
        actions.map_while(move |(index, &action)| {
            Some((game.play(action)?, self.play.remarks().get(&index)))
        })
    }
}

impl<'a> Judge<'a> for Udacity<'a> {
    fn totals(&self) -> Totals {
        let summary = self.summary();
        Totals {
            score: summary.score,
            explore: summary.explore_steps,
            race: summary.race_steps,
            fouls: summary.foul_count() as u32,
        }
    }

    fn step_count(&self) -> usize {
        self.play.actions().len()
    }

    fn lines(&self) -> Box<dyn Iterator<Item = String> + 'a> {
        Box::new(self.steps().map(|(step, _)| step.to_string()))
    }

    fn write_input(&self, to: &mut dyn Write) -> io::Result<()> {
        let mut line = Vec::new();
        self.input().try_for_each(|request| {
            request.encode(&mut line);
            to.write_all(&line)
        })
    }

    fn write_play(&self, to: &mut dyn Write) -> io::Result<()> {
        file::write(*self, to)
    }
}

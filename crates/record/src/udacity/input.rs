//! What the bot was sent.

use std::iter::once;

use mazeref_protocol::referee::{End, Request};
use mazeref_protocol::{Outcome, Start};
use mazeref_rules::{Match, Score};

use super::Udacity;

impl Udacity<'_> {
    /// The messages that the bot was sent, from `start` to `end`. None, if it never ran.
    pub(super) fn input(&self) -> impl Iterator<Item = Request> {
        let mut game = Match::new(&self.maze, self.limits.max_steps);
        let played = self.play.actions().iter();
        let mut senses: Vec<_> = played
            .map_while(|&action| Some(game.play(action)?.sense))
            .collect();
        senses.extend(game.sense().filter(|_| self.was_ready()));
        let end = End {
            // A peak of memory in a match that was played out comes to light only after `end`.
            outcome: game.outcome().unwrap_or(self.outcome),
            score: game.score().map(Score::rounded),
        };
        let start = Start::new(&self.maze, self.limits.max_steps, self.seed);
        once(Request::Start(start))
            .chain(senses.into_iter().map(Request::Sense))
            .chain([Request::End(end)])
            .filter(|_| self.outcome != Outcome::LaunchFailed)
    }

    /// Whether the bot answered `start`. With no step played, only the failure's words can tell.
    fn was_ready(&self) -> bool {
        let what = self
            .detail
            .as_deref()
            .and_then(|detail| detail.lines().next());
        !self.play.actions().is_empty() || !what.is_some_and(|what| what.contains("`start`"))
    }
}

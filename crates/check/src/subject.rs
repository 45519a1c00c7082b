//! The bot under test, and what it did in a match.

use mazeref_maze::Maze;
use mazeref_referee::{Bot, NamedMaze, Played, Setup, Trouble, Twist, play_twisted};
use mazeref_rules::Step;

pub(crate) const SEED: u32 = 1;

/// The bot under test, and its conditions.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) bot: &'a Bot,
    pub(crate) setup: &'a Setup,
}

impl Subject<'_> {
    pub(crate) async fn play(self, maze: &Maze, twist: Twist) -> Result<Played, Trouble> {
        let (name, maze) = (String::new(), maze.clone());
        play_twisted(self.bot, &NamedMaze { name, maze }, SEED, self.setup, twist).await
    }
}

pub(crate) fn steps(played: &Played) -> impl Iterator<Item = Step> {
    let record = played.record.udacity().into_iter();
    record.flat_map(|record| record.steps().map(|(step, _)| step))
}

/// The referee's words for a failure, less its help: for a check that knows the cause better.
pub(crate) fn failure_without_help(played: &Played) -> Option<String> {
    let failure = played.record.failure()?;
    let lines = failure.lines().filter(|line| !line.starts_with("  help: "));
    Some(lines.collect::<Vec<_>>().join("\n"))
}

/// The same, but only for bad manners.
pub(crate) fn lapse_without_help(played: &Played) -> Option<String> {
    played.lapse.and_then(|_| failure_without_help(played))
}

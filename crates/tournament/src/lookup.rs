//! Finds a match by the names that a user types.

use mazeref_record::Record;
use mazeref_text::nearest;

use crate::{Key, Store, StoreError};

const LIST: &str = "`mazeref standings DIR --csv --matches` lists the matches";

/// Why the names give no record.
#[derive(Debug, thiserror::Error)]
pub enum LookupError {
    /// An entry's name, and the bots that share it.
    #[error("more than one entry is called {0}\n  help: name one of their bots: {1}")]
    Ambiguous(String, String),
    /// "bot" or "maze", what was typed, and what to try.
    #[error("the tournament has no {0} called {1}\n  help: {2}")]
    Unknown(&'static str, String, String),
    /// The bot, the maze and the seed.
    #[error("{0} has not played {1} with seed {2} here\n  help: {LIST}")]
    NotPlayed(String, String, u32),
    /// The tournament cannot be read.
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl Store {
    /// The record of a bot or an entry on a maze, with this seed or else the first.
    pub fn named_record(
        &self,
        bot: &str,
        maze: &str,
        seed: Option<u32>,
    ) -> Result<Record, LookupError> {
        let plan = self.plan();
        let sharing = plan.bots.iter().filter(|it| it.entry == bot);
        let sharing: Vec<_> = sharing.map(|it| &*it.name).collect();
        if sharing.len() > 1 && plan.bot(bot).is_none() {
            return Err(LookupError::Ambiguous(bot.into(), sharing.join(", ")));
        }
        let bots = plan.bots.iter().flat_map(|it| [&*it.name, &*it.entry]);
        let mazes = plan.mazes.iter().map(|it| &*it.name);
        let key = Key {
            bot: plan
                .bot_or_entry(bot)
                .ok_or_else(|| unknown("bot", bot, bots))?,
            maze: plan
                .maze(maze)
                .ok_or_else(|| unknown("maze", maze, mazes))?,
            seed: seed.unwrap_or(plan.terms.seed),
        };
        self.record(key)?
            .ok_or_else(|| LookupError::NotPlayed(bot.into(), maze.into(), key.seed))
    }
}

fn unknown<'a>(
    kind: &'static str,
    typed: &str,
    names: impl Iterator<Item = &'a str>,
) -> LookupError {
    let help = nearest(typed, names).map_or(LIST.into(), |name| format!("did you mean {name}?"));
    LookupError::Unknown(kind, typed.into(), help)
}

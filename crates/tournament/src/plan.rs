//! Which matches a tournament has.

use std::num::NonZeroU32;
use std::sync::OnceLock;

use mazeref_record::Limits;
use mazeref_referee::{Bot, MAX_SEED, NamedMaze, Setup};
use mazeref_rules::{Rules, Score};
use serde::{Deserialize, Serialize};

use crate::Shard;

/// The most matches in one tournament.
pub(crate) const MAX_MATCHES: usize = 10_000_000;

/// The conditions that all of a tournament's matches share.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terms {
    /// The rules.
    #[serde(default)]
    pub rules: Rules,
    /// What a bot may spend on a match.
    pub limits: Limits,
    /// The seed of the first repeat. Each later repeat takes the next.
    pub seed: u32,
    /// How many times each bot plays each maze.
    pub repeats: u32,
    /// Whether the bots are confined.
    pub sandboxed: bool,
    /// What else confined bots may read, as the organiser wrote it.
    pub allow_read: Vec<String>,
    /// The organiser's choice of Python.
    pub python: Option<String>,
    /// The share of the matches to play, if not all.
    pub shard: Option<Shard>,
}

/// One repeat, with the seed 0.
impl From<&Setup> for Terms {
    fn from(setup: &Setup) -> Self {
        Self {
            rules: setup.rules,
            limits: setup.limits,
            repeats: 1,
            sandboxed: setup.sandbox.is_some(),
            ..Self::default()
        }
    }
}

/// A bot, as the store remembers it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// Distinct within the tournament.
    pub name: String,
    /// The name of the folder, archive or file that it came in. Two bots may share one.
    pub entry: String,
    pub(crate) fingerprint: String,
    /// Of all that it could read, if it was confined and the store's version kept that.
    pub(crate) contents: Option<String>,
    /// False if it could not be built.
    pub(crate) launchable: bool,
}

impl Entry {
    /// Its entry, if that is not also its name.
    pub fn other_name(&self) -> Option<&str> {
        (self.entry != self.name).then_some(&self.entry)
    }

    /// Whether it comes with mazeref: the fingerprint of such a bot begins with its name.
    pub(crate) fn is_reference(&self) -> bool {
        let first_word = self.fingerprint.split_once(' ').map(|(word, _)| word);
        first_word == Some(&self.entry) && self.fingerprint != Bot::NOT_FOUND
    }

    /// Whether the matches of one would stand for the other.
    pub fn has_code_of(&self, other: &Self) -> bool {
        let contents = self.contents.as_ref().zip(other.contents.as_ref());
        self.fingerprint == other.fingerprint && contents.is_none_or(|(a, b)| a == b)
    }
}

impl From<&Bot> for Entry {
    fn from(bot: &Bot) -> Self {
        Self {
            name: bot.name.clone(),
            entry: bot.entry.clone(),
            fingerprint: bot.fingerprint.clone(),
            contents: bot.contents.clone(),
            launchable: bot.launch.is_ok(),
        }
    }
}

/// One match of a plan. Keys sort in the order of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The seed that the bot is given.
    pub seed: u32,
    /// An index into [`Plan::mazes`].
    pub maze: usize,
    /// An index into [`Plan::bots`].
    pub bot: usize,
}

/// Every bot on every maze with every seed.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The conditions.
    pub terms: Terms,
    /// Sorted by name, so that nothing depends on the order in which they were given.
    pub bots: Vec<Entry>,
    /// Sorted by name.
    pub mazes: Vec<NamedMaze>,
    optima: OnceLock<Vec<Score>>,
    checksums: OnceLock<Vec<u32>>,
}

impl Plan {
    /// Refuses a plan that is too large, or whose names are not distinct.
    pub fn new(
        terms: Terms,
        mut bots: Vec<Entry>,
        mut mazes: Vec<NamedMaze>,
    ) -> Result<Self, String> {
        bots.sort_by(|a, b| a.name.cmp(&b.name));
        mazes.sort_by(|a, b| a.name.cmp(&b.name));
        if let Some(pair) = bots.windows(2).find(|pair| pair[0].name == pair[1].name) {
            return Err(format!("two bots are called {}", pair[0].name));
        }
        if let Some(pair) = mazes.windows(2).find(|pair| pair[0].name == pair[1].name) {
            return Err(format!("two mazes are called {}", pair[0].name));
        }
        let size = (bots.len() * mazes.len()).saturating_mul(terms.repeats as usize);
        if !(1..=MAX_MATCHES).contains(&size) {
            return Err(format!(
                "a tournament has 1 to {MAX_MATCHES} matches, and this one would have {size}"
            ));
        }
        if terms.seed.saturating_add(terms.repeats - 1) > MAX_SEED {
            return Err(format!("the repeats would take the seed past {MAX_SEED}"));
        }
        Ok(Self {
            terms,
            bots,
            mazes,
            optima: OnceLock::new(),
            checksums: OnceLock::new(),
        })
    }

    /// The index of the bot with this name.
    pub fn bot(&self, name: &str) -> Option<usize> {
        self.bots
            .binary_search_by(|bot| bot.name.as_str().cmp(name))
            .ok()
    }

    /// The bot that a user means: the one with this name, or else the only one with this entry.
    pub fn bot_or_entry(&self, word: &str) -> Option<usize> {
        let mut bots = (0..self.bots.len()).filter(|&bot| self.bots[bot].entry == word);
        let by_entry = bots.next().filter(|_| bots.next().is_none());
        self.bot(word).or(by_entry)
    }

    /// The index of the maze with this name.
    pub fn maze(&self, name: &str) -> Option<usize> {
        self.mazes
            .binary_search_by(|maze| maze.name.as_str().cmp(name))
            .ok()
    }

    /// The score that the maze with this index is measured from. No tournament has a maze whose
    /// goal cannot be reached.
    pub fn optimum(&self, maze: usize) -> Score {
        let optimum = |named: &NamedMaze| self.terms.rules.optimum(&named.maze).unwrap_or_default();
        self.optima
            .get_or_init(|| self.mazes.iter().map(optimum).collect())[maze]
    }

    /// The number of matches, in all shards together.
    pub fn size(&self) -> usize {
        self.bots.len() * self.mazes.len() * self.terms.repeats as usize
    }

    /// The match at this place in the order of play. A tournament that is stopped early has
    /// therefore given its bots the same mazes.
    pub(crate) fn key(&self, place: usize) -> Key {
        let (round, bot) = (place / self.bots.len(), place % self.bots.len());
        let (repeat, maze) = (round / self.mazes.len(), round % self.mazes.len());
        Key {
            seed: self.terms.seed + repeat as u32,
            maze,
            bot,
        }
    }

    /// The reverse of [`key`](Self::key).
    pub(crate) fn place(&self, key: Key) -> usize {
        let repeat = (key.seed - self.terms.seed) as usize;
        (repeat * self.mazes.len() + key.maze) * self.bots.len() + key.bot
    }

    pub(crate) fn owner(&self, key: Key, shards: NonZeroU32) -> Shard {
        let checksums = || {
            self.mazes
                .iter()
                .map(|named| named.maze.checksum())
                .collect()
        };
        let maze = self.checksums.get_or_init(checksums)[key.maze];
        Shard::owner(shards, &self.bots[key.bot].fingerprint, maze, key.seed)
    }

    /// The names of a match's bot and maze.
    pub fn names(&self, key: Key) -> (&str, &str) {
        (&self.bots[key.bot].name, &self.mazes[key.maze].name)
    }
}

//! Why each bot failed, in a line.

use std::collections::{BTreeMap, BTreeSet};

use mazeref_referee::Shapes;
use mazeref_text::{count, printable};
use mazeref_tournament::{MatchResult, Plan, Standings, Store, StoreError};

/// A bot may fail in a new way each time.
const MOST_KINDS: usize = 64;
const MISFITS_NAMED: usize = 5;

/// The failures of a tournament, summed up.
#[derive(Debug, Default)]
pub struct Causes {
    /// For each bot, its causes by their words. Two that differ only in numbers are one.
    kinds: BTreeMap<usize, BTreeMap<String, Cause>>,
    /// The bots and mazes of the matches that could not be played by their nature.
    misfits: BTreeSet<(usize, usize)>,
}

/// One way in which a bot failed.
#[derive(Clone, Debug)]
pub struct Cause {
    /// As in the first such match. Safe for a terminal.
    pub line: String,
    /// How many matches.
    pub matches: u32,
    first: MatchResult,
}

impl Causes {
    /// Reads the failed matches.
    pub fn of(store: &Store) -> Result<Self, StoreError> {
        let mut causes = Self::default();
        store.for_each_result(|result| {
            if let Some(line) = cause_of(store, &result)? {
                causes.add(result, line);
            }
            Ok::<_, StoreError>(())
        })?;
        Ok(causes)
    }

    fn add(&mut self, first: MatchResult, line: String) {
        if line.starts_with(Shapes::MISFIT) {
            self.misfits.insert((first.key.bot, first.key.maze));
            return;
        }
        let kinds = self.kinds.entry(first.key.bot).or_default();
        let words = line.replace(|c: char| c.is_ascii_digit() || c == '-', "");
        if kinds.len() < MOST_KINDS || kinds.contains_key(&words) {
            let matches = 0;
            kinds
                .entry(words)
                .or_insert(Cause {
                    line,
                    matches,
                    first,
                })
                .matches += 1;
        }
    }

    /// Each way in which the bot with this index failed.
    pub fn all(&self, bot: usize) -> impl Iterator<Item = &Cause> {
        self.kinds.get(&bot).into_iter().flat_map(BTreeMap::values)
    }

    /// Of two as common, the one that came first.
    pub fn commonest(&self, bot: usize) -> Option<&Cause> {
        self.all(bot)
            .min_by_key(|cause| (std::cmp::Reverse(cause.matches), cause.first.key))
    }

    pub(crate) fn is_misfit(&self, bot: usize, maze: usize) -> bool {
        self.misfits.contains(&(bot, maze))
    }

    /// A sentence on the mazes that Udacity robots could not play, if there were any.
    pub fn misfits(&self, plan: &Plan) -> Option<String> {
        let mazes: BTreeSet<_> = self.misfits.iter().map(|&(_, maze)| maze).collect();
        let mut named: Vec<_> = (mazes.iter().take(MISFITS_NAMED))
            .filter_map(|&maze| {
                let (name, maze) = (&plan.mazes[maze].name, &plan.mazes[maze].maze);
                Some(format!(
                    "{} ({})",
                    printable(name),
                    Shapes::Udacity.misfit(maze)?
                ))
            })
            .collect();
        named.extend((mazes.len() > MISFITS_NAMED).then(|| "and others".into()));
        (!mazes.is_empty()).then(|| {
            format!(
                "a Udacity robot is told only a maze's size, so it cannot play {} here, and its \
                 matches there count as crashed: {}",
                count(mazes.len(), "maze"),
                named.join(", ")
            )
        })
    }

    /// A line for each bot that failed, in the order of the standings.
    pub fn lines(&self, plan: &Plan, standings: &Standings) -> Vec<String> {
        let line = |row: &mazeref_tournament::Standing| {
            let (name, cause) = (printable(label(plan, row.bot)), self.commonest(row.bot)?);
            Some(format!(
                "{name} ({} of {}): {}",
                cause.matches, row.matches, cause.line
            ))
        };
        standings.rows.iter().filter_map(line).collect()
    }
}

/// The bot's entry, or its name where the entry could mean another bot.
pub(crate) fn label(plan: &Plan, index: usize) -> &str {
    let bot = &plan.bots[index];
    match plan.bot_or_entry(&bot.entry) == Some(index) {
        true => &bot.entry,
        false => &bot.name,
    }
}

pub(crate) fn cause_of(store: &Store, result: &MatchResult) -> Result<Option<String>, StoreError> {
    let failure = store.failure(result)?;
    Ok(failure.map(|failure| mazeref_referee::cause(&failure.detail, &failure.stderr)))
}

//! Matches, in and out of the store.

use mazeref_protocol::Outcome;
use mazeref_record::{Record, Totals};
use mazeref_rules::Score;
use rusqlite::{Row, params};
use serde::Deserialize;
use serde::de::IntoDeserializer;
use serde::de::value::Error as NameError;

use super::{Packed, Problem, Store, StoreError, in_folder};
use crate::Key;

const RESULT: &str = "seed, maze, bot, outcome, explore_steps, race_steps, fouls";

/// The figures of a stored match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatchResult {
    /// Which match it is.
    pub key: Key,
    /// Why it ended.
    pub outcome: Outcome,
    /// Its score, and what that is made of.
    pub totals: Totals,
}

impl MatchResult {
    /// Only a finished match has one.
    pub fn score(&self) -> Option<Score> {
        self.totals.score
    }
}

/// How a stored match failed.
#[derive(Clone, Debug)]
pub struct Failure {
    /// As in its record.
    pub detail: String,
    /// The end of the bot's stderr.
    pub stderr: String,
}

impl Store {
    /// Visits every stored match in the order of their keys, without holding them all.
    pub fn for_each_result<E: From<StoreError>>(
        &self,
        mut visit: impl FnMut(MatchResult) -> Result<(), E>,
    ) -> Result<(), E> {
        let sql = format!("SELECT {RESULT} FROM matches ORDER BY seed, maze, bot");
        let mut query = in_folder(&self.dir, || Ok(self.db.prepare(&sql)?))?;
        let results = in_folder(&self.dir, || {
            Ok(query.query_and_then([], |row| self.result(row))?)
        })?;
        for result in results {
            visit(in_folder(&self.dir, || result)?)?;
        }
        Ok(())
    }

    /// The same results all at once, for a small tournament.
    pub fn results(&self) -> Result<Vec<MatchResult>, StoreError> {
        let mut all = Vec::new();
        self.for_each_result(|result| {
            all.push(result);
            Ok::<_, StoreError>(())
        })?;
        Ok(all)
    }

    /// The whole record of a match, if it has been played.
    pub fn record(&self, key: Key) -> Result<Option<Record>, StoreError> {
        let packed = self.packed(key)?;
        in_folder(&self.dir, || {
            packed.map(|packed| packed.unpack(&self.plan)).transpose()
        })
    }

    /// Why a match failed, if it did, without the cost of its whole record.
    pub fn failure(&self, result: &MatchResult) -> Result<Option<Failure>, StoreError> {
        if result.outcome == Outcome::Finished {
            return Ok(None);
        }
        in_folder(&self.dir, || {
            let mut query = self.db.prepare_cached(
                "SELECT ifnull(detail, ''), stderr
                 FROM matches JOIN records ON record = id WHERE seed = ? AND maze = ? AND bot = ?",
            )?;
            let (bot, maze) = self.plan.names(result.key);
            let mut rows = query.query_map(params![result.key.seed, maze, bot], |row| {
                let (detail, stderr) = row.try_into()?;
                Ok(Failure { detail, stderr })
            })?;
            Ok(rows.next().transpose()?)
        })
    }

    /// The matches that this folder is to hold and does not, in the order of play.
    pub fn missing(&self) -> Result<Vec<Key>, StoreError> {
        let plan = &self.plan;
        let mut stored = vec![false; plan.size()];
        self.for_each_result(|result| {
            stored[plan.place(result.key)] = true;
            Ok::<_, StoreError>(())
        })?;
        let keys = (0..plan.size())
            .filter(|&place| !stored[place])
            .map(|place| plan.key(place));
        let is_ours = |key: &Key| {
            plan.terms
                .shard
                .is_none_or(|shard| plan.owner(*key, shard.of) == shard)
        };
        Ok(keys.filter(is_ours).collect())
    }

    pub(crate) fn packed(&self, key: Key) -> Result<Option<Packed>, StoreError> {
        in_folder(&self.dir, || {
            let mut query = self.db.prepare_cached(&format!(
                "SELECT {RESULT}, detail, stderr, actions, remarks
                 FROM matches JOIN records ON record = id WHERE seed = ? AND maze = ? AND bot = ?"
            ))?;
            let (bot, maze) = self.plan.names(key);
            let mut rows = query.query_and_then(params![key.seed, maze, bot], |row| {
                Ok(Packed {
                    result: self.result(row)?,
                    detail: row.get("detail")?,
                    stderr: row.get("stderr")?,
                    actions: row.get("actions")?,
                    remarks: row.get("remarks")?,
                })
            })?;
            rows.next().transpose()
        })
    }

    /// Stores all of the matches, or none.
    pub(crate) fn insert(&self, matches: &[Packed]) -> Result<(), StoreError> {
        in_folder(&self.dir, || {
            let transaction = self.db.unchecked_transaction()?;
            let mut records = self
                .db
                .prepare_cached("INSERT INTO records VALUES (NULL, ?, ?, ?, ?)")?;
            let mut results = self
                .db
                .prepare_cached("INSERT INTO matches VALUES (?, ?, ?, ?, ?, ?, ?, ?)")?;
            for Packed {
                result,
                detail,
                stderr,
                actions,
                remarks,
            } in matches
            {
                let record = records.insert(params![detail, stderr, actions, remarks])?;
                let (bot, maze) = self.plan.names(result.key);
                results.execute(params![
                    result.key.seed,
                    maze,
                    bot,
                    result.outcome.as_str(),
                    result.totals.explore,
                    result.totals.race,
                    result.totals.fouls,
                    record,
                ])?;
            }
            Ok(transaction.commit()?)
        })
    }

    fn result(&self, row: &Row) -> Result<MatchResult, Problem> {
        let text = |column| Ok::<_, rusqlite::Error>(row.get_ref(column)?.as_str()?);
        let stray = || Problem::Damaged("a match is not of its bots, mazes and seeds".into());
        let (seed, terms) = (row.get(0)?, &self.plan.terms);
        if !(terms.seed..terms.seed + terms.repeats).contains(&seed) {
            return Err(stray());
        }
        let (explore, race): (Option<u32>, Option<u32>) = (row.get(4)?, row.get(5)?);
        let score = explore
            .zip(race)
            .map(|(explore, race)| terms.rules.score(explore, race));
        Ok(MatchResult {
            key: Key {
                seed,
                maze: self.plan.maze(text(1)?).ok_or_else(stray)?,
                bot: self.plan.bot(text(2)?).ok_or_else(stray)?,
            },
            outcome: Outcome::deserialize(text(3)?.into_deserializer())
                .map_err(|error: NameError| Problem::Damaged(error.to_string()))?,
            totals: Totals {
                score,
                explore,
                race,
                fouls: row.get(6)?,
            },
        })
    }
}

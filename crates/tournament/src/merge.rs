//! Joins the folders of a tournament's shards.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mazeref_text::printable;

use crate::changes::Changes;
use crate::{Forget, Plan, Shard, Store, StoreError};

/// Matches to copy in one transaction.
const BATCH: usize = 64;

/// Why shards do not make a whole tournament.
#[derive(Debug, thiserror::Error)]
pub enum MergeError {
    /// A folder cannot be read or written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The folders are not shards of one tournament. Nothing was merged.
    #[error(
        "the folders are not shards of one tournament{0}\n  help: every shard takes the same command but for --shard and --out"
    )]
    Mismatched(String),
    /// The folder to merge into has the matches of other bots, mazes or limits.
    #[error("{} holds another tournament, or an earlier form of this one{}\n  help: merge into a new folder", .0.display(), .1)]
    Occupied(PathBuf, String),
    /// A match was played twice, with different results.
    #[error(
        "{} has another result for {bot} on {maze} with seed {seed} than the one already merged\n  help: give each shard once, and merge into a new folder",
        dir.display()
    )]
    Conflict {
        /// The folder with the second result.
        dir: PathBuf,
        /// The match's bot.
        bot: String,
        /// The match's maze.
        maze: String,
        /// The match's seed.
        seed: u32,
    },
    /// What there is was merged, and it is not everything.
    #[error(
        "the tournament is not whole yet{0}\n  help: the rest is merged; play what is missing, then merge again"
    )]
    Incomplete(String),
}

/// Copies every match of `dirs` into `out`, which may hold some of them already.
///
/// A folder that has no tournament is passed over with a note: its shard may have died at once.
///
/// # Panics
///
/// If `dirs` is empty.
pub fn merge(dirs: &[PathBuf], out: &Path, notes: &mut Vec<String>) -> Result<Store, MergeError> {
    let is_absent = |dir: &PathBuf| Store::open(dir).is_err_and(|error| error.is_absence());
    let (absent, begun): (Vec<_>, Vec<_>) = dirs.iter().cloned().partition(is_absent);
    let dirs = if begun.is_empty() {
        dirs
    } else {
        let note =
            |dir: &PathBuf| format!("passing over {}: it holds no tournament", dir.display());
        notes.extend(absent.iter().map(note));
        &begun
    };
    let (plan, shards) = common_plan(dirs)?;
    let merged =
        Store::enter(out, plan, &Forget::default()).map_err(|error| match error.changes() {
            Some(changes) => MergeError::Occupied(out.into(), changes),
            None => error.into(),
        })?;
    for dir in dirs {
        copy(dir, &merged)?;
    }

    let count = shards.iter().flatten().next().map(|shard| shard.of);
    let mut missing = BTreeMap::<_, usize>::new();
    for key in merged.missing()? {
        *missing
            .entry(count.map(|of| merged.plan().owner(key, of)))
            .or_default() += 1;
    }
    if missing.is_empty() {
        return Ok(merged);
    }
    let lines = missing.into_iter().map(|(shard, matches)| {
        let state = if shards.contains(&shard) {
            "unfinished"
        } else {
            "missing"
        };
        let part = shard.map_or("the tournament".into(), |shard| format!("shard {shard}"));
        format!("\n  {part} is {state} (matches to play: {matches})")
    });
    Err(MergeError::Incomplete(lines.collect()))
}

/// The whole tournament's plan, and each folder's share of it.
fn common_plan(dirs: &[PathBuf]) -> Result<(Plan, Vec<Option<Shard>>), MergeError> {
    let read = |dir| {
        let mut plan = Store::open(dir)?.plan().clone();
        Ok::<_, StoreError>((plan.terms.shard.take(), plan))
    };
    let (first_shard, mut first) = read(&dirs[0])?;
    let (mut shards, mut mismatches) = (vec![first_shard], String::new());
    for dir in &dirs[1..] {
        let (shard, plan) = read(dir)?;
        // One way round finds what is gone or altered, and the other what is extra.
        for (old, new, dirs) in [
            (&first, &plan, [&dirs[0], dir]),
            (&plan, &first, [dir, &dirs[0]]),
        ] {
            let changes = Changes::between(old, new, &Forget::default());
            if !changes.is_empty() {
                let ([old, new], facts) = (dirs.map(|dir| dir.display()), changes.facts());
                mismatches += &format!("\n  from {old} to {new}:{}", facts.replace('\n', "\n  "));
                break;
            }
        }
        // A shard of version 1 knows neither entries nor contents.
        for (bot, other) in first.bots.iter_mut().zip(plan.bots) {
            if bot.other_name().is_none() && bot.contents.is_none() && bot.name == other.name {
                (bot.entry, bot.contents) = (other.entry, other.contents);
            }
        }
        if let (Some(shard), Some(other)) = (shard, shards.iter().flatten().next())
            && shard.of != other.of
        {
            mismatches += &format!(
                "\n  {} is shard {shard}, and another is {other}",
                dir.display()
            );
        }
        shards.push(shard);
    }
    if mismatches.is_empty() {
        Ok((first, shards))
    } else {
        Err(MergeError::Mismatched(mismatches))
    }
}

fn copy(dir: &Path, merged: &Store) -> Result<(), MergeError> {
    let shard = Store::open(dir)?;
    let mut batch = Vec::new();
    shard.for_each_result(|result| {
        match merged.packed(result.key)? {
            None => batch.extend(shard.packed(result.key)?),
            Some(earlier) if earlier.result == result => {}
            Some(_) => {
                let (bot, maze) = shard.plan().names(result.key);
                let (dir, bot, maze, seed) =
                    (dir.into(), printable(bot), printable(maze), result.key.seed);
                return Err(MergeError::Conflict {
                    dir,
                    bot,
                    maze,
                    seed,
                });
            }
        }
        if batch.len() == BATCH {
            merged.insert(&std::mem::take(&mut batch))?;
        }
        Ok(())
    })?;
    Ok(merged.insert(&batch)?)
}

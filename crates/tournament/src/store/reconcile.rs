//! Which stored matches still stand when a tournament is run again.

use mazeref_referee::{Bot, NamedMaze};
use rusqlite::Connection;

use super::Problem;
use crate::changes::Changes;
use crate::{Entry, Forget, Plan};

/// Leaves only matches that belong to the `new` plan, or refuses it.
pub(super) fn reconcile(
    db: &Connection,
    old: Plan,
    new: &Plan,
    forget: &Forget,
) -> Result<(), Problem> {
    // A version 1 store has no entries, but today's plan has.
    let name_of = |word: &String| {
        let in_old = old.bot_or_entry(word).map(|bot| &old.bots[bot].name);
        let in_new = new.bot_or_entry(word).map(|bot| &new.bots[bot].name);
        in_old.or(in_new).unwrap_or(word).clone()
    };
    let forget = &Forget {
        bots: forget.bots.iter().map(name_of).collect(),
        ..forget.clone()
    };
    let old = follow_renames(db, old, new, forget)?;
    if let Some(name) = forget.bots.iter().find(|name| old.bot(name).is_none()) {
        return Err(Problem::NothingToForget("bot", name.clone()));
    }
    if let Some(name) = forget.mazes.iter().find(|name| old.maze(name).is_none()) {
        return Err(Problem::NothingToForget("maze", name.clone()));
    }
    let changes = Changes::between(&old, new, forget);
    if !changes.is_empty() {
        return Err(Problem::Changed(changes));
    }

    for name in &forget.bots {
        delete(db, "bot = ?", name)?;
    }
    for name in &forget.mazes {
        delete(db, "maze = ?", name)?;
    }
    for outcome in &forget.outcomes {
        delete(db, "outcome = ?", outcome.as_str())?;
    }
    if forget.failed_launches {
        let mut query =
            db.prepare("SELECT DISTINCT bot FROM matches WHERE outcome = 'launch_failed'")?;
        let names = query.query_map([], |row| row.get(0))?;
        for name in names.collect::<Result<Vec<String>, _>>()? {
            if new.bot(&name).is_some_and(|bot| new.bots[bot].launchable) {
                delete(db, "bot = ? AND outcome = 'launch_failed'", &name)?;
            }
        }
    }
    Ok(())
}

fn delete(db: &Connection, condition: &str, name: &str) -> Result<(), Problem> {
    let matches = format!("FROM matches WHERE {condition}");
    db.execute(
        &format!("DELETE FROM records WHERE id IN (SELECT record {matches})"),
        [name],
    )?;
    db.execute(&format!("DELETE {matches}"), [name])?;
    Ok(())
}

/// The same code or walls under a new name keep their matches. Names change when a file is
/// renamed, and when a namesake is added.
fn follow_renames(
    db: &Connection,
    old: Plan,
    new: &Plan,
    forget: &Forget,
) -> Result<Plan, Problem> {
    let (mut bots, mut mazes) = (old.bots, old.mazes);
    follow(db, &mut bots, &new.bots, &forget.bots)?;
    follow(db, &mut mazes, &new.mazes, &forget.mazes)?;
    Plan::new(old.terms, bots, mazes).map_err(Problem::Damaged)
}

/// What a match is keyed on.
trait Named {
    const COLUMN: &str;
    fn name(&self) -> &String;
    fn rename(&mut self, name: String);
    fn is_same(&self, other: &Self) -> bool;
}

fn follow<T: Named>(
    db: &Connection,
    old: &mut [T],
    new: &[T],
    forgotten: &[String],
) -> Result<(), Problem> {
    let has = |list: &[T], item: &T| list.binary_search_by_key(&item.name(), T::name).is_ok();
    let mut added: Vec<_> = new.iter().filter(|item| !has(old, item)).collect();
    let is_gone = |item: &&mut T| !has(new, item) && !forgotten.contains(item.name());
    for item in old.iter_mut().filter(is_gone) {
        if let Some(index) = added.iter().position(|new| new.is_same(item)) {
            let (column, name) = (T::COLUMN, added.remove(index).name());
            let sql = format!("UPDATE matches SET {column} = ? WHERE {column} = ?");
            db.execute(&sql, [name, item.name()])?;
            item.rename(name.clone());
        }
    }
    Ok(())
}

impl Named for Entry {
    const COLUMN: &str = "bot";

    fn name(&self) -> &String {
        &self.name
    }

    fn rename(&mut self, name: String) {
        self.name = name;
    }

    fn is_same(&self, other: &Self) -> bool {
        // The bot.toml that mends an entry may also name its bot.
        self.has_code_of(other)
            || (other.fingerprint == Bot::NOT_FOUND && self.entry == other.entry)
    }
}

impl Named for NamedMaze {
    const COLUMN: &str = "maze";

    fn name(&self) -> &String {
        &self.name
    }

    fn rename(&mut self, name: String) {
        self.name = name;
    }

    fn is_same(&self, other: &Self) -> bool {
        self.maze == other.maze
    }
}

//! Which stored matches still stand when a tournament is run again.

use rusqlite::Connection;

use super::Problem;
use crate::changes::Changes;
use crate::{Forget, Plan};

/// Leaves only matches that belong to the `new` plan, or refuses it.
pub(super) fn reconcile(
    db: &Connection,
    old: Plan,
    new: &Plan,
    forget: &Forget,
) -> Result<(), Problem> {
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
    let rename = |column: &str, name: &mut String, to: &str| {
        db.execute(
            &format!("UPDATE matches SET {column} = ? WHERE {column} = ?"),
            [to, name],
        )?;
        *name = to.into();
        Ok::<_, Problem>(())
    };
    let (mut bots, mut mazes) = (old.bots.clone(), old.mazes.clone());

    let mut added: Vec<_> = new
        .bots
        .iter()
        .filter(|bot| old.bot(&bot.name).is_none())
        .collect();
    let is_gone = |name| new.bot(name).is_none() && !forget.bots.iter().any(|other| other == name);
    for (bot, _) in bots
        .iter_mut()
        .zip(&old.bots)
        .filter(|(_, bot)| is_gone(&bot.name))
    {
        if let Some(index) = added
            .iter()
            .position(|new| new.fingerprint == bot.fingerprint)
        {
            rename("bot", &mut bot.name, &added.remove(index).name)?;
        }
    }
    let mut added: Vec<_> = new
        .mazes
        .iter()
        .filter(|maze| old.maze(&maze.name).is_none())
        .collect();
    let is_gone =
        |name| new.maze(name).is_none() && !forget.mazes.iter().any(|other| other == name);
    for (maze, _) in mazes
        .iter_mut()
        .zip(&old.mazes)
        .filter(|(_, maze)| is_gone(&maze.name))
    {
        if let Some(index) = added.iter().position(|new| new.maze == maze.maze) {
            rename("maze", &mut maze.name, &added.remove(index).name)?;
        }
    }
    Plan::new(old.terms, bots, mazes).map_err(Problem::Damaged)
}

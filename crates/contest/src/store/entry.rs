//! The plan, in and out of the store.

use mazeref_maze::Maze;
use mazeref_record::StoredMaze;
use mazeref_referee::NamedMaze;
use rusqlite::{Connection, params};

use super::{Problem, VERSION};
use crate::{Changes, Entry, Forget, Plan};

/// Gives `None` for a file that nothing has been written to yet.
pub(super) fn read_plan(db: &Connection) -> Result<Option<Plan>, Problem> {
    match db.pragma_query_value(None, "user_version", |row| row.get(0))? {
        0 => return Ok(None),
        VERSION => {}
        newer => return Err(Problem::Newer(newer)),
    }
    let terms: String = db.query_row("SELECT json FROM terms", [], |row| row.get(0))?;

    let mut query = db.prepare("SELECT name, fingerprint, launchable FROM bots")?;
    let bots = query.query_map([], |row| {
        Ok(Entry {
            name: row.get(0)?,
            fingerprint: row.get(1)?,
            launchable: row.get(2)?,
        })
    })?;
    let bots = bots.collect::<Result<_, _>>()?;

    let mut query = db.prepare("SELECT name, json FROM mazes")?;
    let mazes = query.query_and_then([], |row| {
        let stored: StoredMaze = serde_json::from_str(&row.get::<_, String>(1)?)?;
        let maze = Maze::try_from(stored).map_err(Problem::Damaged)?;
        Ok(NamedMaze {
            name: row.get(0)?,
            maze,
        })
    })?;
    let mazes = mazes.collect::<Result<_, Problem>>()?;

    let plan = Plan::new(serde_json::from_str(&terms)?, bots, mazes);
    plan.map(Some).map_err(Problem::Damaged)
}

/// Replaces the stored plan, if that keeps the stored matches fair.
pub(super) fn write_plan(db: &Connection, plan: &Plan, forget: &Forget) -> Result<(), Problem> {
    match read_plan(db)? {
        Some(old) => {
            let old = follow_renames(db, old, plan, forget)?;
            clear_for(db, &old, plan, forget)?;
        }
        None => {
            db.execute_batch(include_str!("schema.sql"))?;
            db.pragma_update(None, "user_version", VERSION)?;
        }
    }
    db.execute(
        "INSERT INTO terms VALUES (?)",
        [serde_json::to_string(&plan.terms)?],
    )?;
    let mut insert = db.prepare("INSERT INTO bots VALUES (?, ?, ?)")?;
    for bot in &plan.bots {
        insert.execute(params![bot.name, bot.fingerprint, bot.launchable])?;
    }
    let mut insert = db.prepare("INSERT INTO mazes VALUES (?, ?)")?;
    for NamedMaze { name, maze } in &plan.mazes {
        insert.execute([name, &serde_json::to_string(&StoredMaze::from(maze))?])?;
    }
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

fn clear_for(db: &Connection, old: &Plan, new: &Plan, forget: &Forget) -> Result<(), Problem> {
    if let Some(name) = forget.bots.iter().find(|name| old.bot(name).is_none()) {
        return Err(Problem::NothingToForget("bot", name.clone()));
    }
    if let Some(name) = forget.mazes.iter().find(|name| old.maze(name).is_none()) {
        return Err(Problem::NothingToForget("maze", name.clone()));
    }
    let changes = Changes::between(old, new, forget);
    if !changes.is_empty() {
        return Err(Problem::Changed(changes));
    }

    // The same code builds now, so the fault was the machine's, such as a missing compiler.
    let builds_now = |bot: &&Entry| {
        new.bot(&bot.name)
            .is_some_and(|now| new.bots[now].launchable)
    };
    let mended = old
        .bots
        .iter()
        .filter(|bot| !bot.launchable)
        .filter(builds_now);
    let bots = forget.bots.iter().chain(mended.map(|bot| &bot.name));
    let mazes = forget.mazes.iter().map(|name| ("maze", name));
    for (column, name) in bots.map(|name| ("bot", name)).chain(mazes) {
        let matches = format!("FROM matches WHERE {column} = ?");
        db.execute(
            &format!("DELETE FROM replays WHERE id IN (SELECT replay {matches})"),
            [name],
        )?;
        db.execute(&format!("DELETE {matches}"), [name])?;
    }
    Ok(db.execute_batch("DELETE FROM terms; DELETE FROM bots; DELETE FROM mazes;")?)
}

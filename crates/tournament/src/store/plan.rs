//! The plan, in and out of the store.

use mazeref_maze::Maze;
use mazeref_record::StoredMaze;
use mazeref_referee::NamedMaze;
use rusqlite::{Connection, params};

use super::reconcile::reconcile;
use super::{Problem, VERSION};
use crate::{Entry, Forget, Plan};

fn version(db: &Connection) -> rusqlite::Result<u32> {
    db.pragma_query_value(None, "user_version", |row| row.get(0))
}

/// Gives `None` for a file that nothing has been written to yet.
pub(super) fn read_plan(db: &Connection) -> Result<Option<Plan>, Problem> {
    let columns = match version(db)? {
        0 => return Ok(None),
        1 => "name, fingerprint, launchable, name, NULL",
        VERSION => "name, fingerprint, launchable, entry, contents",
        newer => return Err(Problem::Newer(newer)),
    };
    let terms: String = db.query_row("SELECT json FROM terms", [], |row| row.get(0))?;

    let mut query = db.prepare(&format!("SELECT {columns} FROM bots"))?;
    let bots = query.query_map([], |row| {
        Ok(Entry {
            name: row.get(0)?,
            fingerprint: row.get(1)?,
            launchable: row.get(2)?,
            entry: row.get(3)?,
            contents: row.get(4)?,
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
            reconcile(db, old, plan, forget)?;
            db.execute_batch("DELETE FROM terms; DELETE FROM bots; DELETE FROM mazes;")?;
            if version(db)? == 1 {
                db.execute_batch(include_str!("upgrade-1.sql"))?;
            }
        }
        None => {
            db.execute_batch(include_str!("schema.sql"))?;
        }
    }
    db.pragma_update(None, "user_version", VERSION)?;
    db.execute(
        "INSERT INTO terms VALUES (?)",
        [serde_json::to_string(&plan.terms)?],
    )?;
    let mut insert = db.prepare("INSERT INTO bots VALUES (?, ?, ?, ?, ?)")?;
    for bot in &plan.bots {
        insert.execute(params![
            bot.name,
            bot.fingerprint,
            bot.launchable,
            bot.entry,
            bot.contents
        ])?;
    }
    let mut insert = db.prepare("INSERT INTO mazes VALUES (?, ?)")?;
    for NamedMaze { name, maze } in &plan.mazes {
        insert.execute([name, &serde_json::to_string(&StoredMaze::from(maze))?])?;
    }
    Ok(())
}

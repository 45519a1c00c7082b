//! `contest.sqlite`: who has joined, what they sent, and how far the contest has come. Whatever it
//! has committed survives a power cut.

mod entrants;
mod submissions;

use std::path::Path;

use jiff::Timestamp;
use rusqlite::{Connection, Result};

use crate::Trouble;
pub(crate) use entrants::Entrant;
pub(crate) use submissions::Ticket;

const VERSION: u32 = 1;

pub(crate) struct Ledger(Connection);

impl Ledger {
    pub(crate) fn open(path: &Path) -> Result<Self, Trouble> {
        // SQLite would take a relative path that begins with `file:` for a URI.
        let db = Connection::open(std::path::absolute(path)?)?;
        // Being its only user, we need no shared index, which a full disk would refuse.
        db.execute_batch("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;")?;
        match db.pragma_query_value(None, "user_version", |row| row.get(0))? {
            0 => db.execute_batch(&format!(
                "BEGIN; {} PRAGMA user_version = {VERSION}; COMMIT;",
                include_str!("schema.sql")
            ))?,
            VERSION => {}
            newer => {
                let what = format!("{} is a version {newer} contest", path.display());
                return Err(Trouble::setup(what, "serve it with a newer mazeref"));
            }
        }
        Ok(Self(db))
    }

    /// Keeps all that `work` does, or none of it.
    pub(crate) fn atomically<T, E: From<rusqlite::Error>>(
        &self,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let transaction = self.0.unchecked_transaction()?;
        let done = work()?;
        transaction.commit()?;
        Ok(done)
    }

    /// When the organiser closed the contest, and whether the final is published.
    pub(crate) fn progress(&self) -> Result<(Option<Timestamp>, bool)> {
        let mut query = self
            .0
            .prepare_cached("SELECT closed, published FROM contest")?;
        query.query_row([], |row| {
            Ok((row.get::<_, Option<i64>>(0)?.map(time), row.get(1)?))
        })
    }

    pub(crate) fn close(&self, at: Timestamp) -> Result<()> {
        let sql = "UPDATE contest SET closed = ? WHERE closed IS NULL";
        self.0.execute(sql, [at.as_millisecond()]).map(drop)
    }

    pub(crate) fn publish(&self) -> Result<()> {
        self.0
            .execute("UPDATE contest SET published = 1", [])
            .map(drop)
    }

    pub(crate) fn conditions(&self) -> Result<Option<String>> {
        self.0
            .query_row("SELECT conditions FROM contest", [], |row| row.get(0))
    }

    pub(crate) fn set_conditions(&self, digest: &str) -> Result<()> {
        self.0
            .execute("UPDATE contest SET conditions = ?", [digest])
            .map(drop)
    }

    pub(crate) fn finalists(&self) -> Result<Option<String>> {
        self.0
            .query_row("SELECT finalists FROM contest", [], |row| row.get(0))
    }

    pub(crate) fn set_finalists(&self, list: &str) -> Result<()> {
        self.0
            .execute("UPDATE contest SET finalists = ?", [list])
            .map(drop)
    }
}

fn time(milliseconds: i64) -> Timestamp {
    Timestamp::from_millisecond(milliseconds).unwrap_or_default()
}

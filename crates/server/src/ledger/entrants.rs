//! The ledger's entrants.

use rusqlite::{OptionalExtension, Result, Row, params};
use serde::Serialize;
use utoipa::ToSchema;

use super::Ledger;
use crate::name::Name;
use crate::token::Hashed;

const SELECT: &str = "SELECT id, name, label, chosen, counted,
    (SELECT count(*) FROM submissions WHERE entrant = field.id) FROM field";

/// Someone who has joined, and has not been removed.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(crate) struct Entrant {
    pub(crate) id: i64,
    pub(crate) name: String,
    /// The rest of their row of the roster, such as a student number.
    pub(crate) label: String,
    /// The submission that they chose, if they did.
    pub(crate) chosen: Option<i64>,
    /// The one that counts: that one, or else the latest that started, or else the latest.
    pub(crate) counted: Option<i64>,
    /// How many they have sent.
    pub(crate) submissions: u32,
}

fn entrant(row: &Row<'_>) -> Result<Entrant> {
    let (id, name, label, chosen, counted, submissions) = row.try_into()?;
    Ok(Entrant {
        id,
        name,
        label,
        chosen,
        counted,
        submissions,
    })
}

impl Ledger {
    pub(crate) fn entrants(&self) -> Result<Vec<Entrant>> {
        let mut query = self
            .0
            .prepare_cached(&format!("{SELECT} ORDER BY name COLLATE NOCASE"))?;
        query.query_map([], entrant)?.collect()
    }

    pub(crate) fn count_entrants(&self) -> Result<u32> {
        self.0
            .query_row("SELECT count(*) FROM field", [], |row| row.get(0))
    }

    pub(crate) fn holder(&self, token: Hashed) -> Result<Option<Entrant>> {
        let sql = format!("{SELECT} WHERE id = (SELECT id FROM entrants WHERE token = ?)");
        self.0
            .prepare_cached(&sql)?
            .query_row([token.0], entrant)
            .optional()
    }

    /// The label of whoever has this name.
    pub(crate) fn label_of(&self, name: &Name) -> Result<Option<String>> {
        let sql = "SELECT label FROM entrants WHERE folded = ? AND token IS NOT NULL";
        self.0
            .prepare_cached(sql)?
            .query_row([name.folded()], |row| row.get(0))
            .optional()
    }

    pub(crate) fn add_entrant(&self, name: &Name, label: &str, token: Hashed) -> Result<i64> {
        let sql = "INSERT INTO entrants (name, folded, label, token) VALUES (?, ?, ?, ?)";
        self.0
            .prepare_cached(sql)?
            .insert(params![name.as_str(), name.folded(), label, token.0])
    }

    /// With no token they are removed, though what they sent is kept. Gives their name and label.
    pub(crate) fn set_token(
        &self,
        id: i64,
        token: Option<Hashed>,
    ) -> Result<Option<(String, String)>> {
        let sql = "SELECT name, label FROM field WHERE id = ?";
        let found = self
            .0
            .query_row(sql, [id], |row| row.try_into())
            .optional()?;
        let sql = "UPDATE entrants SET token = ? WHERE id = ? AND token IS NOT NULL";
        self.0.execute(sql, params![token.map(|it| it.0), id])?;
        Ok(found)
    }

    pub(crate) fn choose(&self, entrant: i64, submission: Option<i64>) -> Result<()> {
        let sql = "UPDATE entrants SET chosen = ? WHERE id = ?";
        self.0.execute(sql, params![submission, entrant]).map(drop)
    }
}

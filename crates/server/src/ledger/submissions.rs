//! The ledger's submissions. Those of an entrant who was removed are out of sight.

use jiff::Timestamp;
use rusqlite::types::Type;
use rusqlite::{Error, OptionalExtension, Params, Result, Row, params};
use serde::de::DeserializeOwned;

use super::{Ledger, time};
use crate::{Results, State, Submission, Summary, name};

const FROM: &str = "FROM submissions AS it JOIN field ON field.id = entrant";

/// What it takes to find a submission's files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ticket {
    pub(crate) id: i64,
    pub(crate) round: u32,
    pub(crate) entrant: i64,
    /// The entrant's.
    pub(crate) name: String,
    pub(crate) file: String,
    pub(crate) is_judged: bool,
}

impl Ticket {
    /// The entrant's folder.
    pub(crate) fn folder(&self) -> String {
        name::folder(&self.name, self.entrant)
    }
}

impl Ledger {
    fn tickets(&self, condition: &str, values: impl Params) -> Result<Vec<Ticket>> {
        let sql = format!(
            "SELECT it.id, round, entrant, name, file, started IS NOT NULL {FROM} WHERE {condition}"
        );
        let ticket = |row: &Row<'_>| {
            let (id, round, entrant, name, file, is_judged) = row.try_into()?;
            Ok(Ticket {
                id,
                round,
                entrant,
                name,
                file,
                is_judged,
            })
        };
        self.0
            .prepare_cached(&sql)?
            .query_map(values, ticket)?
            .collect()
    }

    pub(crate) fn ticket(&self, id: i64) -> Result<Option<Ticket>> {
        Ok(self.tickets("it.id = ?", [id])?.pop())
    }

    /// The oldest first.
    pub(crate) fn unjudged(&self) -> Result<Vec<Ticket>> {
        self.tickets("started IS NULL ORDER BY it.id", [])
    }

    /// For each entrant, the one that counts.
    pub(crate) fn counted(&self) -> Result<Vec<Ticket>> {
        self.tickets("it.id = counted AND started IS NOT NULL ORDER BY it.id", [])
    }

    /// Its author's last one before it that started.
    pub(crate) fn previous(&self, ticket: &Ticket) -> Result<Option<Ticket>> {
        let condition = "entrant = ? AND it.id < ? AND started = 1 ORDER BY it.id DESC LIMIT 1";
        Ok(self.tickets(condition, [ticket.entrant, ticket.id])?.pop())
    }

    /// The newest first, without their results.
    pub(crate) fn submissions(
        &self,
        entrant: Option<i64>,
        before: i64,
        most: u32,
    ) -> Result<Vec<Submission>> {
        let mut query = self.0.prepare_cached(&format!(
            "SELECT it.id, name, file, arrived, it.id IS counted, summary {FROM}
             WHERE it.id < ?1 AND (?2 IS NULL OR entrant = ?2) ORDER BY it.id DESC LIMIT ?3"
        ))?;
        let submission = |row: &Row<'_>| {
            let summary: Option<Summary> = json(row, 5)?;
            Ok(Submission {
                id: row.get(0)?,
                entrant: row.get(1)?,
                file: row.get(2)?,
                arrived: time(row.get(3)?).to_string(),
                state: if summary.is_some() {
                    State::Done
                } else {
                    State::Queued
                },
                counts: row.get(4)?,
                summary,
                results: None,
            })
        };
        query
            .query_map(params![before, entrant, most], submission)?
            .collect()
    }

    pub(crate) fn results(&self, id: i64) -> Result<Option<Results>> {
        self.0.query_row(
            "SELECT results FROM submissions WHERE id = ?",
            [id],
            |row| json(row, 0),
        )
    }

    /// When the entrant's `nth` last submission arrived, counting from 1.
    pub(crate) fn arrival(&self, entrant: i64, nth: u32) -> Result<Option<Timestamp>> {
        let sql =
            "SELECT arrived FROM submissions WHERE entrant = ? ORDER BY id DESC LIMIT 1 OFFSET ?";
        self.0
            .query_row(sql, params![entrant, nth - 1], |row| row.get(0).map(time))
            .optional()
    }

    /// What the entrant's uploads and their results take on the disk.
    pub(crate) fn bytes(&self, entrant: i64) -> Result<u64> {
        let sql =
            "SELECT total(upload_bytes) + total(result_bytes) FROM submissions WHERE entrant = ?";
        self.0
            .query_row(sql, [entrant], |row| Ok(row.get::<_, f64>(0)? as u64))
    }

    pub(crate) fn add_submission(
        &self,
        entrant: i64,
        arrived: Timestamp,
        file: &str,
        bytes: u64,
    ) -> Result<i64> {
        let sql =
            "INSERT INTO submissions (entrant, arrived, file, upload_bytes) VALUES (?, ?, ?, ?)";
        self.0.prepare_cached(sql)?.insert(params![
            entrant,
            arrived.as_millisecond(),
            file,
            bytes as i64
        ])
    }

    pub(crate) fn set_judged(
        &self,
        id: i64,
        summary: &Summary,
        results: &Results,
        bytes: u64,
    ) -> Result<()> {
        let texts = [
            serde_json::to_string(summary),
            serde_json::to_string(results),
        ];
        let [short, long] = texts.map(|text| text.expect("it is plain data"));
        let sql = "UPDATE submissions SET started = ?, result_bytes = ?, summary = ?, results = ? WHERE id = ?";
        let bytes = (bytes + long.len() as u64) as i64;
        self.0
            .execute(sql, params![summary.started, bytes, short, long, id])
            .map(drop)
    }

    /// Sends one submission back to the queue, or all of them. Gives how many.
    pub(crate) fn requeue(&self, id: Option<i64>) -> Result<usize> {
        let sql = "UPDATE submissions
            SET round = round + 1, started = NULL, result_bytes = NULL, summary = NULL, results = NULL
            WHERE ?1 IS NULL OR id = ?1";
        self.0.execute(sql, [id])
    }
}

fn json<T: DeserializeOwned>(row: &Row<'_>, column: usize) -> Result<Option<T>> {
    let text: Option<String> = row.get(column)?;
    let value = text.map(|text| serde_json::from_str(&text)).transpose();
    value.map_err(|error| Error::FromSqlConversionFailure(column, Type::Text, error.into()))
}

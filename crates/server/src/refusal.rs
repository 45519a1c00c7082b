//! Why a request is turned down.

use std::time::Duration;

use crate::Trouble;

/// Its text is for whoever asked.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{0}")]
    Invalid(String),
    #[error(
        "this needs a valid token, sent as `Authorization: Bearer TOKEN`; the organiser can replace a lost link"
    )]
    Stranger,
    #[error("{0}")]
    Forbidden(&'static str),
    #[error("there is no such {0}")]
    Unknown(&'static str),
    #[error("the request came too slowly; send it again")]
    TooSlow,
    /// It does not fit the state of things.
    #[error("{0}")]
    Conflict(String),
    #[error("{0}")]
    TooLarge(String),
    /// With the time to wait.
    #[error("{0}")]
    TooMany(String, Duration),
    /// The cause may name our files, so it is for the log.
    #[error("{}, so nothing was done; tell the organiser, and try again later",
        if .0.is_full_disk() { "the server's disk is full" } else { "the server has trouble of its own" })]
    Trouble(#[from] Trouble),
}

impl From<rusqlite::Error> for Refusal {
    fn from(error: rusqlite::Error) -> Self {
        Self::Trouble(error.into())
    }
}

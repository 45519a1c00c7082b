//! Who is asking, and what they send. A handler's arguments say whom it serves.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use axum::body::{Body, to_bytes};
use axum::extract::{FromRequest, FromRequestParts, Request};
use axum::http::header::AUTHORIZATION;
use axum::http::request::Parts;
use bytesize::ByteSize;
use serde::de::DeserializeOwned;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::App;
use super::listen::PATIENCE;
use crate::contest::{Phase, Who};
use crate::ledger::Entrant;
use crate::refusal::Refusal;
use crate::token::Token;

const MAX_JSON_BYTES: usize = 16 << 10;
const MAX_TRANSFERS: usize = 16;

pub(super) struct Organiser;

/// The organiser, or anyone once the final is published.
pub(super) struct MaySeeFinal;

impl FromRequestParts<App> for Who {
    type Rejection = Refusal;

    async fn from_request_parts(request: &mut Parts, app: &App) -> Result<Self, Refusal> {
        let header = request
            .headers
            .get(AUTHORIZATION)
            .and_then(|it| it.to_str().ok()?.split_once(' '));
        let bearer = header.filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
        let token = Token::given(bearer.ok_or(Refusal::Stranger)?.1);
        app.ask(move |contest| contest.identify(&token)).await
    }
}

impl FromRequestParts<App> for Entrant {
    type Rejection = Refusal;

    async fn from_request_parts(request: &mut Parts, app: &App) -> Result<Self, Refusal> {
        match Who::from_request_parts(request, app).await? {
            Who::Entrant(entrant) => Ok(entrant),
            Who::Organiser => Err(Refusal::Forbidden(
                "this is for entrants; join with the invitation to be one",
            )),
        }
    }
}

impl FromRequestParts<App> for Organiser {
    type Rejection = Refusal;

    async fn from_request_parts(request: &mut Parts, app: &App) -> Result<Self, Refusal> {
        match Who::from_request_parts(request, app).await? {
            Who::Organiser => Ok(Self),
            Who::Entrant(_) => Err(Refusal::Forbidden("this is for the organiser")),
        }
    }
}

impl FromRequestParts<App> for MaySeeFinal {
    type Rejection = Refusal;

    async fn from_request_parts(request: &mut Parts, app: &App) -> Result<Self, Refusal> {
        if app.shown().phase == Phase::Published {
            return Ok(Self);
        }
        match Who::from_request_parts(request, app).await {
            Ok(Who::Organiser) => Ok(Self),
            Ok(_) | Err(Refusal::Stranger) => {
                Err(Refusal::Forbidden("the final has not been published"))
            }
            Err(refusal) => Err(refusal),
        }
    }
}

/// A JSON body, whatever type it claims: `curl -d` calls it a form.
pub(super) struct Sent<T>(pub(super) T);

impl<T: DeserializeOwned> FromRequest<App> for Sent<T> {
    type Rejection = Refusal;

    async fn from_request(request: Request, _: &App) -> Result<Self, Refusal> {
        let bytes = small_body(request.into_body(), MAX_JSON_BYTES).await?;
        let value = serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes));
        value.map(Self).map_err(|error| {
            Refusal::Invalid(format!("the body is not the JSON that is wanted: {error}"))
        })
    }
}

pub(super) async fn small_body(body: Body, most: usize) -> Result<Vec<u8>, Refusal> {
    let read = timeout(PATIENCE, to_bytes(body, most))
        .await
        .map_err(|_| Refusal::TooSlow)?;
    let too_large = |_| {
        Refusal::TooLarge(format!(
            "this body may be at most {}",
            ByteSize(most as u64)
        ))
    };
    read.map(Into::into).map_err(too_large)
}

/// Bounds the uploads, replays and choices that one person has under way, as each holds disk,
/// memory or a thread.
#[derive(Clone, Default)]
pub(super) struct Transfers(Arc<Mutex<HashMap<Option<i64>, Arc<Semaphore>>>>);

impl Transfers {
    pub(super) fn begin(&self, who: &Who) -> Result<OwnedSemaphorePermit, Refusal> {
        let id = match who {
            Who::Entrant(entrant) => Some(entrant.id),
            Who::Organiser => None,
        };
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let own = all
            .entry(id)
            .or_insert_with(|| Arc::new(Semaphore::new(MAX_TRANSFERS)));
        own.clone().try_acquire_owned().map_err(|_| {
            let text =
                format!("you have {MAX_TRANSFERS} uploads or replays under way; let one finish");
            Refusal::TooMany(text, Duration::from_secs(1))
        })
    }
}

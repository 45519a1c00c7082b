//! `entrants`, `roster` and `me`.

use axum::Json;
use axum::body::Body;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::App;
use super::answer::Answer;
use super::caller::{Organiser, Sent, small_body};
use crate::contest::{Joined, Phase, Who};
use crate::ledger::Entrant;
use crate::refusal::Refusal;
use crate::roster;
use crate::token::Token;

const MAX_ROSTER_BYTES: usize = 2 << 20;

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(join, list_entrants))
        .routes(routes!(remove_entrant))
        .routes(routes!(replace_token))
        .routes(routes!(import_roster))
        .routes(routes!(me))
        .routes(routes!(choose))
}

#[derive(Deserialize, ToSchema)]
struct Application {
    /// As the standings will show it: 1 to 64 characters.
    #[schema(min_length = 1, max_length = 64)]
    name: String,
    /// What follows `#invite=` in the organiser's link.
    invite: String,
}

/// Join the contest.
#[utoipa::path(post, path = "/entrants", request_body = Application, responses((status = CREATED, description = "The new entrant", body = Joined)))]
async fn join(
    State(app): State<App>,
    Sent(it): Sent<Application>,
) -> Answer<(StatusCode, Json<Joined>)> {
    let joined = app.ask(move |contest| contest.join(&it.name, &Token::given(&it.invite)));
    Ok((StatusCode::CREATED, Json(joined.await?)))
}

/// List the entrants. For the organiser.
#[utoipa::path(get, path = "/entrants", security(("token" = [])), responses((status = OK, description = "By name", body = Vec<Entrant>)))]
async fn list_entrants(_: Organiser, State(app): State<App>) -> Answer<Json<Vec<Entrant>>> {
    app.ask(|contest| Ok(Json(contest.books().ledger.entrants()?)))
        .await
}

/// Take an entrant out of the queue, the table and the final. For the organiser.
#[utoipa::path(delete, path = "/entrants/{id}", security(("token" = [])), params(("id" = i64, Path)), responses((status = NO_CONTENT, description = "Removed")))]
async fn remove_entrant(
    _: Organiser,
    State(app): State<App>,
    Path(id): Path<i64>,
) -> Answer<StatusCode> {
    app.ask(move |contest| contest.remove(id)).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Replace an entrant's token. For the organiser.
#[utoipa::path(post, path = "/entrants/{id}/token", security(("token" = [])), params(("id" = i64, Path)), responses((status = OK, description = "The new token", body = Joined)))]
async fn replace_token(
    _: Organiser,
    State(app): State<App>,
    Path(id): Path<i64>,
) -> Answer<Json<Joined>> {
    app.ask(move |contest| contest.replace_token(id))
        .await
        .map(Json)
}

/// Admit everyone in a CSV file. For the organiser.
#[utoipa::path(post, path = "/roster", security(("token" = [])), request_body(content = String, content_type = "text/csv"), responses((status = CREATED, description = "Those who were not in already", body = Vec<Joined>)))]
async fn import_roster(
    _: Organiser,
    State(app): State<App>,
    body: Body,
) -> Answer<(StatusCode, Json<Vec<Joined>>)> {
    let bytes = small_body(body, MAX_ROSTER_BYTES).await?;
    let joined =
        app.ask(move |contest| contest.enrol(&roster::read(&bytes).map_err(Refusal::Invalid)?));
    Ok((StatusCode::CREATED, Json(joined.await?)))
}

#[derive(Serialize, ToSchema)]
struct Me {
    phase: Phase,
    /// For an entrant.
    entrant: Option<Entrant>,
    /// For the organiser.
    invite: Option<String>,
}

/// Say whose token this is.
#[utoipa::path(get, path = "/me", security(("token" = [])), responses((status = OK, description = "Its holder", body = Me)))]
async fn me(who: Who, State(app): State<App>) -> Json<Me> {
    let (entrant, invite) = match who {
        Who::Entrant(entrant) => (Some(entrant), None),
        Who::Organiser => (None, Some(app.contest.invite.reveal().into())),
    };
    Json(Me {
        phase: app.shown().phase,
        entrant,
        invite,
    })
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Chosen {
    /// One of yours that is done, or null for the latest that started.
    submission: Option<i64>,
}

/// Choose the submission that counts. For an entrant, until the contest closes.
#[utoipa::path(put, path = "/me/choice", security(("token" = [])), request_body = Chosen, responses((status = NO_CONTENT, description = "Chosen")))]
async fn choose(
    entrant: Entrant,
    State(app): State<App>,
    Sent(it): Sent<Chosen>,
) -> Answer<StatusCode> {
    let _transfer = app.transfers.begin(&Who::Entrant(entrant.clone()))?;
    app.ask(move |contest| contest.choose(entrant, it.submission))
        .await?;
    Ok(StatusCode::NO_CONTENT)
}

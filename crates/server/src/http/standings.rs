//! `standings`, `events`, `close`, `publish` and `final`.

use std::convert::Infallible;
use std::time::Duration;

use axum::Json;
use axum::extract::State;
use axum::http::HeaderMap;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use futures_util::stream;
use mazeref_report::StandingsJson;
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::App;
use super::answer::{Answer, JSON, prepared};
use super::caller::{MaySeeFinal, Organiser};
use crate::contest::Phase;
use crate::refusal::Refusal;

/// The least time between two events to one listener, as each brings a request.
const QUIET: Duration = Duration::from_secs(1);

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(standings))
        .routes(routes!(events))
        .routes(routes!(close))
        .routes(routes!(publish))
        .routes(routes!(final_standings))
}

#[derive(Serialize, ToSchema)]
struct Stage {
    phase: Phase,
}

/// Give the practice table, with the submission that counts for each entrant.
#[utoipa::path(get, path = "/standings", responses((status = OK, description = "As `mazeref standings --json`", body = StandingsJson)))]
async fn standings(State(app): State<App>, request: HeaderMap) -> Response {
    prepared(&request, JSON, &app.shown().practice.json)
}

/// Follow the contest, as server-sent events.
///
/// One comes at once, and another whenever a public table or the phase changes, at most once a
/// second. Its data is JSON with the `phase`.
#[utoipa::path(get, path = "/events", responses((status = OK, description = "A stream with no end", body = String, content_type = "text/event-stream")))]
async fn events(State(app): State<App>) -> Response {
    let events = stream::unfold((app.shown, None), async |(mut shown, seen)| {
        if seen.is_some() {
            tokio::time::sleep(QUIET).await;
        }
        // The pace of a secret final is as secret as its result.
        let now = shown
            .wait_for(|now| Some(now.front.edition) != seen)
            .await
            .ok()?
            .clone();
        let event = Event::default()
            .json_data(Stage { phase: now.phase })
            .ok()?;
        Some((Ok::<_, Infallible>(event), (shown, Some(now.front.edition))))
    });
    // nginx would otherwise hold events back until it had a buffer's worth.
    (
        [("x-accel-buffering", "no")],
        Sse::new(events).keep_alive(KeepAlive::default()),
    )
        .into_response()
}

/// Take no more uploads. The final is played once the queue is empty. For the organiser.
#[utoipa::path(post, path = "/close", security(("token" = [])), responses((status = OK, description = "Closed", body = Stage)))]
async fn close(_: Organiser, State(app): State<App>) -> Answer<Json<Stage>> {
    app.ask(|contest| contest.close()).await?;
    Ok(Json(Stage {
        phase: app.shown().phase,
    }))
}

/// Let everyone see the final's standings. For the organiser, after closing.
#[utoipa::path(post, path = "/publish", security(("token" = [])), responses((status = OK, description = "Published", body = Stage)))]
async fn publish(_: Organiser, State(app): State<App>) -> Answer<Json<Stage>> {
    app.ask(|contest| contest.publish()).await?;
    Ok(Json(Stage {
        phase: app.shown().phase,
    }))
}

/// Give the final's standings. For the organiser, and for anyone once they are published.
///
/// It is refused with 409 until the final begins, and `complete` is false while it is played.
#[utoipa::path(get, path = "/final", security((), ("token" = [])), responses((status = OK, description = "As `mazeref standings --json`", body = StandingsJson)))]
async fn final_standings(_: MaySeeFinal, State(app): State<App>, request: HeaderMap) -> Answer {
    let shown = app.shown();
    match (&shown.finals, shown.phase) {
        (Some(table), _) => Ok(prepared(&request, JSON, &table.json)),
        (None, Phase::Open) => Err(Refusal::Conflict(
            "the final is played once the contest closes".into(),
        )),
        (None, _) => Err(Refusal::Conflict("the final has not begun yet".into())),
    }
}

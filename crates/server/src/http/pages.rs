//! The pages, and what they load. All are public but one: a page asks the API for what is private.

use axum::Router;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, header};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;

use super::App;
use super::answer::{Answer, HTML, prepared};
use super::caller::MaySeeFinal;
use crate::pages::{self, ASSETS};
use crate::refusal::Refusal;

pub(super) fn routes() -> Router<App> {
    Router::new()
        .route("/", get(front))
        .route("/projector.html", get(projector))
        .route("/organiser.html", get(organiser))
        .route("/final.html", get(final_table))
        .route("/replay.html", get(replay))
        .route("/pictures/{index}", get(picture))
        .route("/assets/{name}", get(asset))
}

async fn front(State(app): State<App>, request: HeaderMap) -> Response {
    prepared(&request, HTML, &app.shown().front)
}

async fn projector(State(app): State<App>, request: HeaderMap) -> Response {
    prepared(&request, HTML, &app.shown().projector)
}

async fn organiser(State(app): State<App>) -> Html<String> {
    Html(pages::organiser(&app.contest))
}

async fn final_table(_: MaySeeFinal, State(app): State<App>) -> Html<String> {
    Html(pages::final_table(
        &app.contest,
        app.shown().finals.as_deref(),
    ))
}

async fn replay(State(app): State<App>) -> Html<String> {
    Html(pages::replay(&app.contest))
}

async fn picture(State(app): State<App>, Path(index): Path<usize>, request: HeaderMap) -> Answer {
    let picture = app
        .files
        .pictures
        .get(index)
        .ok_or(Refusal::Unknown("picture"))?;
    Ok(prepared(&request, "image/svg+xml", picture))
}

async fn asset(Path(name): Path<String>) -> Answer {
    if name == "report.css" {
        return Ok((
            [(header::CONTENT_TYPE, "text/css; charset=utf-8")],
            mazeref_report::style(),
        )
            .into_response());
    }
    let text = ASSETS
        .get_file(&name)
        .ok_or(Refusal::Unknown("file"))?
        .contents();
    let kind = match name.ends_with(".css") {
        true => "text/css; charset=utf-8",
        false => "text/javascript; charset=utf-8",
    };
    Ok(([(header::CONTENT_TYPE, kind)], text).into_response())
}

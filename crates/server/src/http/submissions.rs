//! `submissions` and `queue`.

use std::time::Duration;

use axum::Json;
use axum::body::{Body, Bytes, HttpBody};
use axum::extract::{Path, Query, State};
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use futures_util::StreamExt;
use jiff::Timestamp;
use serde::Deserialize;
use tokio::fs::File;
use tokio::io::AsyncWriteExt;
use tokio::sync::OwnedSemaphorePermit;
use tokio::time::timeout;
use utoipa::IntoParams;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::App;
use super::answer::{Answer, HTML};
use super::caller::Organiser;
use super::downloads::Binary;
use super::listen::PATIENCE;
use crate::contest::{Backlog, Who};
use crate::ledger::Entrant;
use crate::refusal::Refusal;
use crate::upload::{BODY, Upload};
use crate::{Submission, Trouble, name};

const UPLOAD_TIME: Duration = Duration::from_secs(5 * 60);

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(submit, list_submissions))
        .routes(routes!(submission))
        .routes(routes!(replay))
        .routes(routes!(play_again))
        .routes(routes!(queue))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Named {
    /// The file's name. An archive needs none.
    name: Option<String>,
}

/// Submit a zip, tar or tar.gz archive, or a single file. For an entrant.
///
/// Once this is answered, the upload is on the disk and will be judged.
#[utoipa::path(post, path = "/submissions", security(("token" = [])), params(Named), request_body(content = Binary, content_type = "application/octet-stream"), responses((status = CREATED, description = "Queued", body = Submission)))]
async fn submit(
    entrant: Entrant,
    State(app): State<App>,
    Query(file): Query<Named>,
    body: Body,
) -> Answer<(StatusCode, Json<Submission>)> {
    let _transfer = app.transfers.begin(&Who::Entrant(entrant.clone()))?;
    let (author, declared) = (entrant.clone(), body.size_hint().lower());
    // So that nobody sends it all only to be refused.
    let draft = app.ask(move |contest| {
        contest.check_upload(&contest.books().ledger, &author, declared, Timestamp::now())?;
        Ok(contest.folder.draft().map_err(Trouble::from)?)
    });
    let draft = draft.await?;
    let received = timeout(UPLOAD_TIME, receive(&app, body, &draft.path().join(BODY))).await;
    let submission = app.ask(move |contest| {
        let (arrived, folder) = (
            received.map_err(|_| Refusal::TooSlow)??,
            name::folder(&entrant.name, entrant.id),
        );
        let upload = Upload::settle(draft, &folder, &file.name.unwrap_or_default(), arrived);
        contest.submit(&entrant, upload.map_err(Trouble::from)?)
    });
    Ok((StatusCode::CREATED, Json(submission.await?)))
}

/// Gives the time of the last byte. That of the first would let an upload be held open past the
/// deadline.
async fn receive(app: &App, body: Body, to: &std::path::Path) -> Answer<Timestamp> {
    let mut file = File::create(to).await.map_err(Trouble::from)?;
    let (mut chunks, mut bytes, mut arrived) = (body.into_data_stream(), 0, None);
    while let Some(chunk) = timeout(PATIENCE, chunks.next())
        .await
        .map_err(|_| Refusal::TooSlow)?
    {
        let chunk = chunk.map_err(|_| Refusal::Invalid("the upload was cut short".into()))?;
        if bytes == 0
            && chunk.starts_with(b"--")
            && chunk.windows(10).take(200).any(|it| it == b"form-data;")
        {
            return Err(Refusal::Invalid(
                "send the file itself, not a form, as with `curl --data-binary @bot.zip`".into(),
            ));
        }
        (bytes, arrived) = (bytes + chunk.len() as u64, Some(Timestamp::now()));
        app.contest.check_size(bytes)?;
        file.write_all(&chunk).await.map_err(Trouble::from)?;
    }
    file.flush().await.map_err(Trouble::from)?;
    arrived.ok_or(Refusal::Invalid(
        "the upload is empty; send the archive as the body".into(),
    ))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Older {
    /// Only those before the one with this id.
    before: Option<i64>,
}

/// List your submissions, or for the organiser everyone's.
#[utoipa::path(get, path = "/submissions", security(("token" = [])), params(Older), responses((status = OK, description = "At most 200, the newest first", body = Vec<Submission>)))]
async fn list_submissions(
    who: Who,
    State(app): State<App>,
    Query(it): Query<Older>,
) -> Answer<Json<Vec<Submission>>> {
    app.ask(move |contest| contest.submissions(&who, it.before))
        .await
        .map(Json)
}

/// Give a submission's state and results. For its author and the organiser.
#[utoipa::path(get, path = "/submissions/{id}", security(("token" = [])), params(("id" = i64, Path)), responses((status = OK, description = "The submission", body = Submission)))]
async fn submission(
    who: Who,
    State(app): State<App>,
    Path(id): Path<i64>,
) -> Answer<Json<Submission>> {
    app.ask(move |contest| contest.submission(&who, id))
        .await
        .map(Json)
}

/// Replay a match, by its place in the results, from 0. For its author and the organiser.
#[utoipa::path(get, path = "/submissions/{id}/replays/{index}", security(("token" = [])), params(("id" = i64, Path), ("index" = usize, Path)), responses((status = OK, description = "A page that works offline", body = String, content_type = "text/html")))]
async fn replay(who: Who, State(app): State<App>, Path((id, index)): Path<(i64, usize)>) -> Answer {
    let transfer = app.transfers.begin(&who)?;
    let page = app
        .ask(move |contest| contest.replay(&who, id, index))
        .await?;
    let page = Bytes::from_owner(Underway {
        page,
        _transfer: transfer,
    });
    Ok(([(header::CONTENT_TYPE, HTML)], page).into_response())
}

/// A page that counts as a transfer until its last byte has been sent.
struct Underway {
    page: String,
    _transfer: OwnedSemaphorePermit,
}

impl AsRef<[u8]> for Underway {
    fn as_ref(&self) -> &[u8] {
        self.page.as_bytes()
    }
}

/// Judge a submission again, as after a fault of the machine. For the organiser.
#[utoipa::path(post, path = "/submissions/{id}/again", security(("token" = [])), params(("id" = i64, Path)), responses((status = OK, description = "Queued", body = Submission)))]
async fn play_again(
    _: Organiser,
    State(app): State<App>,
    Path(id): Path<i64>,
) -> Answer<Json<Submission>> {
    app.ask(move |contest| contest.play_again(id))
        .await
        .map(Json)
}

/// Show the queue. For the organiser.
#[utoipa::path(get, path = "/queue", security(("token" = [])), responses((status = OK, description = "What is not yet judged", body = Backlog)))]
async fn queue(_: Organiser, State(app): State<App>) -> Answer<Json<Backlog>> {
    app.ask(|contest| contest.backlog()).await.map(Json)
}

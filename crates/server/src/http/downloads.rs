//! Files to save.

use axum::body::Body;
use axum::extract::{Path, State};
use tokio_util::io::ReaderStream;
use utoipa::ToSchema;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::App;
use super::answer::{Answer, attachment};
use super::caller::Organiser;
use crate::contest::Who;
use crate::refusal::Refusal;
use crate::{Trouble, downloads};

const ZIP: &str = "application/zip";

/// A file's bytes.
#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
pub(super) struct Binary(#[expect(dead_code)] Vec<u8>);

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(starter))
        .routes(routes!(practice_mazes))
        .routes(routes!(uploaded_file))
        .routes(routes!(entries))
        .routes(routes!(grades))
}

fn streamed(file: std::fs::File) -> Body {
    Body::from_stream(ReaderStream::with_capacity(
        tokio::fs::File::from_std(file),
        32 << 10,
    ))
}

/// Download a working bot, by its name on the front page, such as `python`.
#[utoipa::path(get, path = "/starters/{name}", params(("name" = String, Path)), responses((status = OK, description = "A zip", body = Binary, content_type = ZIP)))]
async fn starter(State(app): State<App>, Path(name): Path<String>) -> Answer {
    let zip = app
        .files
        .starters
        .get(&name)
        .ok_or(Refusal::Unknown("starter"))?;
    Ok(attachment("my-bot.zip", ZIP, zip.clone()))
}

/// Download the practice mazes.
#[utoipa::path(get, path = "/practice.zip", responses((status = OK, description = "A zip", body = Binary, content_type = ZIP)))]
async fn practice_mazes(State(app): State<App>) -> Answer {
    Ok(attachment(
        "practice.zip",
        ZIP,
        app.files.practice_mazes.clone(),
    ))
}

/// Download what was submitted. For its author and the organiser.
#[utoipa::path(get, path = "/submissions/{id}/file", security(("token" = [])), params(("id" = i64, Path)), responses((status = OK, description = "The file", body = Binary, content_type = "application/octet-stream")))]
async fn uploaded_file(who: Who, State(app): State<App>, Path(id): Path<i64>) -> Answer {
    app.ask(move |contest| {
        let path = contest.upload_of(&who, id)?;
        let file = std::fs::File::open(&path).map_err(Trouble::file(&path))?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok(attachment(
            &name,
            "application/octet-stream",
            streamed(file),
        ))
    })
    .await
}

/// Download the submission that counts for each entrant, as `--bots` takes them. For the organiser.
#[utoipa::path(get, path = "/entries.zip", security(("token" = [])), responses((status = OK, description = "A zip", body = Binary, content_type = ZIP)))]
async fn entries(_: Organiser, State(app): State<App>) -> Answer {
    let file = app.ask(|contest| Ok(downloads::entries(contest)?)).await?;
    Ok(attachment("entries.zip", ZIP, streamed(file)))
}

/// Download each entrant's figures in the final and in practice. For the organiser.
#[utoipa::path(get, path = "/grades.csv", security(("token" = [])), responses((status = OK, description = "A row for each entrant", body = String, content_type = "text/csv")))]
async fn grades(_: Organiser, State(app): State<App>) -> Answer {
    let shown = app.shown();
    let csv = app
        .ask(move |contest| Ok(downloads::grades(contest, &shown)?))
        .await?;
    Ok(attachment("grades.csv", "text/csv; charset=utf-8", csv))
}

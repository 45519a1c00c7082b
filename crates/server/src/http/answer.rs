//! The forms that answers and refusals take.

use axum::Json;
use axum::body::{Body, to_bytes};
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;
use utoipa::openapi::{Content, OpenApi, Ref, ResponseBuilder};

use crate::pages::Prepared;
use crate::refusal::Refusal;

pub(super) const JSON: &str = "application/json";
pub(super) const HTML: &str = "text/html; charset=utf-8";

pub(super) type Answer<T = Response> = Result<T, Refusal>;

/// A refusal.
#[derive(Serialize, ToSchema)]
pub(super) struct Problem {
    /// What is wrong, and what to do.
    error: String,
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let status = match &self {
            Self::Invalid(_) => StatusCode::BAD_REQUEST,
            Self::Stranger => StatusCode::UNAUTHORIZED,
            Self::Forbidden(_) => StatusCode::FORBIDDEN,
            Self::Unknown(_) => StatusCode::NOT_FOUND,
            Self::TooSlow => StatusCode::REQUEST_TIMEOUT,
            Self::Conflict(_) => StatusCode::CONFLICT,
            Self::TooLarge(_) => StatusCode::PAYLOAD_TOO_LARGE,
            Self::TooMany(..) => StatusCode::TOO_MANY_REQUESTS,
            Self::Trouble(trouble) if trouble.is_full_disk() => StatusCode::INSUFFICIENT_STORAGE,
            Self::Trouble(_) => StatusCode::INTERNAL_SERVER_ERROR,
        };
        let mut response = (
            status,
            Json(Problem {
                error: self.to_string(),
            }),
        )
            .into_response();
        response.headers_mut().extend(match self {
            Self::Stranger => Some((header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"))),
            Self::TooMany(_, wait) => Some((header::RETRY_AFTER, (wait.as_secs() + 1).into())),
            _ => None,
        });
        response
    }
}

/// Gives axum's own refusals, of a path or a method, the form of ours.
pub(super) async fn as_problem(response: Response) -> Response {
    let is_ours = response
        .headers()
        .get(header::CONTENT_TYPE)
        .is_some_and(|kind| kind == JSON);
    if is_ours || !response.status().is_client_error() {
        return response;
    }
    let (mut parts, body) = response.into_parts();
    let text = to_bytes(body, 1 << 10).await.unwrap_or_default();
    let error = match text.is_empty() {
        true => parts
            .status
            .canonical_reason()
            .unwrap_or_default()
            .to_lowercase(),
        false => String::from_utf8_lossy(&text).into(),
    };
    parts.headers.remove(header::CONTENT_TYPE);
    parts.headers.remove(header::CONTENT_LENGTH);
    (parts, Json(Problem { error })).into_response()
}

/// Any route can refuse, and all do it alike.
pub(super) fn describe_refusals(api: &mut OpenApi) {
    let refusal = ResponseBuilder::new()
        .description(
            "400: not valid. 401: no valid token. 403: not yours to ask. 404: none that you may see. 405: not by this method. \
             408: too slow. 409: not at this stage. 413: too large. 429: too often. 431: the headers are too large. \
             500: the server's own trouble. 503: too many connections. 507: the disk is full.",
        )
        .content(JSON, Content::new(Some(Ref::from_schema_name("Problem"))));
    (api.components.get_or_insert_default().responses)
        .insert("Refusal".into(), refusal.build().into());
    for path in api.paths.paths.values_mut() {
        for operation in [
            &mut path.get,
            &mut path.post,
            &mut path.put,
            &mut path.delete,
        ]
        .into_iter()
        .flatten()
        {
            operation.tags = None;
            (operation.responses.responses)
                .insert("default".into(), Ref::from_response_name("Refusal").into());
        }
    }
}

/// Packed, if the request takes that.
pub(super) fn prepared(request: &HeaderMap, kind: &'static str, text: &Prepared) -> Response {
    let accepted = request
        .get(header::ACCEPT_ENCODING)
        .and_then(|it| it.to_str().ok());
    let headers = [
        (header::CONTENT_TYPE, kind),
        (header::VARY, "Accept-Encoding"),
    ];
    match accepted.is_some_and(|all| all.split(',').any(|it| it.trim() == "gzip")) {
        true => (
            headers,
            [(header::CONTENT_ENCODING, "gzip")],
            text.gzip.clone(),
        )
            .into_response(),
        false => (headers, text.plain.clone()).into_response(),
    }
}

/// A file to save. `name` is ASCII, with no quote in it.
pub(super) fn attachment(name: &str, kind: &'static str, body: impl Into<Body>) -> Response {
    let disposition = [(
        header::CONTENT_DISPOSITION,
        format!("attachment; filename=\"{name}\""),
    )];
    (disposition, [(header::CONTENT_TYPE, kind)], body.into()).into_response()
}

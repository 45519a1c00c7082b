//! The routes. A handler checks who is asking, calls one function and answers.
//!
//! There are no cookies: a token comes only in a header that a page's own script sets, so another
//! site can borrow nobody's standing.

mod answer;
mod caller;
mod downloads;
mod entrants;
mod listen;
mod pages;
mod standings;
mod submissions;

use std::net::TcpListener;
use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::http::header::{self, HeaderName, HeaderValue};
use axum::response::IntoResponse;
use axum::routing::get;
use mazeref_view::{SCRIPT, STYLE};
use tokio::sync::watch;
use tower_http::csrf::CsrfLayer;
use tower_http::set_header::SetResponseHeaderLayer;
use utoipa::OpenApi;
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityScheme};
use utoipa_axum::router::OpenApiRouter;

use crate::Trouble;
use crate::contest::Contest;
use crate::downloads::PublicFiles;
use crate::refusal::Refusal;
use crate::tables::Shown;
use caller::Transfers;

const API: &str = "/api/v1";

/// Threads for the disk and the ledger: more than one person can occupy. One more runs all the
/// connections.
const BLOCKING_THREADS: usize = 64;

#[derive(Clone)]
struct App {
    contest: Arc<Contest>,
    shown: watch::Receiver<Arc<Shown>>,
    files: Arc<PublicFiles>,
    transfers: Transfers,
}

impl App {
    fn shown(&self) -> Arc<Shown> {
        self.shown.borrow().clone()
    }

    /// Runs work that may wait for the ledger or the disk, and logs any trouble that it meets.
    async fn ask<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Contest) -> Result<T, Refusal> + Send + 'static,
    ) -> Result<T, Refusal> {
        let contest = self.contest.clone();
        let done = tokio::task::spawn_blocking(move || {
            work(&contest).inspect_err(|refusal| {
                if let Refusal::Trouble(trouble) = refusal {
                    contest.complain(format_args!("a request failed: {trouble}"));
                }
            })
        });
        done.await.map_err(|panic| Trouble::System(panic.into()))?
    }
}

#[derive(OpenApi)]
#[openapi(
    info(
        title = "A mazeref contest",
        version = "1",
        description = "What `mazeref serve` answers. Any refusal is JSON with an `error` for people to read.",
    ),
    servers((url = "/")),
    components(schemas(answer::Problem)),
)]
struct Api;

fn api() -> (Router<App>, utoipa::openapi::OpenApi) {
    let routes = (entrants::routes().merge(submissions::routes()))
        .merge(standings::routes().merge(downloads::routes()));
    let (router, mut api) = OpenApiRouter::with_openapi(Api::openapi())
        .nest(API, routes)
        .split_for_parts();
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    api.components
        .get_or_insert_default()
        .add_security_scheme("token", bearer);
    answer::describe_refusals(&mut api);
    (router, api)
}

/// The OpenAPI description of the routes under `/api/v1`, as JSON.
pub fn openapi() -> String {
    api().1.to_pretty_json().expect("it is plain data") + "\n"
}

fn router(app: App) -> Router {
    // A replay is written into a page of ours, so its own script and style must pass too.
    let policy = format!(
        "default-src 'none'; script-src 'self' {}; style-src 'self' {}; img-src 'self' data:; connect-src 'self'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
        SCRIPT.hash, STYLE.hash
    );
    let with = |name: HeaderName, value: &str| {
        SetResponseHeaderLayer::if_not_present(
            name,
            HeaderValue::from_str(value).expect("it is ASCII"),
        )
    };
    let cross_site = |_| Refusal::Forbidden("another site may not ask this").into_response();
    let described = (
        [(header::CONTENT_TYPE, answer::JSON)],
        Bytes::from(openapi()),
    );
    (api().0.merge(pages::routes()))
        .route(&format!("{API}/openapi.json"), get(described))
        .fallback(async || Refusal::Unknown("page"))
        .layer(CsrfLayer::new().with_rejection_response(cross_site))
        .layer(axum::middleware::map_response(answer::as_problem))
        .layer(with(header::CONTENT_SECURITY_POLICY, &policy))
        .layer(with(header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .layer(with(header::REFERRER_POLICY, "same-origin"))
        .layer(with(header::CACHE_CONTROL, "no-store"))
        .with_state(app)
}

pub(crate) fn serve(
    contest: Arc<Contest>,
    shown: watch::Receiver<Arc<Shown>>,
    listener: TcpListener,
    stop: impl Future,
) -> Result<(), Trouble> {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    let runtime = builder
        .enable_all()
        .max_blocking_threads(BLOCKING_THREADS)
        .build()?;
    let files = Arc::new(PublicFiles::of(&contest)?);
    let router = router(App {
        contest,
        shown,
        files,
        transfers: Transfers::default(),
    });
    let served = runtime.block_on(async {
        tokio::select! {
            _ = stop => Ok(()),
            failed = listen::accept(listener, router) => failed,
        }
    });
    runtime.shutdown_background();
    Ok(served?)
}

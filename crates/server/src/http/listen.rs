//! Takes connections, and bounds how many there are and how long each may dawdle.

use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;

const MAX_CONNECTIONS: usize = 2000;
/// Those past the limit that can be told so at one time.
const MAX_REFUSALS: usize = 200;
const MAX_HEADER_BYTES: usize = 32 << 10;
/// For a request's headers to come, and for any more of a body to come or go.
pub(super) const PATIENCE: Duration = Duration::from_secs(15);
const LINGER: Duration = Duration::from_secs(3);

const FULL: &str = "HTTP/1.1 503 Service Unavailable\r\nRetry-After: 15\r\nConnection: close\r\n\
    Content-Type: application/json\r\n\r\n\
    {\"error\":\"the server has too many open connections; try again in a moment\"}";

pub(super) async fn accept(listener: std::net::TcpListener, router: Router) -> io::Result<()> {
    // A child's allowance of open files is ample for four connections and their uploads.
    mazeref_process::allow_open_files_for(MAX_CONNECTIONS / 4);
    listener.set_nonblocking(true)?;
    let listener = TcpListener::from_std(listener)?;
    let [places, refusals] =
        [MAX_CONNECTIONS, MAX_REFUSALS].map(|most| Arc::new(Semaphore::new(most)));
    loop {
        let Ok((mut stream, _)) = listener.accept().await else {
            // Files have run out, or the client has gone already.
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        if let Ok(place) = places.clone().try_acquire_owned() {
            let router = router.clone();
            tokio::spawn(async move {
                converse(&mut stream, router).await;
                part(stream).await;
                drop(place);
            });
        } else if let Ok(place) = refusals.clone().try_acquire_owned() {
            tokio::spawn(async move {
                let _ = stream.write_all(FULL.as_bytes()).await;
                part(stream).await;
                drop(place);
            });
        }
    }
}

/// A connection's failure is its client's affair.
async fn converse(stream: &mut TcpStream, router: Router) {
    let _ = stream.set_nodelay(true);
    let mut stream = TimeoutWriter::new(stream);
    stream.set_timeout(Some(PATIENCE));
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new())
        .header_read_timeout(PATIENCE)
        .max_buf_size(MAX_HEADER_BYTES)
        .max_header_size(MAX_HEADER_BYTES);
    let _ = http
        .serve_connection(TokioIo::new(pin!(stream)), TowerToHyperService::new(router))
        .await;
}

/// Closing on a client that is still sending would reset it before it had read our refusal.
async fn part(mut stream: TcpStream) {
    let _ = stream.shutdown().await;
    let _ = timeout(LINGER, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await;
}

//! Open tables, and a timer of requests for the standings. Each asks the server and nginx alike,
//! so that both are under one load at one time.

use std::fs;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpStream;
use tokio::task::JoinSet;
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

const PAGE: &str = "projector.html";
const STANDINGS: &str = "api/v1/standings";
const BETWEEN_PROBES: Duration = Duration::from_millis(22);

pub(crate) struct Load {
    stop: CancellationToken,
    tables: JoinHandle<()>,
    probe: JoinHandle<Vec<Vec<Duration>>>,
}

impl Load {
    /// nginx's files in `site` are kept the same as the server's. With no server this is nginx's
    /// half of the load alone, which takes cores from whatever else is timed.
    pub(crate) fn begin(server: Option<&str>, nginx: &str, site: PathBuf, count: usize) -> Self {
        let stop = CancellationToken::new();
        let (server, nginx) = (server.map(String::from), nginx.to_owned());
        fs::create_dir_all(site.join("api/v1")).unwrap();
        if let Some(server) = &server {
            block_on(async { mirror(&mut Connection::to(server).await, &site).await });
        }
        let (hosts, ends) = (
            Vec::from_iter(server.iter().chain([&nginx]).cloned()),
            stop.clone(),
        );
        let probe = thread::spawn(move || block_on(probe(hosts, ends)));
        let ends = stop.clone();
        let tables = thread::spawn(move || {
            block_on(ends.run_until_cancelled(async {
                let mut all = JoinSet::new();
                for number in 0..count {
                    match server.clone() {
                        Some(server) => all.spawn(table(
                            [server, nginx.clone()],
                            (number == 0).then(|| site.clone()),
                        )),
                        None => all.spawn(table_of_nginx(nginx.clone())),
                    };
                }
                panic!("a table was cut off: {:?}", all.join_next().await);
            }));
        });
        Self {
            stop,
            tables,
            probe,
        }
    }

    /// The time of each request for the standings: to the server, and then to nginx.
    pub(crate) fn end(self) -> Vec<Vec<Duration>> {
        self.stop.cancel();
        self.tables.join().unwrap();
        self.probe.join().unwrap()
    }
}

fn block_on<T>(work: impl Future<Output = T>) -> T {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    runtime.unwrap().block_on(work)
}

/// Fetches its page at each event, as a browser does.
async fn table(hosts: [String; 2], site: Option<PathBuf>) {
    let mut events = Connection::to(&hosts[0]).await;
    events.ask("api/v1/events").await;
    let (mut ours, mut theirs) = (
        Connection::to(&hosts[0]).await,
        Connection::to(&hosts[1]).await,
    );
    loop {
        if events.line().await.starts_with("data:") {
            tokio::join!(ours.get(PAGE), theirs.get(PAGE));
            if let Some(site) = &site {
                mirror(&mut ours, site).await;
            }
        }
    }
}

async fn table_of_nginx(host: String) {
    let mut connection = Connection::to(&host).await;
    loop {
        sleep(Duration::from_secs(1)).await;
        connection.get(PAGE).await;
    }
}

async fn mirror(server: &mut Connection, site: &Path) {
    for path in [PAGE, STANDINGS] {
        fs::write(site.join("new"), server.get(path).await).unwrap();
        fs::rename(site.join("new"), site.join(path)).unwrap();
    }
}

async fn probe(hosts: Vec<String>, stop: CancellationToken) -> Vec<Vec<Duration>> {
    let (mut connections, mut times) = (Vec::new(), vec![Vec::new(); hosts.len()]);
    for host in &hosts {
        connections.push(Connection::to(host).await);
    }
    while !stop.is_cancelled() {
        for (connection, times) in connections.iter_mut().zip(&mut times) {
            sleep(BETWEEN_PROBES / hosts.len() as u32).await;
            let start = Instant::now();
            connection.get(STANDINGS).await;
            times.push(start.elapsed());
        }
    }
    times
}

struct Connection(BufReader<TcpStream>);

impl Connection {
    async fn to(host: &str) -> Self {
        Self(BufReader::new(TcpStream::connect(host).await.unwrap()))
    }

    async fn ask(&mut self, path: &str) {
        let request =
            format!("GET /{path} HTTP/1.1\r\nHost: bench\r\nAccept-Encoding: gzip\r\n\r\n");
        self.0.write_all(request.as_bytes()).await.unwrap();
        let status = self.line().await;
        assert!(status.starts_with("HTTP/1.1 200"), "{status}");
    }

    async fn line(&mut self) -> String {
        let mut line = String::new();
        assert!(self.0.read_line(&mut line).await.unwrap() > 0);
        line
    }

    async fn get(&mut self, path: &str) -> Vec<u8> {
        self.ask(path).await;
        let mut body = Vec::new();
        while let Some((name, value)) = self.line().await.split_once(':') {
            if name.eq_ignore_ascii_case("content-length") {
                body = vec![0; value.trim().parse().unwrap()];
            }
        }
        self.0.read_exact(&mut body).await.unwrap();
        body
    }
}

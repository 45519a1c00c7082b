//! A contest's server, run on loopback, and a client for it.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use ureq::Agent;
use ureq::http::{HeaderMap, Request};

use super::Folder;
use super::scripts::{CORRIDOR, PRELUDE};

/// A running `mazeref serve contest`, which is killed when dropped.
pub(crate) struct Host {
    #[allow(dead_code, reason = "only the benchmark looks at it")]
    pub(crate) child: Killed,
    pub(crate) url: String,
    pub(crate) invite: String,
    pub(crate) organiser: String,
}

#[derive(Debug)]
pub(crate) struct Reply {
    pub(crate) status: u16,
    pub(crate) headers: HeaderMap,
    pub(crate) body: Vec<u8>,
}

impl Folder {
    /// Lays out a quick contest, on whose mazes the script `hello; win` finishes.
    pub(crate) fn contest(settings: &str) -> Self {
        let folder = Self::new();
        folder.settings(settings);
        for name in ["a", "b"] {
            folder.write(&format!("contest/mazes/practice/{name}.txt"), CORRIDOR);
        }
        for name in ["secret-1", "secret-2", "secret-3"] {
            let longer = CORRIDOR.replacen("o---o\n", "o---o\n|   |\no   o\n", 1);
            folder.write(&format!("contest/mazes/final/{name}.txt"), longer);
        }
        folder
    }

    pub(crate) fn settings(&self, settings: &str) {
        self.write(
            "contest/contest.toml",
            format!("reference = 'flood-fill'\n{settings}"),
        );
    }

    pub(crate) fn serve_command(&self, flags: &str) -> Command {
        self.command(
            format!("serve contest --json --listen 127.0.0.1:0 {flags}").split_whitespace(),
        )
    }

    /// With no sandbox, so that it works on any kernel.
    pub(crate) fn serve(&self) -> Host {
        self.host(self.serve_command("--no-sandbox --jobs 2"))
    }

    /// Its stderr is added to the file `log`.
    pub(crate) fn host(&self, mut command: Command) -> Host {
        let log = File::options()
            .create(true)
            .append(true)
            .open(self.path("log"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(log.unwrap())
            .spawn()
            .unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next();
        let line = line
            .unwrap_or_else(|| panic!("{}", self.read("log")))
            .unwrap();
        let first: Value = serde_json::from_str(&line).unwrap();
        Host {
            child: Killed(child),
            url: text(&first["url"]),
            invite: text(&first["invite"]),
            organiser: self.read("contest/organiser-token").trim().into(),
        }
    }
}

/// A process that ends with its owner.
pub(crate) struct Killed(pub(crate) Child);

impl Drop for Killed {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// For an nginx of one process, that writes only in its own folder.
pub(crate) fn nginx_conf(http: &str) -> String {
    let kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    let temporary = kinds.map(|it| format!("{it}_temp_path {it};")).concat();
    format!(
        "daemon off; master_process off; pid pid; events {{ worker_connections 2000; }} http {{ {temporary} {http} }}"
    )
}

impl Host {
    pub(crate) fn address(&self) -> &str {
        self.url.trim_start_matches("http://")
    }

    /// `request` is like `GET standings`, or `GET /` for a page. An empty token is not sent.
    pub(crate) fn send(&self, token: &str, request: &str, body: impl AsRef<[u8]>) -> Reply {
        let bearer = format!("Bearer {token}");
        let headers = [("authorization", &*bearer)];
        self.send_with(&headers[..usize::from(!token.is_empty())], request, body)
    }

    pub(crate) fn send_with(
        &self,
        headers: &[(&str, &str)],
        request: &str,
        body: impl AsRef<[u8]>,
    ) -> Reply {
        let (method, route) = request.split_once(' ').unwrap();
        let prefix = if route.starts_with('/') {
            ""
        } else {
            "/api/v1/"
        };
        let mut request = Request::builder()
            .method(method)
            .uri(format!("{}{prefix}{route}", self.url));
        for (name, value) in headers {
            request = request.header(*name, *value);
        }
        let agent: Agent = Agent::config_builder()
            .http_status_as_error(false)
            .proxy(None)
            .build()
            .into();
        let (parts, mut body) = agent
            .run(request.body(body.as_ref()).unwrap())
            .unwrap()
            .into_parts();
        Reply {
            status: parts.status.as_u16(),
            headers: parts.headers,
            body: body.read_to_vec().unwrap(),
        }
    }

    #[track_caller]
    pub(crate) fn get(&self, token: &str, route: &str) -> Value {
        self.send(token, &format!("GET {route}"), "").is(200).json()
    }

    /// A request of the organiser's, which must succeed.
    #[track_caller]
    pub(crate) fn order(&self, request: &str) -> Reply {
        let reply = self.send(&self.organiser, request, "");
        assert!(reply.status < 300, "{}", reply.text());
        reply
    }

    pub(crate) fn apply(&self, name: &str) -> Reply {
        self.send(
            "",
            "POST entrants",
            json!({"name": name, "invite": self.invite}).to_string(),
        )
    }

    /// Gives the entrant's token.
    #[track_caller]
    pub(crate) fn join(&self, name: &str) -> String {
        text(&self.apply(name).is(201).json()["token"])
    }

    #[track_caller]
    pub(crate) fn submit(&self, token: &str, archive: impl AsRef<[u8]>) -> i64 {
        self.send(token, "POST submissions", archive).is(201).json()["id"]
            .as_i64()
            .unwrap()
    }

    /// Waits until the submission has been judged.
    #[track_caller]
    pub(crate) fn judged(&self, id: i64) -> Value {
        eventually(|| {
            Some(self.get(&self.organiser, &format!("submissions/{id}")))
                .filter(|it| it["state"] == "done")
        })
    }

    /// Waits until the final has been played by this many.
    #[track_caller]
    pub(crate) fn finals(&self, bots: usize) -> Value {
        let is_whole = |it: &Value| {
            it["complete"] == true && it["standings"].as_array().unwrap().len() == bots
        };
        eventually(|| Some(self.send(&self.organiser, "GET final", "").json()).filter(is_whole))
    }
}

impl Reply {
    #[track_caller]
    pub(crate) fn is(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.text());
        self
    }

    #[track_caller]
    pub(crate) fn says(self, words: &str) -> Self {
        assert!(
            self.text().contains(words),
            "no {words:?} in:\n{}",
            self.text()
        );
        self
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into()
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|_| panic!("{}", self.text()))
    }
}

#[track_caller]
pub(crate) fn text(value: &Value) -> String {
    value
        .as_str()
        .unwrap_or_else(|| panic!("{value} is not text"))
        .into()
}

/// Asks until there is an answer. The deadline only keeps a failure from hanging.
#[track_caller]
pub(crate) fn eventually<T>(mut ask: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(answer) = ask() {
            return answer;
        }
        assert!(start.elapsed() < Duration::from_secs(180), "it never came");
        sleep(Duration::from_millis(20));
    }
}

pub(crate) fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = mazeref_loader::Packer::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        zip.add(path, text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The archive of a bot that is this script.
pub(crate) fn bot(script: &str) -> Vec<u8> {
    zip(&[("bot.sh", &format!("{PRELUDE}{script}\n"))])
}

/// Each row's entry and the matches that it finished, best first.
pub(crate) fn rows(standings: &Value) -> Vec<String> {
    let row = |row: &Value| format!("{} {}", text(&row["entry"]), row["finished"]);
    standings["standings"]
        .as_array()
        .unwrap()
        .iter()
        .map(row)
        .collect()
}

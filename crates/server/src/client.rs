//! Submits to a contest, through the same API as its pages.

use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{env, thread};

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use ureq::http::Response;
use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};
use ureq::{Agent, Body};

use crate::token::Token;
use crate::{State, Submission};

/// How long a server may be gone before a submission is no longer followed.
const PATIENCE: Duration = Duration::from_secs(120);

/// Why a contest did not do as it was asked.
#[derive(Debug, thiserror::Error)]
pub enum ClientError {
    /// The text is no link.
    #[error(
        "that is not a contest's link\n  help: give your personal link, in quotes, as the contest's page shows it"
    )]
    NotALink,
    /// There is no token, and no way to get one.
    #[error(
        "that link does not say who you are\n  help: give your personal link, or set MAZEREF_TOKEN; to join, give the invitation's link and --name"
    )]
    Nobody,
    /// Nothing answered, or only a proxy did. It may be back.
    #[error("cannot reach {0}: {1}")]
    Unreachable(String, String),
    /// The contest said no, in these words.
    #[error("the contest refused: {0}")]
    Refused(String),
    /// Something else answered.
    #[error("{0} does not answer as a contest does ({1})\n  help: check the link")]
    Foreign(String, String),
}

/// One entrant's way to one contest.
pub struct Client {
    agent: Agent,
    url: String,
    token: Option<Token>,
    invite: Option<Token>,
}

impl Client {
    /// `link` is the contest's address, a personal link or the invitation's. `token` stands in for
    /// one that it lacks.
    pub fn new(link: &str, token: Option<&str>) -> Result<Self, ClientError> {
        let (url, secret) = link.trim().split_once('#').unwrap_or((link.trim(), ""));
        if !(url.starts_with("http://") || url.starts_with("https://")) {
            return Err(ClientError::NotALink);
        }
        let config = Agent::config_builder()
            .http_status_as_error(false)
            // A token goes only where its owner sent it.
            .max_redirects(0)
            .timeout_connect(Some(Duration::from_secs(15)))
            .timeout_recv_response(Some(Duration::from_secs(60)))
            .timeout_global(Some(Duration::from_secs(6 * 60)))
            .tls_config(tls());
        Ok(Self {
            agent: config.build().into(),
            url: url.trim_end_matches('/').into(),
            token: secret.strip_prefix("token=").or(token).map(Token::given),
            invite: secret.strip_prefix("invite=").map(Token::given),
        })
    }

    /// Where the contest's page is.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Joins with the link's invitation, and gives the new entrant's personal link.
    pub fn join(&mut self, name: &str) -> Result<String, ClientError> {
        let invite = self.invite.as_ref().ok_or(ClientError::Nobody)?;
        let body = json!({"name": name, "invite": invite.reveal()}).to_string();
        let request = self
            .agent
            .post(self.route("entrants"))
            .content_type("application/json");
        let joined: Value = self.read(request.send(body))?;
        let token = self
            .token
            .insert(Token::given(joined["token"].as_str().unwrap_or_default()));
        Ok(format!("{}/#token={}", self.url, token.reveal()))
    }

    /// Uploads a file of this name.
    pub fn submit(&self, name: &str, bytes: &[u8]) -> Result<Submission, ClientError> {
        let request = self
            .agent
            .post(self.route("submissions"))
            .query("name", name);
        // So that a refusal comes before the body has been sent for nothing.
        let request = request.header("expect", "100-continue");
        self.read(request.header("authorization", self.bearer()?).send(bytes))
    }

    /// Waits until a submission is done, and gives it. `news` hears of each state before that, and
    /// of each time that the server is lost, as it may only be restarting.
    pub fn follow(
        &self,
        id: i64,
        mut news: impl FnMut(Result<State, &ClientError>),
    ) -> Result<Submission, ClientError> {
        let (mut told, mut heard, mut pause) = (None, Instant::now(), Duration::from_millis(50));
        loop {
            thread::sleep(pause);
            pause = (pause * 3 / 2).min(Duration::from_secs(2));
            let state = match self.submission(id) {
                Ok(submission) if submission.state == State::Done => return Ok(submission),
                Ok(submission) => {
                    heard = Instant::now();
                    Ok(submission.state)
                }
                Err(error @ ClientError::Unreachable(..)) if heard.elapsed() < PATIENCE => {
                    Err(error)
                }
                Err(error) => return Err(error),
            };
            let state = state.as_ref().copied();
            if told.replace(state.ok()) != Some(state.ok()) {
                news(state);
            }
        }
    }

    fn submission(&self, id: i64) -> Result<Submission, ClientError> {
        let request = self.agent.get(self.route(&format!("submissions/{id}")));
        self.read(request.header("authorization", self.bearer()?).call())
    }

    fn route(&self, route: &str) -> String {
        format!("{}/api/v1/{route}", self.url)
    }

    fn bearer(&self) -> Result<String, ClientError> {
        Ok(format!(
            "Bearer {}",
            self.token.as_ref().ok_or(ClientError::Nobody)?.reveal()
        ))
    }

    fn read<T: DeserializeOwned>(
        &self,
        response: Result<Response<Body>, ureq::Error>,
    ) -> Result<T, ClientError> {
        let unreachable = |why: String| ClientError::Unreachable(self.url.clone(), why);
        let mut response = response.map_err(|error| unreachable(error.to_string()))?;
        let bytes = response
            .body_mut()
            .read_to_vec()
            .map_err(|error| unreachable(error.to_string()))?;
        let (status, problem) = (
            response.status(),
            serde_json::from_slice::<Value>(&bytes).unwrap_or_default(),
        );
        match (status.as_u16(), problem["error"].as_str()) {
            (200..300, _) if let Ok(value) = serde_json::from_slice(&bytes) => Ok(value),
            (502..=504, said) => Err(unreachable(said.map_or(status.to_string(), Into::into))),
            (_, Some(said)) => Err(ClientError::Refused(said.into())),
            (413, None) => Err(ClientError::Refused(
                "the upload is too large for its proxy".into(),
            )),
            _ => Err(ClientError::Foreign(self.url.clone(), status.to_string())),
        }
    }
}

/// Trusts the usual authorities, or those in `SSL_CERT_FILE`, as a campus may have its own.
fn tls() -> TlsConfig {
    let file = env::var_os("SSL_CERT_FILE")
        .and_then(|path| mazeref_text::read_whole(path.as_ref(), 16 << 20).ok());
    let roots = file.map_or(RootCerts::WebPki, |pem| {
        let certificates = parse_pem(&pem).filter_map(|item| match item {
            Ok(PemItem::Certificate(certificate)) => Some(certificate),
            _ => None,
        });
        RootCerts::new_with_certs(&Vec::from_iter(certificates))
    });
    #[allow(
        deprecated,
        reason = "the other provider is a large C build, for every system that we ship to"
    )]
    let ring = Arc::new(rustls::crypto::ring::default_provider());
    TlsConfig::builder()
        .unversioned_rustls_crypto_provider(ring)
        .root_certs(roots)
        .build()
}

//! Hosts a contest: entrants, uploads, the queue and the pages. It also has the client that submits.
//!
//! It must not play, rank or draw anything itself. A submission is a tournament of one bot, the
//! final is an ordinary tournament, and the tables and replays are those of every report. It prints
//! nothing.

pub mod client;
mod contest;
mod downloads;
mod finals;
mod folder;
mod http;
mod judge;
mod ledger;
mod name;
mod pages;
mod queue;
mod refusal;
mod roster;
mod settings;
mod submission;
mod tables;
mod token;
mod trouble;
mod upload;

use std::net::{SocketAddr, TcpListener};
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::thread;

use mazeref_rules::Rules;

use contest::Contest;
pub use contest::Machine;
pub use http::openapi;
pub use submission::{Match, Results, State, Submission, Summary};
use tables::Clerk;
pub use trouble::Trouble;

/// A contest that is ready to be served.
pub struct Server {
    contest: Arc<Contest>,
    clerk: Clerk,
    listener: TcpListener,
    address: SocketAddr,
}

impl Server {
    /// Opens the contest in `dir`, or makes one there under these rules, and takes the address.
    pub fn open(
        dir: &Path,
        rules: Option<Rules>,
        address: &str,
        machine: Machine,
    ) -> Result<Self, Trouble> {
        let failed = |cause| Trouble::Listen(address.into(), cause);
        let listener = match address.parse::<u16>() {
            Ok(port) => TcpListener::bind(("127.0.0.1", port)),
            Err(_) => TcpListener::bind(address),
        };
        let listener = listener.map_err(failed)?;
        let address = listener.local_addr().map_err(failed)?;
        let (errands, inbox) = mpsc::channel();
        let contest = Arc::new(Contest::open(dir, rules, machine, errands)?);
        let clerk = Clerk::new(&contest, inbox)?;
        Ok(Self {
            contest,
            clerk,
            listener,
            address,
        })
    }

    /// The address that it listens on.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Where people find it, with no `/` at the end.
    pub fn url(&self) -> String {
        let given = self.contest.settings.url.as_deref();
        given.map_or(format!("http://{}", self.address), |url| {
            url.trim_end_matches('/').into()
        })
    }

    /// What lets someone join.
    pub fn invite(&self) -> &str {
        self.contest.invite.reveal()
    }

    /// The link to share. A browser sends nothing after the `#`, so no log can hold it.
    pub fn invitation_link(&self) -> String {
        format!("{}/#invite={}", self.url(), self.invite())
    }

    /// The organiser's own link.
    pub fn organisers_link(&self) -> String {
        format!(
            "{}/organiser.html#token={}",
            self.url(),
            self.contest.organiser.reveal()
        )
    }

    /// Serves and judges until `stop` comes.
    pub fn run(self, stop: impl Future) -> Result<(), Trouble> {
        let Self {
            contest,
            clerk,
            listener,
            ..
        } = self;
        let shown = clerk.shown();
        thread::scope(|scope| {
            for number in 0..contest.machine.jobs.count {
                let contest = &contest;
                scope.spawn(move || judge::work(contest, number));
            }
            scope.spawn(|| finals::work(&contest));
            scope.spawn(|| clerk.work(&contest));
            let served = http::serve(contest.clone(), shown, listener, stop);
            contest.stop();
            served
        })
    }
}

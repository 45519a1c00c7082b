//! What a run found: for a person, as JSON, and as JUnit XML.

use std::collections::{BTreeMap, HashSet};
use std::io;
use std::path::PathBuf;

use mazeref_text::{count, printable};
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use serde::Serialize;

use crate::{Examined, Finding};

/// The most mazes that are explained to a person.
const MAX_EXPLAINED: usize = 3;

/// What a run found.
pub struct Report {
    pub(crate) bot: String,
    pub(crate) mazes: Vec<Examined>,
    pub(crate) stale: Vec<PathBuf>,
    pub(crate) is_pruned: bool,
    pub(crate) untraced: usize,
}

#[derive(Serialize)]
struct Json<'a> {
    bot: &'a str,
    passed: bool,
    counts: BTreeMap<Finding, usize>,
    mazes: &'a [Examined],
    stale: Vec<String>,
    pruned: Vec<String>,
}

impl Report {
    /// Whether every maze passed.
    pub fn passed(&self) -> bool {
        self.mazes.iter().all(|maze| maze.passed)
    }

    /// A line for each maze.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        (self.mazes.iter()).map(|maze| format!("{}: {}", printable(&maze.maze), maze.verdict()))
    }

    /// The few failing mazes that most deserve a look: breakdowns, then the greatest losses.
    pub fn worst(&self) -> Vec<&Examined> {
        let loss = |maze: &Examined| match (&maze.before, maze.finding) {
            _ if maze.failure.is_some() => f64::INFINITY,
            (Some(before), Finding::Worse) => (maze.after.cost() - before.cost()).min(f64::MAX),
            (_, Finding::Better) => -1.0,
            _ => 0.0,
        };
        let mut worst: Vec<_> = (self.mazes.iter())
            .filter(|maze| !maze.passed && (maze.failure.is_some() || maze.parting().is_some()))
            .collect();
        worst.sort_by(|a, b| loss(b).total_cmp(&loss(a)));
        // A bot that cannot start says so on every maze.
        let mut told = HashSet::new();
        worst.retain(|maze| maze.failure.as_ref().is_none_or(|why| told.insert(why)));
        worst.truncate(MAX_EXPLAINED);
        worst
    }

    fn counts(&self) -> BTreeMap<Finding, usize> {
        let found = |finding| {
            self.mazes
                .iter()
                .filter(|maze| maze.finding == finding)
                .count()
        };
        Finding::ALL.map(|finding| (finding, found(finding))).into()
    }

    /// The bot's name, and how many mazes had each finding.
    pub fn totals(&self) -> String {
        let totals: Vec<_> = (self.counts().into_iter())
            .filter(|&(finding, count)| count > 0 || finding <= Finding::Same)
            .map(|(finding, count)| format!("{count} {}", finding.words()))
            .collect();
        format!("{}: {}", printable(&self.bot), totals.join(", "))
    }

    /// One for each stale snapshot that is still there.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        (self.stale.iter().filter(|_| !self.is_pruned)).map(|path| {
            format!(
                "{} is stale: its maze is gone, and --prune deletes it",
                path.display()
            )
        })
    }

    /// What was deleted or kept, and what to do next.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.is_pruned {
            let deleted =
                |path: &PathBuf| format!("deleted {}, whose maze is gone", path.display());
            notes.extend(self.stale.iter().map(deleted));
            notes.extend((self.untraced > 0).then(|| {
                format!(
                    "kept {} for none of these mazes: with no `from` line, as in version 1, nothing shows that a maze is gone",
                    count(self.untraced, "snapshot")
                )
            }));
        }
        let can_be_stored = |maze: &Examined| !maze.passed && maze.failure.is_none();
        if self.error().is_none() && self.mazes.iter().any(can_be_stored) {
            notes.push("if this play is what you want, store it with --update".into());
        }
        notes
    }

    /// What is wrong with the bot as a whole, if anything.
    pub fn error(&self) -> Option<&'static str> {
        (self.mazes.iter().any(|maze| maze.finding == Finding::NotDeterministic)).then_some(
            "the bot is not deterministic, so its play cannot be pinned\n  help: seed its randomness \
             from `seed` in `start`, and do not depend on the clock or the order of a hash set",
        )
    }

    /// Everything, for a program.
    pub fn json(&self) -> impl Serialize {
        let paths = |is_listed| {
            let listed = self.stale.iter().filter(|_| is_listed);
            listed.map(|path| path.display().to_string()).collect()
        };
        Json {
            bot: &self.bot,
            passed: self.passed(),
            counts: self.counts(),
            mazes: &self.mazes,
            stale: paths(!self.is_pruned),
            pruned: paths(self.is_pruned),
        }
    }

    /// Writes a test suite named for the bot, with a test for each maze.
    pub fn write_junit(&self, writer: impl io::Write) -> io::Result<()> {
        // XML has no way to write these two.
        let xml = |text: &str| text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        let bot = xml(&printable(&self.bot));
        let mut suite = TestSuite::new(&bot);
        for maze in &self.mazes {
            let mut status = match maze.passed {
                true => TestCaseStatus::success(),
                false => TestCaseStatus::non_success(NonSuccessKind::Failure),
            };
            let detail: String = [maze.explanation(), maze.failure()]
                .into_iter()
                .flatten()
                .collect();
            (status.set_type(maze.finding.words()))
                .set_message(xml(&maze.verdict()))
                .set_description(xml(&detail));
            let mut case = TestCase::new(xml(&printable(&maze.maze)), status);
            case.set_classname(&bot);
            suite.add_test_case(case);
        }
        let mut report = quick_junit::Report::new("mazeref snapshot");
        report.add_test_suite(suite);
        report.serialize(writer).map_err(io::Error::other)
    }
}

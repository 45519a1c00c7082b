//! Holds one match against its snapshot.

use std::path::PathBuf;

use mazeref_record::Record;
use mazeref_text::printable;
use serde::{Serialize, Serializer};

use crate::compare::Difference;
use crate::folder::{self, FolderError};
use crate::text::Ending;
use crate::{Case, Finding, Mode, ParseError, Snapshot};

/// More plays of a match that is new or different, before its play is believed.
const MORE_PLAYS: usize = 2;

/// What became of one maze.
#[derive(Serialize)]
pub struct Examined {
    pub(crate) maze: String,
    pub(crate) finding: Finding,
    pub(crate) passed: bool,
    #[serde(serialize_with = "lossy")]
    pub(crate) snapshot: PathBuf,
    renamed_from: Option<String>,
    pub(crate) before: Option<Ending>,
    pub(crate) after: Ending,
    /// From the snapshot, or for a bot that is not deterministic, between two plays.
    pub(crate) difference: Option<Difference>,
    /// Why the bot broke down, with the end of its stderr.
    pub(crate) failure: Option<String>,
    /// The match, if it is not the one that was stored.
    #[serde(skip)]
    pub(crate) record: Option<Record>,
    /// Its snapshot, if that may have to be written.
    #[serde(skip)]
    pub(crate) now: Option<Snapshot>,
    #[serde(skip)]
    pub(crate) is_outdated: bool,
}

fn lossy<S: Serializer>(path: &std::path::Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

impl Case {
    /// Compares the match that `play` gives with the snapshot. It writes nothing.
    pub async fn examine<E: From<FolderError>>(
        &self,
        play: impl AsyncFn() -> Result<Record, E>,
    ) -> Result<Examined, E> {
        let updates = self.mode == Mode::Update;
        let read = |path| match folder::read(path) {
            Err(FolderError::Text(_, ParseError::Damaged { .. })) if updates => Ok(None),
            read => read,
        };
        let stored = read(&self.stored)?;
        if self.home != self.stored {
            // What is in the way must be fit to replace.
            read(&self.home)?;
        }
        let record = play().await?;
        let mut now = Snapshot::from(&record);
        now.header.origin.clone_from(&self.origin);
        let mut difference = stored.as_ref().and_then(|stored| stored.compare(&now));
        let mut finding = match (&stored, &difference) {
            (_, Some(difference)) => difference.finding,
            (Some(_), None) => Finding::Same,
            (None, None) if updates => Finding::New,
            (None, None) => Finding::Missing,
        };

        // A crash or a timeout is never play to be pinned, or to be let through.
        let broke = !now.header.ending.is_play();
        if broke && (updates || finding != Finding::Worse) {
            finding = Finding::Failed;
        } else if !broke && !matches!(finding, Finding::Same | Finding::Missing) {
            for _ in 0..MORE_PLAYS {
                if let Some(parting) = now.compare(&Snapshot::from(&play().await?)) {
                    (finding, difference) = (Finding::NotDeterministic, Some(parting));
                    break;
                }
            }
        }

        let is_outdated = difference.is_some()
            || stored.as_ref().is_none_or(|stored| {
                let (was, is) = (&stored.header, &now.header);
                // Version 1 has no origin, and is not rewritten for that.
                was.conditions != is.conditions || (was.version > 1 && was.origin != is.origin)
            });
        let passed = finding.passes(self.mode);
        Ok(Examined {
            maze: self.name.clone(),
            finding,
            passed,
            snapshot: self.stored.clone(),
            renamed_from: self.former_name.clone(),
            before: stored.map(|stored| stored.header.ending),
            after: now.header.ending.clone(),
            difference,
            failure: record.failure().filter(|_| broke),
            record: (!passed).then_some(record),
            now: (updates && (is_outdated || self.home != self.stored)).then_some(now),
            is_outdated,
        })
    }
}

impl Examined {
    /// The finding, and the scores behind it.
    pub(crate) fn verdict(&self) -> String {
        let (words, after) = (self.finding.words(), &self.after);
        let mut verdict = match (&self.before, &self.difference) {
            (_, Some(Difference { step, .. })) if self.finding == Finding::NotDeterministic => {
                format!("{words} (two plays with one seed part at step {step})")
            }
            (Some(before), Some(Difference { step, .. })) => {
                format!("{words} ({before} -> {after}), from step {step}")
            }
            _ => format!("{words} ({after})"),
        };
        if let Some(name) = &self.renamed_from {
            verdict += &format!(
                ", by its layout the maze that was stored as {}",
                printable(name)
            );
        }
        verdict
    }

    /// The difference from the snapshot, if there is one to show.
    fn shown_difference(&self) -> Option<&Difference> {
        (self.difference.as_ref()).filter(|_| self.finding != Finding::NotDeterministic)
    }

    /// The match, and how many of its steps were as stored, if it parts from its snapshot.
    pub fn parting(&self) -> Option<(&Record, usize)> {
        Some((self.record.as_ref()?, self.shown_difference()?.step - 1))
    }

    /// The first step that differs, before and after, and any other cause than the bot.
    pub fn explanation(&self) -> Option<String> {
        let difference = self.shown_difference()?;
        let line =
            |line: &Option<String>| printable(line.as_deref().unwrap_or("(the match is over)"));
        let mut text = format!(
            "{}: step {} is the first to differ\n  - {}\n  + {}\n",
            printable(&self.maze),
            difference.step,
            line(&difference.before),
            line(&difference.after),
        );
        for condition in &difference.conditions {
            text += &format!("  perhaps because {}\n", printable(condition));
        }
        Some(text)
    }

    /// Why the bot broke down, if it did.
    pub fn failure(&self) -> Option<String> {
        Some(format!(
            "{}: {}",
            printable(&self.maze),
            self.failure.as_ref()?
        ))
    }
}

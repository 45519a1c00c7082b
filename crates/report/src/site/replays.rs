//! The site's folder of replays.

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

use mazeref_record::Record;
use mazeref_view::{SCRIPT, STYLE, site_replay_html};

use super::{MatchKey, REPLAYS, ReportError};

/// No replay is begun once this many, or this much, are written.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    replays: usize,
    bytes: usize,
}

impl Budget {
    /// For a tournament that may fit whole.
    pub(super) const WHOLE: Self = Self {
        replays: usize::MAX,
        bytes: 48 << 20,
    };
    pub(super) const SAMPLE: Self = Self {
        replays: 400,
        bytes: 6 << 20,
    };
}

/// A longer match would take the room of many others. A hundred bytes of drawing count as a step.
const MOST_STEPS: usize = 50_000;

/// The matches that have a page.
pub(super) struct Replays(BTreeSet<MatchKey>);

impl Replays {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The address of a match's page, from the index.
    pub(super) fn link(&self, key: MatchKey) -> Option<String> {
        self.0
            .contains(&key)
            .then(|| format!("{REPLAYS}/{}", file_name(key)))
    }
}

/// One of each in turn, so that a long list does not crowd out the other.
pub(super) fn by_turns(a: Vec<MatchKey>, b: Vec<MatchKey>) -> impl Iterator<Item = MatchKey> {
    (0..a.len().max(b.len()))
        .flat_map(move |turn| [a.get(turn).copied(), b.get(turn).copied()])
        .flatten()
}

/// Replaces the folder's replays with as many of those wanted as fit.
pub(super) fn write(
    folder: &Path,
    wanted: impl Iterator<Item = MatchKey>,
    budget: Budget,
    mut record: impl FnMut(MatchKey) -> Result<Record, ReportError>,
) -> Result<Replays, ReportError> {
    clear(folder).map_err(|error| ReportError::Io(folder.into(), error))?;
    save(&folder.join("replay.js"), &SCRIPT.text)?;
    save(&folder.join("replay.css"), &STYLE.text)?;
    let (mut asked, mut written, mut bytes) = (BTreeSet::new(), BTreeSet::new(), 0);
    for key in wanted.filter(|&key| asked.insert(key)).take(budget.replays) {
        let record = record(key)?;
        let drawn = record.mms().map_or(0, |it| it.play.drawings.bytes());
        if record.step_count() + drawn / 100 <= MOST_STEPS {
            let html = site_replay_html(&record);
            save(&folder.join(file_name(key)), &html)?;
            written.insert(key);
            bytes += html.len();
        }
        if bytes >= budget.bytes {
            break;
        }
    }
    Ok(Replays(written))
}

fn save(path: &Path, text: &str) -> Result<(), ReportError> {
    fs::write(path, text).map_err(|error| ReportError::Io(path.into(), error))
}

/// Numbers alone: a name is a stranger's text.
fn file_name(key: MatchKey) -> String {
    format!("match-{}-{}-{}.html", key.bot + 1, key.maze + 1, key.seed)
}

/// Removes an earlier build's replays, and nothing that someone else put there.
fn clear(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_name().to_str().is_some_and(is_replay) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

fn is_replay(name: &str) -> bool {
    let numbers = name
        .strip_prefix("match-")
        .and_then(|rest| rest.strip_suffix(".html"));
    numbers.is_some_and(|numbers| {
        numbers
            .split('-')
            .map(|n| n.parse::<u32>().is_ok())
            .eq([true; 3])
    })
}

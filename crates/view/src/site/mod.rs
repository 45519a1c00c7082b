//! A tournament as a static site: `index.html`, and a folder of replays.
//!
//! Matches stream through, and each part keeps only what it will show, so neither the site nor
//! the memory that it takes grows with their number.

mod chart;
mod failures;
mod grid;
mod index;
mod input;
mod replays;
mod scores;
mod sizes;
mod standings;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use mazeref_record::Record;
use mazeref_text::clip;

use failures::Failures;
use grid::Grid;
pub use input::{MatchKey, MatchResult, SiteMaze, Standing};
use scores::Scores;
use sizes::BySize;

const REASON_CHARS: usize = 400;

/// Why a site could not be written.
#[derive(Debug, thiserror::Error)]
pub enum SiteError {
    /// The system refused.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// Someone's own page is where the report would go.
    #[error("cannot write {}: another page is there\n  help: move that page, then run `mazeref report`", .0.display())]
    NotOurs(PathBuf),
}

/// A site in the making: [`add`](Self::add) each match, then [`write`](Self::write) it.
pub struct Site {
    standings: Vec<Standing>,
    mazes: Vec<SiteMaze>,
    repeats: u32,
    matches: u64,
    grid: Grid,
    by_size: BySize,
    failures: Failures,
}

impl Site {
    /// A site with no matches yet. The standings come best first.
    pub fn new(standings: Vec<Standing>, mazes: Vec<SiteMaze>, repeats: u32) -> Self {
        Self {
            matches: 0,
            grid: Grid::new(standings.len(), mazes.len()),
            by_size: BySize::new(standings.len(), &mazes),
            failures: Failures::default(),
            standings,
            mazes,
            repeats,
        }
    }

    /// Counts a match. The order that they come in makes no difference to the site.
    pub fn add(&mut self, result: &MatchResult) {
        self.matches += 1;
        let maze = &self.mazes[result.key.maze];
        self.grid.add(result, maze);
        self.by_size.add(result, maze);
        self.failures.add(result);
    }

    /// Writes the site into a folder, asking for the record of each match that it shows.
    pub fn write<E: From<SiteError>>(
        &self,
        folder: &Path,
        mut record: impl FnMut(MatchKey) -> Result<Record, E>,
    ) -> Result<(), E> {
        let page = folder.join("index.html");
        if fs::read(&page).is_ok_and(|old| !index::is_ours(&old)) {
            return Err(SiteError::NotOurs(page).into());
        }
        let failures = self.failures.examples();
        let mut reasons = BTreeMap::new();
        for &key in &failures {
            reasons.insert(
                key,
                clip(&record(key)?.detail.unwrap_or_default(), REASON_CHARS),
            );
        }
        let wanted = replays::by_turns(failures, self.grid.examples());
        let replays = replays::write(&folder.join("replays"), wanted, record)?;
        // A reader sees the old page or the new one, never half of either.
        let draft = folder.join(".index.html.new");
        save(&draft, &index::render(self, &replays, &reasons))?;
        Ok(fs::rename(&draft, &page).map_err(|error| SiteError::Io(page, error))?)
    }
}

fn save(path: &Path, text: &str) -> Result<(), SiteError> {
    fs::write(path, text).map_err(|error| SiteError::Io(path.into(), error))
}

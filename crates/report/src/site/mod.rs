//! A tournament as a static site: `index.html`, and a folder of replays.
//!
//! Matches stream through, and each part keeps only what it will show, so neither the site nor
//! the memory that it takes grows with their number.

mod chart;
mod failures;
mod from_store;
mod grid;
mod index;
mod input;
mod replays;
mod scores;
mod sizes;
mod standings;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use mazeref_record::Record;
use mazeref_text::clip;

use crate::ReportError;
use failures::Failures;
pub(crate) use from_store::write;
use grid::Grid;
use input::{MatchKey, MatchResult, SiteMaze, Standing};
use scores::Scores;
use sizes::BySize;

pub(crate) const PAGE: &str = "index.html";
pub(crate) const REPLAYS: &str = "replays";

const REASON_CHARS: usize = 400;

/// A site in the making: [`add`](Self::add) each match, then [`write`](Self::write) it.
struct Site {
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
    fn new(standings: Vec<Standing>, mazes: Vec<SiteMaze>, repeats: u32) -> Self {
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
    fn add(&mut self, result: &MatchResult) {
        self.matches += 1;
        let maze = &self.mazes[result.key.maze];
        self.grid.add(result, maze);
        self.by_size.add(result, maze);
        self.failures.add(result);
    }

    /// Writes the site into a folder, asking for the record of each match that it shows.
    fn write(
        &self,
        folder: &Path,
        mut record: impl FnMut(MatchKey) -> Result<Record, ReportError>,
    ) -> Result<(), ReportError> {
        let page = folder.join(PAGE);
        if fs::read(&page).is_ok_and(|old| !index::is_ours(&old)) {
            return Err(ReportError::NotOurs(page));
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
        let replays = replays::write(&folder.join(REPLAYS), wanted, record)?;
        // A reader sees the old page or the new one, never half of either.
        let draft = folder.join(".index.html.new");
        save(&draft, &index::render(self, &replays, &reasons))?;
        fs::rename(&draft, &page).map_err(|error| ReportError::Io(page, error))
    }
}

fn save(path: &Path, text: &str) -> Result<(), ReportError> {
    fs::write(path, text).map_err(|error| ReportError::Io(path.into(), error))
}

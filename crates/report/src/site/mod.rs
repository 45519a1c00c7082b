//! A tournament as a static site: `index.html`, a view for a projector, and a folder of replays.
//!
//! Matches stream through, and each part keeps only what it will show, so neither the site nor
//! the memory that it takes grows with their number.

mod board;
mod chart;
mod failures;
mod from_store;
mod grid;
mod index;
mod input;
mod replays;
mod scores;
mod sizes;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::Path;

use mazeref_record::{Record, with_stderr};
use mazeref_text::clip;

use crate::{Cause, ReportError, pages};
pub use board::Board;
use failures::Failures;
pub(crate) use from_store::{board, write};
use grid::Grid;
use input::{MatchKey, MatchResult, SiteMaze, Standing};
use replays::Budget;
use scores::Scores;
use sizes::BySize;

pub(crate) const PAGE: &str = "index.html";
pub(crate) const PROJECTOR: &str = "projector.html";
pub(crate) const REPLAYS: &str = "replays";

const REASON_CHARS: usize = 500;
const REASON_LINES: usize = 4;

/// A site in the making: [`add`](Self::add) each match, then [`write`](Self::write) it.
struct Site {
    board: Board,
    mazes: Vec<SiteMaze>,
    matches: u64,
    grid: Grid,
    by_size: BySize,
    failures: Failures,
    /// The commonest, by the bot's place in the standings.
    causes: BTreeMap<usize, Cause>,
    /// On the mazes that some bots could not play.
    misfits: Option<String>,
}

impl Site {
    /// A site with no matches yet.
    fn new(board: Board, mazes: Vec<SiteMaze>) -> Self {
        let bots = board.standings.len();
        Self {
            matches: 0,
            grid: Grid::new(bots, mazes.len(), board.repeats),
            by_size: BySize::new(board.rules, bots, &mazes),
            failures: Failures::default(),
            causes: BTreeMap::new(),
            misfits: None,
            board,
            mazes,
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
        pages::check_ours(&page)?;
        let failures = self.failures.examples();
        let mut reasons = BTreeMap::new();
        for &key in &failures {
            let Record { detail, stderr, .. } = record(key)?;
            let lines = Vec::from_iter(stderr.trim_end().lines());
            let last = lines[lines.len().saturating_sub(REASON_LINES)..].join("\n");
            let detail = clip(&detail.unwrap_or_default(), REASON_CHARS);
            reasons.insert(key, with_stderr(detail, &clip(&last, REASON_CHARS)));
        }
        let wanted = replays::by_turns(failures, self.grid.examples());
        let budget = if self.grid.is_whole {
            Budget::WHOLE
        } else {
            Budget::SAMPLE
        };
        let replays = replays::write(&folder.join(REPLAYS), wanted, budget, record)?;
        pages::save(&page, &index::render(self, &replays, &reasons))?;
        self.board.write_projector(folder)
    }
}

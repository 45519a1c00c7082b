//! Builds the tournament report from the store.

use std::path::Path;

use mazeref_tournament::{Key, Plan, Standings};

use super::{Board, MatchKey, MatchResult, Site, SiteMaze, Standing};
use crate::{Report, ReportError};

impl Board {
    /// These standings, under this title.
    pub fn new(title: String, plan: &Plan, standings: &Standings) -> Self {
        Self {
            title,
            standings: standings
                .rows
                .iter()
                .map(|row| standing(plan, row))
                .collect(),
            rules: plan.terms.rules,
            mazes: plan.mazes.len(),
            repeats: plan.terms.repeats,
        }
    }
}

pub(crate) fn board(report: &Report<'_>) -> Board {
    Board::new(report.title.clone(), report.store.plan(), &report.standings)
}

/// Writes the pages and `replays/` into the folder.
pub(crate) fn write(report: &Report<'_>, dir: &Path) -> Result<(), ReportError> {
    let (store, causes, rows) = (report.store, &report.causes, &report.standings.rows);
    let plan = store.plan();
    let mazes = (0..plan.mazes.len()).map(|index| maze(plan, index));
    let mut site = Site::new(board(report), mazes.collect());
    site.misfits = causes.misfits(plan);

    // The store numbers the bots by name, and the site by their place in the standings.
    let mut places = vec![0; plan.bots.len()];
    for (place, row) in rows.iter().enumerate() {
        places[row.bot] = place;
        site.causes.extend(
            causes
                .commonest(row.bot)
                .map(|cause| (place, cause.clone())),
        );
    }
    store.for_each_result(|result| {
        let Key { bot, maze, seed } = result.key;
        let (is_misfit, bot) = (causes.is_misfit(bot, maze), places[bot]);
        site.add(&MatchResult {
            key: MatchKey { bot, maze, seed },
            outcome: result.outcome,
            is_misfit,
            score: result.score(),
        });
        Ok::<_, ReportError>(())
    })?;
    site.write(dir, |MatchKey { bot, maze, seed }| {
        let bot = rows[bot].bot;
        let record = store.record(Key { bot, maze, seed })?;
        record.ok_or(ReportError::LostRecord)
    })
}

fn standing(plan: &Plan, row: &mazeref_tournament::Standing) -> Standing {
    let bot = &plan.bots[row.bot];
    // Bots that share a name have their entries in it already.
    let is_news = |entry: &&str| !bot.name.ends_with(&format!(" ({entry})"));
    Standing {
        rank: row.rank,
        bot: bot.name.clone(),
        entry: bot.other_name().filter(is_news).map(Into::into),
        matches: row.matches,
        finished: row.finished,
        wins: row.wins,
        mean_score: row.mean_score,
        mean_over_optimal: row.mean_over_optimal,
        interval: row.interval.map(|interval| [interval.low, interval.high]),
        close_to_next: row.close_to_next,
    }
}

fn maze(plan: &Plan, index: usize) -> SiteMaze {
    let named = &plan.mazes[index];
    SiteMaze {
        name: named.name.clone(),
        rules: plan.terms.rules,
        width: named.maze.width(),
        height: named.maze.height(),
        optimum: plan.optimum(index),
    }
}

//! Builds the tournament report from the store.

use std::path::Path;

use mazeref_contest::{Key, Plan, Standings, Store};

use super::{MatchKey, MatchResult, Site, SiteMaze, Standing};
use crate::ReportError;

/// Writes `index.html` and `replays/` into the folder.
pub(crate) fn write(store: &Store, standings: &Standings, dir: &Path) -> Result<(), ReportError> {
    let (plan, rows) = (store.plan(), &standings.rows);
    let mut site = Site::new(
        rows.iter().map(|row| standing(plan, row)).collect(),
        (0..plan.mazes.len())
            .map(|index| maze(plan, index))
            .collect(),
        plan.terms.repeats,
    );

    // The store numbers the bots by name, and the site by their place in the standings.
    let mut places = vec![0; plan.bots.len()];
    for (place, row) in rows.iter().enumerate() {
        places[row.bot] = place;
    }
    store.for_each_result(|result| {
        let Key { bot, maze, seed } = result.key;
        let bot = places[bot];
        site.add(&MatchResult {
            key: MatchKey { bot, maze, seed },
            outcome: result.outcome,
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

fn standing(plan: &Plan, row: &mazeref_contest::Standing) -> Standing {
    Standing {
        rank: row.rank,
        bot: plan.bots[row.bot].name.clone(),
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
        width: named.maze.width(),
        height: named.maze.height(),
        optimal_race_steps: plan.best_race(index),
    }
}

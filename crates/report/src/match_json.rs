//! What `mazeref run --json` prints.

use mazeref_protocol::Outcome;
use mazeref_record::{Record, Ruled};
use mazeref_rules::mms::{Ending, Figure, Stats};
use mazeref_rules::{Rules, Score};
use serde::Serialize;

/// A field that a set of rules has no use for is null.
#[derive(Serialize)]
pub struct MatchJson<'a> {
    bot: &'a str,
    maze: &'a str,
    seed: u32,
    rules: Rules,
    outcome: Outcome,
    score: Option<f64>,
    steps: usize,
    explore_steps: Option<u32>,
    race_steps: Option<u32>,
    optimal_race_steps: Option<u32>,
    explored_share: f64,
    fouls: u32,
    wrong_belief_step: Option<u32>,
    #[serde(flatten)]
    mouse: Option<Mouse<'a>>,
    detail: Option<String>,
}

/// The fields that only mms's rules have.
#[derive(Serialize)]
struct Mouse<'a> {
    ended: Ending,
    stats: Stats,
    optimal_run: Option<f64>,
    cost_after_best_run: Option<f64>,
    invalid_lines: u64,
    first_invalid_lines: &'a [String],
}

impl<'a> From<&'a Record> for MatchJson<'a> {
    fn from(record: &'a Record) -> Self {
        let totals = record.totals();
        let share =
            |cells: usize| (cells as f64 / record.maze.area() as f64 * 1000.0).round() / 1000.0;
        let mut json = Self {
            bot: &record.bot,
            maze: &record.maze_name,
            seed: record.seed,
            rules: record.rules(),
            outcome: record.outcome,
            score: totals.score.map(Score::rounded),
            steps: record.step_count(),
            explore_steps: None,
            race_steps: None,
            optimal_race_steps: None,
            explored_share: 0.0,
            fouls: totals.fouls,
            wrong_belief_step: None,
            mouse: None,
            detail: record.failure(),
        };
        match record.ruled() {
            Ruled::Udacity(record) => {
                let summary = record.summary();
                (json.explore_steps, json.race_steps) = (summary.explore_steps, summary.race_steps);
                json.optimal_race_steps = record.maze.optimal_race_steps();
                json.explored_share = share(summary.explored_cells);
                json.wrong_belief_step = summary.beliefs.first_wrong.map(|wrong| wrong.step);
            }
            Ruled::Mms(record) => {
                let (summary, play) = (record.summary(), record.play);
                // To the six digits that mms gives.
                json.score = json.score.and(summary.stats.score()).map(Figure::rounded);
                json.explored_share = share(summary.explored_cells);
                json.mouse = Some(Mouse {
                    ended: play.ended,
                    stats: summary.stats,
                    optimal_run: Rules::Mms.optimum(&record.maze).map(Score::rounded),
                    cost_after_best_run: summary.stats.best.map(|_| summary.cost_after_best.into()),
                    invalid_lines: play.invalid.count,
                    first_invalid_lines: &play.invalid.first,
                });
            }
        }
        json
    }
}

//! The standings as JSON.

use std::collections::BTreeMap;

use mazeref_protocol::Outcome;
use mazeref_rules::Rules;
use mazeref_tournament::{Plan, Standings};
use serde::Serialize;
use utoipa::ToSchema;

/// What `standings --json` prints.
#[derive(Serialize, ToSchema)]
#[schema(as = Standings)]
pub struct StandingsJson<'a> {
    /// Left out for Udacity's.
    #[serde(skip_serializing_if = "Rules::is_default")]
    #[schema(value_type = Option<String>)]
    rules: Rules,
    standings: Vec<Row<'a>>,
    mazes: usize,
    repeats: u32,
    complete: bool,
}

#[derive(Serialize, ToSchema)]
#[schema(as = Standing)]
struct Row<'a> {
    rank: usize,
    bot: &'a str,
    entry: &'a str,
    matches: u32,
    finished: u32,
    mean_score: Option<f64>,
    mean_over_optimal: Option<f64>,
    interval: Option<[f64; 2]>,
    close_to_next: bool,
    wins: u32,
    #[schema(value_type = BTreeMap<String, u32>)]
    failures: &'a BTreeMap<Outcome, u32>,
}

impl<'a> StandingsJson<'a> {
    /// Rounds the figures to three decimals.
    pub fn new(plan: &'a Plan, standings: &'a Standings) -> Self {
        let rows = standings.rows.iter().map(|row| Row {
            rank: row.rank,
            bot: &plan.bots[row.bot].name,
            entry: &plan.bots[row.bot].entry,
            matches: row.matches,
            finished: row.finished,
            mean_score: row.mean_score.map(rounded),
            mean_over_optimal: row.mean_over_optimal.map(rounded),
            interval: row
                .interval
                .map(|interval| [interval.low, interval.high].map(rounded)),
            close_to_next: row.close_to_next,
            wins: row.wins,
            failures: &row.failures,
        });
        Self {
            rules: plan.terms.rules,
            standings: rows.collect(),
            mazes: plan.mazes.len(),
            repeats: plan.terms.repeats,
            complete: standings.matches == plan.size(),
        }
    }
}

/// To three decimals, as every figure in JSON is.
pub fn rounded(figure: f64) -> f64 {
    (figure * 1000.0).round() / 1000.0
}

//! Standings and matches for a spreadsheet.

use std::io::Write;

use csv::Writer;
use mazeref_protocol::Outcome;
use mazeref_text::printable;
use mazeref_tournament::{Plan, Standings, Store};

use crate::ReportError;
use crate::causes::cause_of;

/// Every outcome but `finished`, in the order of their columns.
pub const FAILURES: [Outcome; 6] = [
    Outcome::OutOfSteps,
    Outcome::Timeout,
    Outcome::Crashed,
    Outcome::ProtocolError,
    Outcome::MemoryLimit,
    Outcome::LaunchFailed,
];

/// A row for each bot.
pub fn standings(plan: &Plan, standings: &Standings, to: impl Write) -> Result<(), ReportError> {
    let mut csv = Writer::from_writer(to);
    let header = "rank,bot,matches,finished,mean_score,mean_over_optimal,interval_low,interval_high,close_to_next,wins";
    csv.write_record(
        header
            .split(',')
            .chain(FAILURES.map(Outcome::as_str))
            .chain(["entry"]),
    )?;
    for row in &standings.rows {
        let figure = |value: Option<f64>| value.map(|value| format!("{value:.3}"));
        csv.serialize((
            (
                row.rank,
                text(&plan.bots[row.bot].name),
                row.matches,
                row.finished,
            ),
            [row.mean_score, row.mean_over_optimal].map(figure),
            [row.interval.map(|i| i.low), row.interval.map(|i| i.high)].map(figure),
            (row.close_to_next, row.wins),
            FAILURES.map(|outcome| row.failures.get(&outcome).unwrap_or(&0)),
            text(&plan.bots[row.bot].entry),
        ))?;
    }
    Ok(csv.flush().map_err(csv::Error::from)?)
}

/// A row for each match.
pub fn matches(store: &Store, to: impl Write) -> Result<(), ReportError> {
    let mut csv = Writer::from_writer(to);
    let (plan, rules) = (store.plan(), store.plan().terms.rules);
    let first = ["bot", "maze", "seed", "outcome", "score"];
    csv.write_record([&first[..], &rules.words().columns, &["cause", "entry"]].concat())?;
    let points = |units: u32| (f64::from(units) * rules.unit()).to_string();
    store.for_each_result(|result| {
        let (bot, maze) = plan.names(result.key);
        Ok::<_, ReportError>(csv.serialize((
            (text(bot), text(maze), result.key.seed, result.outcome),
            result.score().map(|score| score.to_string()),
            (
                result.totals.explore.map(points),
                result.totals.race.map(points),
                plan.optimum(result.key.maze).rounded().to_string(),
                result.totals.fouls,
            ),
            cause_of(store, &result)?.as_deref().map(text),
            text(&plan.bots[result.key.bot].entry),
        ))?)
    })?;
    Ok(csv.flush().map_err(csv::Error::from)?)
}

/// A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. Some
/// also split cells at a semicolon, whatever the quotes say.
pub fn text(name: &str) -> String {
    let guard = |cell: &str| {
        let start = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{cell}", if is_formula { "'" } else { "" })
    };
    printable(name)
        .split(';')
        .map(guard)
        .collect::<Vec<_>>()
        .join(";")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_like_a_formula_stays_text() {
        let names = ["=1+1", " @SUM(A1)", "-2", "a;=1", "\t=1", "a-b"];
        assert_eq!(
            names.map(super::text),
            ["'=1+1", "' @SUM(A1)", "'-2", "a;'=1", "\\t=1", "a-b"]
        );
    }
}

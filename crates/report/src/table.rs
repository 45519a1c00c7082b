//! The standings for a terminal.

use comfy_table::{CellAlignment, ColumnConstraint, Table, presets};
use mazeref_text::printable;
use mazeref_tournament::{Plan, Standings};

const HEADER: [&str; 9] = [
    "rank",
    "bot",
    "entry",
    "finished",
    "mean score",
    "over best",
    "95% interval",
    "wins",
    "failures",
];

/// The standings as aligned text, with a key below.
pub fn standings_table(plan: &Plan, standings: &Standings) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(HEADER);
    for row in &standings.rows {
        let figure = |mean: Option<f64>| mean.map_or("-".into(), |mean| format!("{mean:.3}"));
        let failures = row
            .failures
            .iter()
            .map(|(outcome, count)| format!("{count} {outcome}"));
        table.add_row([
            format!("{} {}", row.rank, if row.close_to_next { '~' } else { ' ' }),
            printable(&plan.bots[row.bot].name),
            printable(plan.bots[row.bot].other_name().unwrap_or_default()),
            format!("{}/{}", row.finished, row.matches),
            figure(row.mean_score),
            figure(row.mean_over_optimal),
            row.interval
                .map_or("-".into(), |i| format!("{:.2} to {:.2}", i.low, i.high)),
            row.wins.to_string(),
            failures.collect::<Vec<_>>().join(", "),
        ]);
    }
    for (column, title) in table.column_iter_mut().zip(HEADER) {
        if title == "entry" && plan.bots.iter().all(|bot| bot.other_name().is_none()) {
            column.set_constraint(ColumnConstraint::Hidden);
        }
        column.set_padding((0, 2));
        if !matches!(title, "bot" | "entry" | "failures") {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    let optimum = plan.terms.rules.words().optimum;
    let mut text = table.trim_fmt()
        + &format!(
            "\n\n\"over best\" is the mean of score minus {optimum}, in the matches finished.\n"
        );
    if standings.rows.iter().any(|row| row.close_to_next) {
        text += "~ marks a bot that these mazes cannot tell apart from the one below it.\n";
    }
    text
}

//! The figures of a match, in words.

use mazeref_protocol::Outcome;
use mazeref_record::mms::{Invalid, LeftOut, Mms, Summary};
use mazeref_rules::mms::{Ending, Figure, MAX_IDLE, MAX_MOVES, Stat, optimal_run};
use mazeref_text::{clip, count, printable};

use crate::phrases::{at_steps, explored};

const NAMED_RUNS: usize = 8;
const INVALID_CHARS: usize = 60;

pub(super) fn labelled(record: Mms<'_>, summary: &Summary) -> Vec<(&'static str, String)> {
    let stat = |stat| summary.stats.get(stat);
    let total = format!(
        "{} effective distance + {}, over {}",
        stat(Stat::TotalEffectiveDistance),
        count(Figure(summary.stats.total.turns), "turn"),
        count(Figure(summary.stats.total.distance), "half step"),
    );
    let crashes = match &summary.crashes[..] {
        [] => "none".into(),
        steps => at_steps(steps),
    };
    let mut figures = vec![
        ("score", score(record, summary)),
        ("optimal", optimum(record, summary)),
        ("runs", runs(summary)),
        ("total", total),
        ("explored", explored(summary.explored_cells, &record.maze)),
        ("crashes", crashes),
        ("ended", ended(record, summary)),
    ];
    figures.extend(invalid(&record.play.invalid).map(|text| ("invalid", text)));
    figures.extend(left_out(record.play.left_out).map(|text| ("not kept", text)));
    figures
}

pub(super) fn score(record: Mms<'_>, summary: &Summary) -> String {
    match summary.stats.score().zip(summary.stats.best) {
        Some((score, best)) if record.outcome == Outcome::Finished => {
            let (best, total) = (Figure(best.cost()), Figure(summary.stats.total.cost()));
            format!("{score} = a best run of {best} + a total of {total} / 10")
        }
        Some(_) => "none: it reached the goal, but passed the memory limit".into(),
        None if record.step_count() == 0 => "none: no step was played".into(),
        None => format!(
            "none: it did not stop in the goal in {}",
            count(record.step_count(), "step")
        ),
    }
}

fn optimum(record: Mms<'_>, summary: &Summary) -> String {
    let Some(least) = optimal_run(&record.maze) else {
        return "none: the goal cannot be reached".into();
    };
    match summary
        .stats
        .best
        .map(|best| f64::from(best.cost()) - least)
    {
        None => format!("a run of {least}"),
        Some(0.0) => format!("a run of {least}, and its best matched that"),
        Some(more) => format!("a run of {least}, and its best took {more} more"),
    }
}

fn runs(summary: &Summary) -> String {
    let runs = summary.runs.iter().take(NAMED_RUNS);
    let costs = runs.map(|run| {
        run.cost
            .map_or("unfinished".into(), |cost| Figure(cost).to_string())
    });
    let costs = Vec::from_iter(costs).join(", ");
    match summary.runs.len() {
        0 => "none".into(),
        1..=NAMED_RUNS => costs,
        all => format!("{costs} and {} more", all - NAMED_RUNS),
    }
}

fn ended(record: Mms<'_>, summary: &Summary) -> String {
    let how = match record.play.ended {
        Ending::Exited => "it exited".into(),
        Ending::Crashed => "its program crashed".into(),
        Ending::MaxCost => format!(
            "it was stopped at a total of over {} (--max-cost)",
            record.limits.max_cost
        ),
        Ending::Idle => format!("it was stopped after {MAX_IDLE} replies without a move or a turn"),
        Ending::MaxMoves => format!("it was stopped after {MAX_MOVES} moves and turns"),
        Ending::Timeout => "it was stopped at a time limit".into(),
        Ending::MemoryLimit => "it passed the memory limit".into(),
        Ending::LaunchFailed => "it never began".into(),
    };
    match summary.cost_after_best {
        cost if cost > 0.0 && record.outcome == Outcome::Finished => {
            format!(
                "{how}\ngoing on after its best run added {} to its score",
                Figure(cost / 10.0)
            )
        }
        _ => how,
    }
}

fn invalid(invalid: &Invalid) -> Option<String> {
    let quoted = |line: &String| format!("\n\"{}\"", clip(&printable(line), INVALID_CHARS));
    let first: String = invalid.first.iter().take(NAMED_RUNS).map(quoted).collect();
    (invalid.count > 0).then(|| {
        format!(
            "{}, which changed nothing{first}",
            count(invalid.count, "line")
        )
    })
}

fn left_out(left_out: LeftOut) -> Option<String> {
    let questions = (left_out.questions).map(|step| format!("its questions from step {step} on"));
    let drawings = (left_out.drawings)
        .map(|step| format!("its drawings from step {step} on, but for the last picture"));
    Some(Vec::from_iter(questions.into_iter().chain(drawings)).join("\n"))
        .filter(|it| !it.is_empty())
}

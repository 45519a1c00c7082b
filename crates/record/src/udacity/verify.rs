//! Compares the lines of a record file with what the rules say.

use mazeref_protocol::{Outcome, Sensors};
use mazeref_rules::{Pose, Score, Step};

use super::Summary;
use super::file::{EndLine, StepLine};
use crate::verify::{Disagreement, compare, shown};

pub(super) fn step<R>(number: u32, line: &StepLine<R>, step: Option<Step>) -> Option<Disagreement> {
    let place = format_args!("step {number}");
    let Some(Step { sense, to, .. }) = step else {
        return compare(place, "the match", "it goes on", "it is over");
    };
    let list = |sensors: Sensors| format!("{:?}", sensors.0);
    let (cell, heading) = (line.cell, line.heading);
    compare(place, "its number", line.step, sense.step)
        .or_else(|| compare(place, "the phase", line.phase, sense.phase))
        .or_else(|| {
            compare(
                place,
                "the sensors",
                list(line.sensors),
                list(sense.sensors),
            )
        })
        .or_else(|| compare(place, "where the robot ends", Pose { cell, heading }, to))
}

pub(super) fn end(
    line: &EndLine,
    by_the_rules: Option<Outcome>,
    summary: &Summary,
) -> Option<Disagreement> {
    let judged = match (line.outcome, by_the_rules) {
        // A bot's peak memory may come to light only after its last step.
        (Outcome::MemoryLimit, _) => line.outcome.as_str(),
        (_, Some(outcome)) => outcome.as_str(),
        (Outcome::Finished | Outcome::OutOfSteps, None) => "the match is not over",
        // The rules cannot know of a crash or a timeout.
        (failure, None) => failure.as_str(),
    };
    let figure = |about, recorded, judged| compare("the end", about, recorded, judged);
    figure(
        "the steps played",
        line.steps.to_string(),
        summary.steps.to_string(),
    )
    .or_else(|| compare("the end", "the outcome", line.outcome.as_str(), judged))
    .or_else(|| {
        figure(
            "the explore steps",
            shown(line.explore_steps),
            shown(summary.explore_steps),
        )
    })
    .or_else(|| {
        figure(
            "the race steps",
            shown(line.race_steps),
            shown(summary.race_steps),
        )
    })
    .or_else(|| {
        figure(
            "the score",
            shown(line.score),
            shown(summary.score.map(Score::rounded)),
        )
    })
}

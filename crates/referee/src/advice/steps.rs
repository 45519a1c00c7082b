//! Advice for a bot that ran out of steps.

use std::cmp::Reverse;

use mazeref_record::{Summary, Udacity};
use mazeref_rules::Foul;
use mazeref_text::count;

use super::{Advice, patterns};

const AFTER_RESET: &str =
    "Reset puts the robot on the start cell, facing north; check that the bot begins there too";

pub(super) fn explain(record: Udacity<'_>) -> Advice {
    let summary = record.summary();
    let (goal, reset) = (summary.goal_step, summary.explore_steps);
    // What came before the last turning point did get the bot somewhere.
    let since = record.steps().skip(reset.or(goal).unwrap_or(0) as usize);
    let steps: Vec<_> = since.map(|(step, _)| step).collect();
    let found = patterns::find(&steps, &record.maze, goal.is_some() == reset.is_some());
    let costliest = found.iter().min_by_key(|pattern| Reverse(pattern.cost));

    let when = match (goal, reset) {
        (None, _) => "before it reached the goal",
        (_, None) => "after it reached the goal, but before the race",
        _ => "in the race",
    };
    let how = costliest.map_or(String::new(), |pattern| format!(": it {}", pattern.name));
    let all = count(record.limits.max_steps, "step");
    let mut advice = Advice::new(format!("the bot's {all} ran out {when}{how}"));
    advice.help = help(record, &summary, costliest.map(|pattern| pattern.help));

    let turning_point = match reset {
        Some(step) => Some((step, format!("its Reset was accepted at step {step}"))),
        None => goal.map(|step| (step, format!("it reached the goal at step {step}"))),
    };
    let astray = lost_track_at(&summary).map(|step| {
        (
            step,
            format!("its belief of where it was first went wrong at step {step}"),
        )
    });
    let found = found
        .into_iter()
        .map(|pattern| (pattern.first_step, pattern.evidence));
    let mut story: Vec<_> = turning_point
        .into_iter()
        .chain(astray)
        .chain(found)
        .collect();
    story.sort_by_key(|&(step, _)| step);
    advice.evidence = story.into_iter().map(|(_, line)| line).collect();
    advice
}

fn lost_track_at(summary: &Summary) -> Option<u32> {
    let wrong = summary.beliefs.first_wrong?;
    (!summary.beliefs.are_a_step_ahead()).then_some(wrong.step)
}

/// The cure for the deepest cause that shows.
fn help(record: Udacity<'_>, summary: &Summary, for_pattern: Option<&str>) -> Option<String> {
    let (all, best) = (record.limits.max_steps, record.maze.optimal_race_steps()?);
    let (goal, reset) = (summary.goal_step, summary.explore_steps);
    let first_wall = summary
        .fouls
        .get(&Foul::Wall)
        .and_then(|steps| steps.first());
    Some(match (goal, reset, lost_track_at(summary)) {
        _ if all <= 2 * best => {
            format!(
                "no bot can finish this maze in fewer than {} steps (--max-steps)",
                2 * best + 1
            )
        }
        (Some(_), _, _) if reset.unwrap_or(goal? + 1) + best > all => format!(
            "the race shares the steps, and needs at least {best} here; explore less, to keep some for it"
        ),
        (_, Some(reset), Some(step)) if step == reset + 1 => AFTER_RESET.into(),
        (_, _, Some(1)) => "the robot begins on the cell in `start`, facing north".into(),
        (_, _, Some(step)) => format!(
            "mend the belief first: see how the bot keeps track of its move at step {}",
            step - 1
        ),
        (Some(_), None, _) => {
            r#"once a move has ended on the goal, send {"type":"reset"} to start the race"#.into()
        }
        (_, Some(reset), _) if for_pattern.is_some() && first_wall > Some(&reset) => {
            AFTER_RESET.into()
        }
        _ => for_pattern?.into(),
    })
}

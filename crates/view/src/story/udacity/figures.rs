//! The figures of a match, in words.

use mazeref_maze::Maze;
use mazeref_record::{Beliefs, Summary};
use mazeref_text::count;

use crate::phrases::{at_steps, explored};

/// The figures of a match, each with its label.
pub(super) fn labelled(maze: &Maze, summary: &Summary) -> Vec<(&'static str, String)> {
    let path = format!(
        "{} exploring, {} racing",
        count(summary.explore_path_cells, "cell"),
        summary.race_path_cells
    );
    let mut figures = vec![
        ("score", score(summary)),
        ("best race", best_race(maze, summary)),
        ("explored", explored(summary.explored_cells, maze)),
        ("path", path),
        ("fouls", fouls(summary)),
    ];
    figures.extend(beliefs(&summary.beliefs).map(|text| ("belief", text)));
    figures
}

fn beliefs(beliefs: &Beliefs) -> Option<String> {
    Some(match beliefs.first_wrong {
        _ if beliefs.sent == 0 => return None,
        None => "always right".into(),
        Some(_) if beliefs.are_a_step_ahead() => {
            "always where the move ends; send where the move begins".into()
        }
        Some(first) => first.to_string(),
    })
}

pub(super) fn score(summary: &Summary) -> String {
    if let (Some(score), Some(race), Some(explore)) =
        (summary.score, summary.race_steps, summary.explore_steps)
    {
        let (race, explore) = (count(race, "race step"), count(explore, "explore step"));
        return format!("{score} = {race} + {explore} / 30");
    }
    let steps = count(summary.steps, "step");
    match (summary.goal_step, summary.explore_steps) {
        _ if summary.steps == 0 => "none: no step was played".into(),
        (None, _) => format!("none: the goal was not reached in {steps}"),
        (Some(goal), None) => {
            format!("none: the goal was reached at step {goal}, but no Reset followed")
        }
        (_, Some(reset)) => {
            format!("none: Reset came at step {reset}, but the match did not finish")
        }
    }
}

fn best_race(maze: &Maze, summary: &Summary) -> String {
    let Some(best) = maze.optimal_race_steps() else {
        return "none: the goal cannot be reached".into();
    };
    let steps = count(best, "step");
    match summary.race_steps.map(|race| race - best) {
        None => steps,
        Some(0) => format!("{steps}, and this race matched it"),
        Some(more) => format!("{steps}, and this race took {more} more"),
    }
}

fn fouls(summary: &Summary) -> String {
    let kinds = summary.fouls.iter();
    let kinds = kinds.map(|(foul, steps)| format!("{foul} {}", at_steps(steps)));
    let kinds: Vec<_> = kinds.collect();
    if kinds.is_empty() {
        "none".into()
    } else {
        kinds.join("\n")
    }
}

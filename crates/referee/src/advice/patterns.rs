//! Finds the ways in which a robot wasted its steps.

use mazeref_maze::Maze;
use mazeref_protocol::Action;
use mazeref_rules::{Foul, Step};
use mazeref_text::count;

/// A bot that wanders at random seldom repeats itself, or stays put, for this many steps.
const LONG_RUN: usize = 20;
/// A foul is a habit if it takes one step in this many.
const HABIT: usize = 20;

/// One way of wasting steps.
pub(super) struct Pattern {
    /// It follows "it", and holds no number, so that like failures read alike.
    pub(super) name: &'static str,
    pub(super) first_step: u32,
    /// How many steps it accounts for.
    pub(super) cost: usize,
    pub(super) evidence: String,
    pub(super) help: &'static str,
}

/// The cure for a foul.
pub fn foul_help(foul: Foul) -> &'static str {
    match foul {
        Foul::Rotation => {
            "a rotation is -90, 0 or 90; to turn round, turn twice or drive backwards"
        }
        Foul::Movement => "a movement is a whole number from -3 to 3",
        Foul::Wall => {
            "the robot turns and then drives, so go no further than the sensor on that side reads; \
             the bot is not told when a wall stops it"
        }
        Foul::EarlyReset => {
            "Reset is refused until a move has ended on a cell of `goal`; check where the bot \
             thinks that it is, and where it thinks that the goal is"
        }
        Foul::ResetInRace => "send Reset once; when `phase` is \"race\", drive to the goal",
    }
}

/// The patterns in steps that got no further in the match. The goal matters if it was `sought`.
pub(super) fn find(steps: &[Step], maze: &Maze, sought: bool) -> Vec<Pattern> {
    let crossing = crossing(steps, maze).filter(|_| sought);
    let habits = Foul::ALL.into_iter().filter_map(|foul| habit(steps, foul));
    let rut = standstill(steps).or_else(|| cycle(steps));
    crossing.into_iter().chain(habits).chain(rut).collect()
}

fn crossing(steps: &[Step], maze: &Maze) -> Option<Pattern> {
    let goal_on = |step: &Step| step.path().find(|&cell| maze.is_goal(cell));
    let first = steps.iter().position(|step| goal_on(step).is_some())?;
    let (step, goal) = (steps[first], goal_on(&steps[first])?);
    Some(Pattern {
        name: "crossed the goal without stopping",
        first_step: step.sense.step,
        // Had it stopped, none of the rest would have happened.
        cost: steps.len() - first,
        evidence: format!(
            "at step {} it drove over the goal at {goal}, and stopped at {}",
            step.sense.step, step.to.cell
        ),
        help: "a move must end on a goal cell; cut it short when the goal lies on the way",
    })
}

fn habit(steps: &[Step], foul: Foul) -> Option<Pattern> {
    let commits = |step: &&Step| step.fouls.iter().any(|other| other == foul);
    let (first, times) = (
        steps.iter().find(commits)?,
        steps.iter().filter(commits).count(),
    );
    let (name, deed) = match foul {
        Foul::Rotation => ("sent bad rotations", "it sent a bad rotation"),
        Foul::Movement => ("sent bad movements", "it sent a bad movement"),
        Foul::Wall => ("kept hitting walls", "it hit a wall"),
        Foul::EarlyReset | Foul::ResetInRace => ("had its Reset refused", "its Reset was refused"),
    };
    // One refused Reset is enough: the bot then takes itself to be back at the start.
    let is_habit = first.action == Action::Reset || (times > 1 && times * HABIT >= steps.len());
    is_habit.then(|| Pattern {
        name,
        first_step: first.sense.step,
        cost: times,
        evidence: format!(
            "{deed} {}, first at step {}: `{}` at {}",
            count(times, "time"),
            first.sense.step,
            first.action,
            first.from
        ),
        help: foul_help(foul),
    })
}

fn standstill(steps: &[Step]) -> Option<Pattern> {
    let moved = steps
        .iter()
        .rposition(|step| step.from.cell != step.to.cell);
    let run = long_run(steps, steps.len() - moved.map_or(0, |last| last + 1))?;
    let (first_step, cell) = (run[0].sense.step, run[0].from.cell);
    let fouled = run.iter().filter(|step| step.fouls.iter().next().is_some());
    let turns = run.iter().any(|step| step.from != step.to);
    Some(Pattern {
        name: "stood still",
        first_step,
        // Fouls that hold it back are the cause, and standing still only their effect.
        cost: if fouled.count() * HABIT >= run.len() {
            0
        } else {
            run.len()
        },
        evidence: match turns {
            true => format!("from step {first_step} it only turned on the spot, at {cell}"),
            false => format!("from step {first_step} it never left {cell}"),
        },
        help: "find why the bot sees no way on from there; the sensors never look behind it",
    })
}

fn cycle(steps: &[Step]) -> Option<Pattern> {
    let (period, length) = longest_repeating_end(steps)?;
    let run = long_run(steps, length)?;
    let (first_step, from) = (run[0].sense.step, run[0].from);
    Some(Pattern {
        name: "went round in a cycle",
        first_step,
        cost: run.len(),
        evidence: format!(
            "from step {first_step} it repeated the same {period} steps, which begin at {from}"
        ),
        help: "it makes the same choice whenever it comes back; remember where it has been",
    })
}

/// The last `length` steps, if they are too many to be chance.
fn long_run(steps: &[Step], length: usize) -> Option<&[Step]> {
    let is_long = length >= LONG_RUN || (length >= 3 && 2 * length >= steps.len());
    is_long.then(|| &steps[steps.len() - length..])
}

/// The period and length of the longest end that holds two laps or more.
///
/// This is Knuth, Morris and Pratt's table of borders, over the steps from last to first.
fn longest_repeating_end(steps: &[Step]) -> Option<(usize, usize)> {
    let at = |back: usize| {
        let step = &steps[steps.len() - 1 - back];
        (step.from, step.action)
    };
    let (mut borders, mut found) = (vec![0; steps.len()], None);
    for back in 1..steps.len() {
        let mut border = borders[back - 1];
        while border > 0 && at(back) != at(border) {
            border = borders[border - 1];
        }
        borders[back] = border + usize::from(at(back) == at(border));
        let (length, period) = (back + 1, back + 1 - borders[back]);
        if length >= 2 * period {
            found = Some((period, length));
        }
    }
    found
}

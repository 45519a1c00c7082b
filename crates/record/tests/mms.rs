//! What is kept of a mouse that writes more than there is room for.

use mazeref_maze::{Cell, Maze};
use mazeref_record::mms::{Scribe, Sketch};
use mazeref_rules::mms::{Action, Command, Drawing, Ending, Label, MAX_COST, Turn};

const TURN: Command = Command::Act(Action::Turn(Turn::Left90));

#[test]
fn drawings_past_the_budget_cost_no_step_and_the_last_picture_is_kept() {
    let maze = Maze::walled(64, 64).unwrap();
    let mut scribe = Scribe::new(&maze, MAX_COST);
    let label = |step: usize| Label::new((1_000_000_000 + step).to_string());
    for step in 0..500 {
        let label = label(step);
        maze.cells()
            .for_each(|cell| scribe.draw(Drawing::Text(cell, label)));
        scribe.answer(TURN);
    }
    assert_eq!(scribe.steps(), 500);
    let kept = scribe.finish(Ending::Exited);
    assert!(kept.drawings.bytes() < 25 << 20 && kept.left_out.drawings > Some(400));
    let mut sketch = Sketch::new(&maze);
    kept.drawings
        .before(500)
        .for_each(|change| sketch.apply(change));
    assert_eq!(
        sketch.drawn().next(),
        Some(Drawing::Text(Cell::new(0, 0), label(499)))
    );
}

#[test]
fn past_a_million_commands_only_those_that_change_something_are_kept() {
    let maze = Maze::walled(4, 4).unwrap();
    let mut scribe = Scribe::new(&maze, MAX_COST);
    for _ in 0..200 {
        (0..9_999).for_each(|_| _ = scribe.answer(Command::WasReset));
        scribe.answer(TURN);
    }
    for action in [Action::Forward(2), Action::Reset, Action::Reset] {
        scribe.answer(Command::Act(action));
    }
    let kept = scribe.finish(Ending::Exited);
    assert_eq!(
        (kept.commands().len(), kept.left_out.questions),
        (1_000_101, Some(101))
    );
    assert_eq!(kept.commands().last(), Some(&Command::Act(Action::Reset)));
}

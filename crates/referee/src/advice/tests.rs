//! What is said of each way to waste a match's steps.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::Rotation::{Left, Right, Straight};
use mazeref_protocol::{Belief, Outcome, Reply};
use mazeref_record::{Limits, Play, Record, Replies};

use super::steps::explain;

/// The detail for 100 steps on an open 40×40 field with its goal at (0, 2): first `opening`, and
/// then `lap` over and over.
fn detail(opening: &[Reply], lap: &[Reply]) -> String {
    let maze = Maze::walled(40, 40).unwrap();
    let mut maze = maze
        .with_ends(Cell::new(0, 0), vec![Cell::new(0, 2)])
        .unwrap();
    for cell in maze.cells() {
        maze.set_open(cell, Heading::North, true);
        maze.set_open(cell, Heading::East, true);
    }
    let mut replies = Replies::default();
    for reply in opening.iter().chain(lap.iter().cycle()).take(100) {
        replies.push(reply.clone(), &maze);
    }
    let record = Record {
        maze_name: String::new(),
        maze,
        bot: String::new(),
        seed: 0,
        limits: Limits {
            max_steps: 100,
            ..Limits::default()
        },
        play: Play::Udacity(replies),
        outcome: Outcome::OutOfSteps,
        detail: None,
        stderr: String::new(),
    };
    explain(record.udacity().unwrap()).into_detail(None)
}

#[test]
fn each_pattern_is_named_with_the_step_where_it_began() {
    let (go, reset) = (Reply::go, Reply::reset);
    let east = [go(Right, 3), go(Straight, 2)];
    let race = [go(Straight, 2), reset()];
    let lost = go(Straight, 1).with_belief(Belief::new(Cell::new(3, 0), Heading::East));
    let cases: [(&str, &[_], &[_]); 12] = [
        ("refused Resets", &east, &[reset()]),
        (
            "one wall",
            &east,
            &[go(Right, 0), go(Straight, 1), go(Left, 0)],
        ),
        ("a cycle", &east, &[go(Left, 1)]),
        ("to and fro", &east, &[go(Straight, 1), go(Straight, -1)]),
        ("spinning", &east, &[go(Left, 0)]),
        ("standing", &east, &[go(Straight, 0)]),
        (
            "over the goal, and then Resets",
            &[go(Straight, 3)],
            &[reset()],
        ),
        ("no Reset", &[go(Straight, 2)], &[go(Straight, 0)]),
        ("Resets in the race", &race, &[reset()]),
        ("walls only in the race", &race, &[go(Straight, -1)]),
        ("too late for a race", &vec![go(Straight, 0); 98], &race),
        ("lost", &east, &[lost]),
    ];
    let told = cases.map(|(title, opening, lap)| format!("# {title}\n{}\n", detail(opening, lap)));
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn a_bot_that_shows_no_pattern_gets_no_advice() {
    let stairs = [
        Reply::go(Right, 1),
        Reply::go(Left, 0),
        Reply::go(Straight, 1),
    ];
    assert_eq!(
        detail(&[], &stairs),
        "the bot's 100 steps ran out before it reached the goal"
    );
}

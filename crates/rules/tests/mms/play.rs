//! Moves, runs and the score.

use std::collections::HashMap;

use mazeref_maze::{Heading, Maze};
use mazeref_rules::mms::{Action, Match, Turn, optimal_run};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::send;

/// Plays lines such as `wallFront = false` on an empty 5×5 maze. The others get `ack`.
#[track_caller]
fn check(script: &str) {
    let maze = Maze::blank(5, 5).unwrap();
    let mut game = Match::new(&maze);
    for line in script.split(';').map(str::trim) {
        let (line, reply) = line.split_once(" = ").unwrap_or((line, "ack"));
        assert_eq!(send(&mut game, line).as_deref(), Some(reply), "{line}");
    }
}

#[test]
fn a_query_sees_whatever_blocks_within_its_reach() {
    check(
        "wallFront 8 = false; wallFront 9 = true; wallFront -5 = false; wallFrontRight = true;
         wallFront -2147483648 = true; moveForwardHalf; wallRight = true; wallFrontRight 8 = true;
         wallFrontRight 7 = false",
    );
}

#[test]
fn a_crash_costs_what_was_asked_unless_the_mouse_cannot_move_at_all() {
    check(
        "moveForward 0 = crash; moveForward 9 = crash; moveForward = crash;
         getStat total-distance = 18; getStat total-effective-distance = 10",
    );
}

#[test]
fn only_a_stop_in_the_goal_counts_and_its_south_edge_is_in_it() {
    let to_the_middle = "turnRight; moveForward 2; turnLeft";
    check(&format!(
        "{to_the_middle}; moveForwardHalf 5; getStat score = 2000"
    ));
    check(&format!(
        "{to_the_middle}; moveForwardHalf 3; getStat best-run-turns = 1; getStat score = 7.25;
         turnLeft; getStat best-run-turns = 1; getStat score = 7.35"
    ));
}

#[test]
fn a_reset_is_paid_for_once_at_the_next_departure() {
    check(
        "moveForward; ackReset; ackReset; getStat total-effective-distance = 2; moveForward;
         getStat total-effective-distance = 19; getStat current-run-effective-distance = 17",
    );
}

#[test]
fn a_count_of_a_million_is_unreadable() {
    check(
        "moveForwardHalf 1000000 = crash; getStat total-distance = -1;
         getStat total-effective-distance = 500001",
    );
}

/// Tries every action from every pose, through the rules themselves.
fn best_by_play(maze: &Maze) -> Option<f64> {
    let actions = (1..12)
        .map(Action::Forward)
        .chain(Turn::ALL.map(Action::Turn));
    let (mut open, mut seen, mut best) = (vec![Match::new(maze)], HashMap::new(), None);
    while let Some(game) = open.pop() {
        for action in actions.clone() {
            let mut game = game.clone();
            let step = game.play(action);
            let cost = f64::from(step.stats.current.cost());
            if step.stats.best.is_some() {
                best = Some(cost.min(best.unwrap_or(cost)));
            } else if seen.get(&step.to).is_none_or(|&known| cost < known) {
                seen.insert(step.to, cost);
                open.insert(0, game);
            }
        }
    }
    best
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_optimal_run_is_the_best_that_can_be_played(
        (width, height) in (1..7_u16, 1..7_u16),
        open in prop::collection::vec(prop::bool::weighted(0.7), 2 * 6 * 6),
    ) {
        let mut maze = Maze::walled(width, height).unwrap();
        for (cell, open) in maze.cells().zip(open.chunks(2)) {
            maze.set_open(cell, Heading::North, open[0]);
            maze.set_open(cell, Heading::East, open[1]);
        }
        prop_assert_eq!(optimal_run(&maze), best_by_play(&maze));
    }
}

//! Every rule and every foul.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::{Action, Outcome, Phase};
use mazeref_rules::{Event, Foul, Match, Score, Step};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const DRAWING: &str = "
o---o---o---o
|           |
o   o---o   o
|   |       |
o   o---o   o
|   |       |
o   o---o   o
| G         |
o   o---o   o
| S         |
o---o---o---o
";

const RESET: Action = Action::Reset;

fn go(rotation: impl Into<f64>, movement: impl Into<f64>) -> Action {
    let (rotation, movement) = (rotation.into(), movement.into());
    Action::Move { rotation, movement }
}

fn maze() -> Maze {
    mazeref_maze::parse(DRAWING.as_bytes()).unwrap()
}

/// Plays the actions, and gives the match and its last step.
fn play<'a>(maze: &'a Maze, max_steps: u32, actions: &[Action]) -> (Match<'a>, Step) {
    let mut game = Match::new(maze, max_steps);
    let steps: Vec<_> = actions.iter().map(|&a| game.play(a).unwrap()).collect();
    (game, *steps.last().unwrap())
}

#[track_caller]
fn check(actions: &[Action], pose: &str, fouls: &[Foul]) {
    let (_, step) = play(&maze(), 1000, actions);
    assert_eq!(step.to.to_string(), pose);
    assert_eq!(step.fouls.iter().collect::<Vec<_>>(), fouls);
    assert_eq!(step.sense.step as usize, actions.len());
}

#[test]
fn sensors_count_open_cells_left_front_and_right() {
    let maze = maze();
    let sensors = |actions: &[Action]| play(&maze, 9, actions).0.sense().unwrap().sensors.0;
    assert_eq!(sensors(&[go(0, 0)]), [0, 4, 2]);
    assert_eq!(sensors(&[go(0, 1), go(90, 0)]), [3, 2, 1]);
}

#[test]
fn a_move_rotates_first() {
    check(&[go(90, 2)], "(2, 0) east", &[]);
    check(&[go(90, 2), go(-90, 3)], "(2, 3) north", &[]);
}

#[test]
fn going_backwards_keeps_the_heading() {
    check(&[go(0, 3), go(0, -1)], "(0, 2) north", &[]);
    check(&[go(-90, -2)], "(2, 0) west", &[]);
}

#[test]
fn a_wall_stops_the_robot_in_front_of_it() {
    check(&[go(90, 3)], "(2, 0) east", &[Foul::Wall]);
    check(&[go(0, 2), go(0, -3)], "(0, 0) north", &[Foul::Wall]);
}

#[test]
fn another_rotation_is_no_turn_but_the_robot_still_moves() {
    for degrees in [45.0, 180.0, 270.0, -1.0, 90.5] {
        check(&[go(degrees, 2)], "(0, 2) north", &[Foul::Rotation]);
    }
}

#[test]
fn a_movement_is_cut_toward_zero_and_to_three() {
    check(&[go(0, 4)], "(0, 3) north", &[Foul::Movement]);
    check(&[go(0, 1e300)], "(0, 3) north", &[Foul::Movement]);
    check(&[go(0, 2.9)], "(0, 2) north", &[Foul::Movement]);
    check(&[go(-90, -1.9)], "(1, 0) west", &[Foul::Movement]);
    check(&[go(90.0, 2.0)], "(2, 0) east", &[]);
}

#[test]
fn one_move_can_commit_three_fouls() {
    let all = [Foul::Rotation, Foul::Movement, Foul::Wall];
    check(&[go(1, -7)], "(0, 0) north", &all);
}

#[test]
fn reset_before_the_goal_is_refused_and_costs_a_step() {
    check(&[go(90, 1), RESET], "(1, 0) east", &[Foul::EarlyReset]);
}

#[test]
fn passing_over_the_goal_does_not_reach_it() {
    check(&[go(0, 2), RESET], "(0, 2) north", &[Foul::EarlyReset]);
    let maze = maze();
    let (game, _) = play(&maze, 9, &[go(0, 1), RESET, go(0, 2)]);
    assert_eq!(game.outcome(), None);
}

#[test]
fn reset_is_accepted_anywhere_after_the_goal_and_starts_the_race() {
    let maze = maze();
    let (game, step) = play(&maze, 9, &[go(0, 1), go(90, 2), RESET]);
    assert_eq!(
        (step.sense.phase, step.event),
        (Phase::Explore, Some(Event::Reset))
    );
    assert_eq!(step.to.to_string(), "(0, 0) north");
    assert_eq!(step.path().count(), 0);
    assert_eq!(game.sense().unwrap().phase, Phase::Race);
    assert_eq!((game.explore_steps(), game.race_steps()), (Some(3), None));
}

#[test]
fn reset_in_the_race_is_refused() {
    let actions = [go(0, 1), RESET, go(90, 1), RESET];
    check(&actions, "(1, 0) east", &[Foul::ResetInRace]);
}

#[test]
fn the_score_is_the_race_plus_a_thirtieth_of_the_exploring() {
    let maze = maze();
    let (game, _) = play(&maze, 9, &[go(0, 1), RESET, go(0, 3), go(0, -2)]);
    assert_eq!(game.outcome(), Some(Outcome::Finished));
    assert_eq!(game.score().map(Score::sixtieths), Some(124));
    assert_eq!(game.score().unwrap().to_string(), "2.067");
}

#[test]
fn the_last_step_is_played_and_no_more() {
    let maze = maze();
    let (game, _) = play(&maze, 3, &[go(0, 1), RESET, go(0, 1)]);
    assert_eq!(game.outcome(), Some(Outcome::Finished));
    let (mut game, _) = play(&maze, 2, &[go(0, 1), RESET]);
    assert_eq!(
        (game.outcome(), game.score()),
        (Some(Outcome::OutOfSteps), None)
    );
    assert_eq!(game.play(go(0, 1)), None);
}

#[test]
fn a_start_on_the_goal_still_needs_a_move_to_end_there() {
    let maze = Maze::walled(1, 1).unwrap();
    let (game, _) = play(&maze, 9, &[RESET, go(0, 0), RESET, go(0, 0)]);
    assert_eq!(game.score(), Some(Score::new(3, 1)));
}

fn any_action() -> impl Strategy<Value = Action> {
    let number = || prop_oneof![4 => (-4..=4).prop_map(f64::from), 1 => prop::num::f64::ANY];
    prop_oneof![1 => Just(RESET), 8 => (number(), number()).prop_map(|(r, m)| go(r * 90.0, m))]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_replies_pass_a_wall_or_the_step_limit(
        open in prop::collection::vec(prop::bool::weighted(0.7), 2 * 6 * 5),
        max_steps in 1..80_u32,
        actions in prop::collection::vec(any_action(), 100),
    ) {
        let mut maze = Maze::walled(6, 5).unwrap();
        for (cell, open) in maze.cells().zip(open.chunks(2)) {
            maze.set_open(cell, Heading::North, open[0]);
            maze.set_open(cell, Heading::East, open[1]);
        }
        let mut game = Match::new(&maze, max_steps);
        let steps: Vec<_> = actions.into_iter().filter_map(|a| game.play(a)).collect();
        prop_assert!(steps.len() <= max_steps as usize && game.outcome().is_some());

        let mut here = Cell::new(0, 0);
        for step in steps {
            prop_assert!(step.path().count() <= 3);
            for next in step.path() {
                let leads_there = |side| maze.is_open(here, side) && here.toward(side, 1) == Some(next);
                prop_assert!(Heading::ALL.into_iter().any(leads_there));
                here = next;
            }
            if step.event == Some(Event::Reset) {
                here = maze.start();
            }
            prop_assert_eq!(step.to.cell, here);
        }
    }
}

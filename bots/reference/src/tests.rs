//! Every bot against the rules, on mazes of every shape.

use std::collections::BTreeSet;

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::{Action, Outcome, Reply, Start};
use mazeref_rules::Match;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{ALL, Player, Reference, find};

/// Plays a match, and fails on any foul.
pub(crate) fn play<'a>(
    bot: &Reference,
    maze: &'a Maze,
    max_steps: u32,
    seed: u32,
) -> (Match<'a>, Vec<Reply>) {
    let Player::Udacity(new) = bot.player else {
        panic!("{} is a mouse", bot.name);
    };
    let mut player = new(&Start::new(maze, max_steps, seed));
    let (mut game, mut replies) = (Match::new(maze, max_steps), Vec::new());
    while let Some(sense) = game.sense() {
        let reply = player.step(&sense);
        let step = game.play(reply.action).unwrap();
        assert_eq!(step.fouls.iter().count(), 0, "{}: {step}", bot.name);
        replies.push(reply);
    }
    (game, replies)
}

/// Where each step of a match ended.
pub(crate) fn stops(maze: &Maze, replies: &[Reply]) -> Vec<Cell> {
    let mut again = Match::new(maze, u32::MAX);
    let steps = replies.iter().filter_map(|reply| again.play(reply.action));
    steps.map(|step| step.to.cell).collect()
}

/// Walls at random, and the start and goal anywhere: often there is no way through.
pub(crate) fn odd_maze(seed: u64) -> Maze {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let (width, height) = (rng.random_range(1..=9), rng.random_range(1..=9));
    let mut maze = Maze::walled(width, height).unwrap();
    let openness = rng.random_range(0.5..=1.0);
    for cell in maze.cells() {
        for side in [Heading::North, Heading::East] {
            maze.set_open(cell, side, rng.random_bool(openness));
        }
    }
    let goal_cells = rng.random_range(1..=3);
    let mut anywhere = || Cell::new(rng.random_range(0..width), rng.random_range(0..height));
    let (start, goal) = (anywhere(), (0..goal_cells).map(|_| anywhere()).collect());
    maze.with_ends(start, goal).unwrap()
}

/// No walls, but for any around the `closed` cells.
pub(crate) fn field(width: u16, height: u16, closed: &[[u16; 2]]) -> Maze {
    let mut maze = Maze::walled(width, height).unwrap();
    for cell in maze.cells() {
        maze.set_open(cell, Heading::North, true);
        maze.set_open(cell, Heading::East, true);
    }
    for &cell in closed {
        for side in Heading::ALL {
            maze.set_open(cell.into(), side, false);
        }
    }
    maze
}

fn bot(name: &str) -> &'static Reference {
    find(name).unwrap()
}

/// The champion is slow beside the rest, and has tests of its own.
fn published() -> impl Iterator<Item = &'static Reference> {
    ALL.iter().filter(|bot| bot.name != "scout")
}

#[test]
fn no_bot_fouls_and_all_but_the_wall_followers_finish_whatever_can_be_finished() {
    for seed in 0..200 {
        let maze = odd_maze(seed);
        let is_solvable = maze.best_race().is_some();
        let max_steps = if is_solvable { 100_000 } else { 300 };
        for bot in published() {
            // Never turning back in a passage can keep `random` out of part of a maze for good.
            let may_circle = bot.name.contains("-first") || bot.name == "random";
            let (game, _) = play(bot, &maze, if may_circle { 300 } else { max_steps }, 0);
            let finished = game.outcome() == Some(Outcome::Finished);
            assert!(
                finished == is_solvable || may_circle,
                "{} in maze {seed}",
                bot.name
            );
        }
    }
}

#[test]
fn a_start_on_the_goal_takes_the_least_possible_three_steps() {
    for maze in [field(1, 1, &[]), field(2, 2, &[])] {
        for bot in ALL {
            let (game, _) = play(bot, &maze, 3, 0);
            assert_eq!(game.outcome(), Some(Outcome::Finished), "{}", bot.name);
        }
    }
}

#[test]
fn every_bot_finds_a_goal_that_is_behind_it_at_the_start() {
    let maze = field(1, 6, &[]).with_ends(Cell::new(0, 5), vec![Cell::new(0, 0)]);
    let maze = maze.unwrap();
    for bot in ALL {
        let (game, _) = play(bot, &maze, 1000, 0);
        assert_eq!(game.race_steps(), Some(2), "{}", bot.name);
    }
}

#[test]
fn a_bot_that_reaches_the_goal_in_time_to_race_always_finishes() {
    let maze = field(7, 7, &[[1, 1], [2, 4], [4, 2]]);
    for bot in published() {
        for max_steps in 1..80 {
            let (game, replies) = play(bot, &maze, max_steps, 0);
            if game.has_reached_goal() && game.race_steps().is_none() {
                // It may fail only by resetting at once, and still being too late.
                let mut again = Match::new(&maze, max_steps);
                let mut rest = replies.iter().skip_while(|reply| {
                    let had_reached_goal = again.has_reached_goal();
                    again.play(reply.action);
                    !had_reached_goal
                });
                let next = rest.next().map_or(Action::Reset, |reply| reply.action);
                assert_eq!(next, Action::Reset, "{} in {max_steps} steps", bot.name);
            }
        }
    }
}

#[test]
fn the_seed_decides_the_match_and_only_the_random_bots_use_it() {
    let maze = field(8, 8, &[[1, 1], [2, 5], [5, 2]]);
    for bot in published() {
        let replies = |seed| play(bot, &maze, 200, seed).1;
        assert_eq!(replies(1), replies(1), "{}", bot.name);
        let is_random = ["random", "weighted", "dead-end"]
            .iter()
            .any(|word| bot.name.contains(word));
        let varies = (2..6).any(|seed| replies(seed) != replies(1));
        assert_eq!(varies, is_random, "{}", bot.name);
    }
}

#[test]
fn dead_end_enters_a_blind_passage_once_where_random_keeps_coming_back() {
    // A ring, a passage two cells long that leads off it, and a goal that cannot be reached.
    let maze = field(5, 3, &[[1, 1], [3, 0], [4, 0], [3, 2], [4, 2]]);
    let maze = maze.with_ends(Cell::new(0, 0), vec![Cell::new(1, 1)]);
    let maze = maze.unwrap();
    let times_in_passage = |name| {
        let stops = stops(&maze, &play(bot(name), &maze, 300, 0).1);
        stops
            .iter()
            .filter(|&&cell| cell == Cell::new(3, 1))
            .count()
    };
    assert_eq!(times_in_passage("dead-end"), 2);
    assert!(times_in_passage("random") > 10);
}

#[test]
fn a_waypoint_that_is_walled_off_is_given_up() {
    for (name, waypoint) in [("waypoints", [4, 7]), ("waypoints:corners", [7, 7])] {
        let maze = field(8, 8, &[waypoint]);
        let (game, replies) = play(bot(name), &maze, 1000, 0);
        assert!(game.explore_steps().unwrap() < 60, "{name}");
        let later = [Cell::new(7, 4), Cell::new(7, 0)];
        assert!(
            stops(&maze, &replies)
                .iter()
                .any(|cell| later.contains(cell)),
            "{name}"
        );
    }
}

#[test]
fn exploring_all_ends_when_only_closed_cells_are_left() {
    let maze = field(5, 5, &[[1, 3]]);
    let (game, replies) = play(bot("counter:all"), &maze, 1000, 0);
    assert!(game.explore_steps().unwrap() < 200);
    let visited = BTreeSet::from_iter(stops(&maze, &replies));
    assert_eq!(visited.len(), 24);
}

#[test]
fn exploring_all_resets_at_step_900_of_1000() {
    let maze = field(40, 40, &[]);
    let (game, _) = play(bot("heuristic:all"), &maze, 1000, 0);
    assert_eq!(game.explore_steps(), Some(900));
}

#[test]
fn uncertainty_races_the_best_route() {
    for seed in 0..300 {
        let maze = odd_maze(seed);
        let (game, _) = play(bot("uncertainty"), &maze, 1000, 0);
        assert_eq!(game.race_steps(), maze.optimal_race_steps(), "maze {seed}");
    }
}

#[test]
fn flood_fill_marks_its_route_with_the_distances_left() {
    let (_, replies) = play(bot("flood-fill"), &field(1, 7, &[]), 1000, 0);
    let labels = replies[0]
        .marks
        .iter()
        .map(|mark| (mark.cell.y, mark.label.as_deref()));
    assert!(labels.eq([(1, Some("2")), (2, Some("1")), (3, Some("0"))]));
    assert_eq!(replies[0].note.as_deref(), Some("at least 3 to the goal"));
}

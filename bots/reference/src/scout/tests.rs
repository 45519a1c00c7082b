//! The parts of the champion, then whole matches against the rules.

use mazeref_maze::{Generator, Maze};
use mazeref_protocol::{Outcome, Reply};
use mazeref_rules::Match;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::costs::{Costs, NO_WAY, STEP, Toll};
use super::*;
use crate::imagined::LANES;
use crate::imagined::tests::first_look;
use crate::tests::field;

/// Plays a match, and fails on any foul.
fn play_with<'a>(mut bot: Box<dyn Bot>, maze: &'a Maze, max_steps: u32) -> (Match<'a>, Vec<Reply>) {
    let (mut game, mut replies) = (Match::new(maze, max_steps), Vec::new());
    while let Some(sense) = game.sense() {
        let reply = bot.step(&sense);
        let step = game.play(reply.action).unwrap();
        assert_eq!(step.fouls.iter().count(), 0, "{step}");
        replies.push(reply);
    }
    (game, replies)
}

fn play(maze: &Maze, max_steps: u32, seed: u32) -> (Match<'_>, Vec<Reply>) {
    play_with(new(&Start::new(maze, max_steps, seed)), maze, max_steps)
}

fn has_finished(game: &Match) -> bool {
    game.outcome() == Some(Outcome::Finished)
}

fn contest(size: u16, seed: u64) -> Maze {
    let generator = Generator::new(mazeref_maze::Style::Contest, size, size, seed);
    generator.unwrap().generate()
}

#[test]
fn the_flood_agrees_with_the_best_race_of_each_sample() {
    let mut maze = contest(10, 0);
    let (board, samples) = first_look(&maze);
    let free = Toll {
        per_move: 0,
        per_cell: 0,
    };
    let costs = Costs::new(&board, &samples, &board.goal, free, [NO_WAY; LANES]);
    for (lane, &cost) in costs.at(board.start).iter().enumerate() {
        for &(cell, way) in &board.inner {
            let is_open = samples.walls(board.side_site(cell, way))[lane] == 0;
            maze.set_open(cell, way, is_open);
        }
        let race = maze.optimal_race_steps();
        assert_eq!(cost, race.map_or(NO_WAY, |steps| steps as i16 * STEP));
    }
}

#[test]
fn of_equal_walks_the_one_that_sees_most_is_taken() {
    let maze = field(5, 1, &[]);
    let mut walks = Walks::new(&maze, Cell::new(0, 0));
    walks.stops[2].worth = 1.0;
    walks.collect(0.5);
    let far_end = walks.stops[4];
    assert_eq!((far_end.steps, far_end.collected), (2, 0.5));
    let walk = walks.back_from(&far_end);
    assert_eq!(walk, [Cell::new(4, 0), Cell::new(2, 0)]);
}

#[test]
fn it_finishes_whatever_can_be_finished_with_the_start_and_goal_anywhere() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for seed in 0..200 {
        let (width, height) = (rng.random_range(1..=9), rng.random_range(1..=9));
        let mut maze = Maze::walled(width, height).unwrap();
        let openness = rng.random_range(0.5..=1.0);
        for (cell, way) in Board::new(&maze).inner {
            maze.set_open(cell, way, rng.random_bool(openness));
        }
        let mut anywhere = || Cell::new(rng.random_range(0..width), rng.random_range(0..height));
        let (start, goal) = (anywhere(), (0..=seed % 5).map(|_| anywhere()).collect());
        let maze = maze.with_ends(start, goal).unwrap();
        let (game, _) = play(&maze, 300, seed);
        assert_eq!(has_finished(&game), maze.best_race().is_some(), "{seed}");
    }
}

#[test]
fn it_cuts_exploring_short_to_keep_the_steps_for_the_race() {
    let mut cut_short = 0;
    for maze in (0..4).map(|seed| contest(10, seed)) {
        let (game, _) = play(&maze, 1000, 0);
        let max_steps = game.explore_steps().unwrap() + game.race_steps().unwrap() - 1;
        let (hurried, _) = play(&maze, max_steps, 0);
        if hurried.explore_steps() < game.explore_steps() {
            assert!(has_finished(&hurried));
            cut_short += 1;
        }
    }
    assert!(cut_short > 0);
}

#[test]
fn when_its_work_is_spent_it_flood_fills_to_the_goal() {
    let maze = contest(16, 0);
    let start = Start::new(&maze, 1000, 0);
    let (game, replies) = play_with(driver(&start, Scout::new(&start, 20_000)), &maze, 1000);
    assert!(has_finished(&game));
    let notes: Vec<_> = replies.into_iter().filter_map(|reply| reply.note).collect();
    assert!(notes[0].starts_with("seeking the goal"));
    assert!(notes.iter().any(|note| note.starts_with("at least")));
}

#[test]
fn it_finishes_the_largest_and_the_longest_mazes() {
    for (width, height) in [(256, 256), (256, 1), (2, 256)] {
        assert!(has_finished(&play(&field(width, height, &[]), 1000, 0).0));
    }
}

#[test]
fn the_seed_decides_the_match() {
    let maze = contest(10, 0);
    let replies = |seed| play(&maze, 1000, seed).1;
    assert_eq!(replies(1), replies(1));
    assert_ne!(replies(1), replies(2));
}

#[test]
fn it_marks_its_target_and_says_what_it_seeks() {
    let maze = contest(10, 0);
    let first = play(&maze, 1000, 0).1.remove(0);
    assert!(first.note.unwrap().starts_with("seeking the goal"));
    let labels = first.marks.iter().filter_map(|mark| mark.label.as_deref());
    assert!(labels.eq(["go"]));
}

//! Every bot against the rules, on mazes of every shape.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::{Outcome, Reply, Start};
use mazeref_rules::Match;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Reference, find};

/// Plays a match, and fails on any foul.
fn play<'a>(bot: &Reference, maze: &'a Maze, max_steps: u32, seed: u32) -> (Match<'a>, Vec<Reply>) {
    let mut player = (bot.new)(&Start::new(maze, max_steps, seed));
    let (mut game, mut replies) = (Match::new(maze, max_steps), Vec::new());
    while let Some(sense) = game.sense() {
        let reply = player.step(&sense);
        let step = game.play(reply.action).unwrap();
        assert_eq!(step.fouls.iter().count(), 0, "{}: {step}", bot.name);
        replies.push(reply);
    }
    (game, replies)
}

/// Walls at random, and the start and goal anywhere: often there is no way through.
fn odd_maze(seed: u64) -> Maze {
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

#[test]
fn flood_fill_finishes_every_maze_that_has_a_way_through() {
    for seed in 0..300 {
        let maze = odd_maze(seed);
        let (game, _) = play(find("flood-fill").unwrap(), &maze, 1000, 0);
        let finished = game.outcome() == Some(Outcome::Finished);
        assert_eq!(finished, maze.best_race().is_some(), "maze {seed}");
    }
}

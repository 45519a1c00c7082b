//! Measures that several test files share.
#![allow(dead_code, reason = "each test file uses some of these")]

use mazeref_maze::{Cell, Generator, Heading, Maze, Rotation, Style};

pub(crate) fn generated(style: Style, width: u16, height: u16, seed: u64) -> Maze {
    Generator::new(style, width, height, seed)
        .unwrap()
        .generate()
}

/// Whether keeping either hand on the wall leads to the goal.
pub(crate) fn wall_follower_finishes(maze: &Maze) -> bool {
    [Rotation::Left, Rotation::Right].into_iter().any(|hand| {
        let (mut cell, mut heading) = (maze.start(), Heading::North);
        (0..4 * maze.area()).any(|_| {
            let aside = heading.turned(hand);
            let preferred = [aside, heading, aside.reversed(), heading.reversed()];
            if let Some(side) = preferred.into_iter().find(|&side| maze.is_open(cell, side)) {
                (cell, heading) = (maze.neighbour(cell, side).unwrap(), side);
            }
            maze.is_goal(cell)
        })
    })
}

/// The cells in the longest straight.
pub(crate) fn longest_straight(maze: &Maze) -> usize {
    let from = |cell| Heading::ALL.map(|heading| maze.ray(cell, heading).count() + 1);
    maze.cells().flat_map(from).max().unwrap()
}

/// Whether, with the best race blocked halfway, another is at most a quarter slower.
pub(crate) fn has_rival_route(maze: &Maze) -> bool {
    let race: Vec<Cell> = maze.best_race().unwrap();
    let mut blocked = maze.clone();
    for side in Heading::ALL {
        blocked.set_open(race[race.len() / 2], side, false);
    }
    let best = maze.optimal_race_steps().unwrap();
    blocked
        .optimal_race_steps()
        .is_some_and(|rival| rival * 4 <= best * 5)
}

pub(crate) fn median(values: impl Iterator<Item = usize>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) as f64 / 2.0
}

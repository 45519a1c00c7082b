//! Mazes like those of micromouse contests. The constants are tuned to the real ones, and
//! `docs/evidence.md` has the comparison.

use super::carve::{Habits, carve};
use super::dice::Dice;
use super::{in_field, open, shuffled_walls};
use crate::geometry::Edge;
use crate::{Cell, Heading, Maze};

const HABITS: Habits = Habits {
    straight: 62,
    branch: 2,
};
const CELLS_PER_LOOP: usize = 17;
const CANDIDATES: usize = 24;

/// How many routes besides the best race are looked for.
const RIVALS: usize = 2;

/// Of a fixed number of candidates, the one with the most rivals, and then the longest race.
pub(super) fn best_of_several(blank: &Maze, dice: &mut Dice) -> Maze {
    (0..CANDIDATES)
        .map(|_| candidate(blank.clone(), dice))
        .max_by_key(|maze| (rivals(maze), maze.optimal_race_steps()))
        .expect("there is at least one candidate")
}

fn candidate(mut maze: Maze, dice: &mut Dice) -> Maze {
    carve(&mut maze, HABITS, dice);
    let mut walls = shuffled_walls(&maze, dice);
    put_shortcuts_last(&maze, &mut walls);
    encircle_goal(&mut maze, &walls);
    let usual = maze.area() / CELLS_PER_LOOP;
    let mut loops = (usual * 3 / 4 + dice.below(usual / 2 + 1)).max(RIVALS + 1) - 1;
    for edge in walls {
        if loops > 0 && !maze.is_open(edge.from, edge.side) && !bares_a_post(&maze, edge) {
            open(&mut maze, edge);
            loops -= 1;
        }
    }
    maze
}

/// An opening between cells about as far from the goal makes a rival to the route, where one
/// between a near cell and a far one would only cut it short.
fn put_shortcuts_last(maze: &Maze, walls: &mut [Edge]) {
    let distances = maze.distances();
    let distance = |cell| distances[maze.index(cell)].unwrap_or_default();
    let allowed = u32::from(maze.width() + maze.height()) / 2;
    walls.sort_by_key(|edge| distance(edge.from).abs_diff(distance(edge.to)) > allowed);
}

/// Opens a loop right round the goal. That cuts the goal's walls off from the border, which is the
/// only wall that a wall follower ever touches.
///
/// A loop goes round the goal if it crosses a line from the goal to the east border an odd number
/// of times. The maze has no loops yet, so each cell has one route from the start, odd or even.
fn encircle_goal(maze: &mut Maze, walls: &[Edge]) {
    let goal = maze.goal()[0];
    let crosses = |a: Cell, b: Cell| a.x > goal.x && a.y != b.y && a.y.min(b.y) == goal.y;
    let mut is_odd = vec![false; maze.area()];
    let mut trail = vec![(maze.start(), maze.start())];
    while let Some((came_from, cell)) = trail.pop() {
        for next in maze
            .exits(cell)
            .filter(|&next| next != came_from && in_field(maze, next))
        {
            is_odd[maze.index(next)] = is_odd[maze.index(cell)] ^ crosses(cell, next);
            trail.push((cell, next));
        }
    }
    let encircles = |edge: &&Edge| {
        is_odd[maze.index(edge.from)] ^ is_odd[maze.index(edge.to)] ^ crosses(edge.from, edge.to)
    };
    let edge = walls
        .iter()
        .find(encircles)
        .expect("the field surrounds the goal");
    open(maze, *edge);
}

/// Whether this is the last wall at one of its posts. Contest rules give every post a wall.
fn bares_a_post(maze: &Maze, edge: Edge) -> bool {
    Heading::ALL.into_iter().any(|aside| {
        maze.is_open(edge.to, aside)
            && (maze.ray(edge.from, aside).next())
                .is_some_and(|beside| maze.is_open(beside, edge.side))
    })
}

/// How many times the best race can be blocked halfway, and leave another that takes at most a
/// quarter longer than the first.
fn rivals(maze: &Maze) -> usize {
    let mut maze = maze.clone();
    let mut races = std::iter::from_fn(|| {
        let race = maze.best_race()?;
        for side in Heading::ALL {
            maze.set_open(race[race.len() / 2], side, false);
        }
        Some(race.len() - 1)
    });
    let best = races.next().unwrap_or_default();
    races
        .take(RIVALS)
        .take_while(|steps| steps * 4 <= best * 5)
        .count()
}

//! The parts of the champion, then whole matches against the rules.

use std::collections::HashMap;

use mazeref_maze::{Cell, Generator, Heading, Style};
use mazeref_rules::mms::{Action, Drawing, optimal_run};

use super::course::Cost;
use super::flood::Flood;
use super::*;
use crate::imagined::LANES;
use crate::kit::Side;
use crate::mice::tests::Direct;
use crate::tests::{field, odd_maze};

fn generated(style: Style, size: u16, seed: u64) -> Maze {
    Generator::new(style, size, size, seed).unwrap().generate()
}

fn grid_of(maze: &Maze) -> Maze {
    Maze::walled(maze.width(), maze.height()).unwrap()
}

fn played(maze: &Maze) -> Direct<'_> {
    let mut direct = Direct::new(maze);
    play(&mut direct).unwrap();
    direct
}

fn best_run(direct: &Direct) -> Option<f64> {
    direct.game.stats().best.map(|best| best.cost().into())
}

fn in_units(cost: Cost) -> f64 {
    course::in_units(cost).into()
}

#[test]
fn in_a_maze_that_is_all_known_its_routes_are_as_cheap_as_the_rules_allow() {
    let large = (Style::ALL.into_iter())
        .flat_map(|style| (0..5).map(move |seed| generated(style, 16, seed)));
    for maze in (0..300).map(odd_maze).chain(large) {
        let mut course = Course::new(&grid_of(&maze));
        for (cell, way) in course.board.inner.clone() {
            course.learn(course.board.side_site(cell, way), maze.is_open(cell, way));
        }
        let run = Routes::of_a_run(&course).nearest(&course.goal);
        assert_eq!(run.map(|(cost, _)| in_units(cost)), optimal_run(&maze));
    }
}

#[test]
fn the_flood_agrees_with_the_best_run_of_each_sample() {
    let mut maze = grid_of(&field(8, 8, &[]));
    let course = Course::new(&maze);
    let mut imagination = Imagination::new(&maze, &course.board, 0, LEANING);
    let samples = imagination.next();
    let flood = Flood::new(&course, samples, |_| [0, Cost::MAX], None);
    let (mut route, mut solvable) = (Vec::new(), 0);
    for lane in 0..LANES {
        let is_open = |site| samples.walls(site)[lane] == 0;
        for &(cell, way) in &course.board.inner {
            maze.set_open(cell, way, is_open(course.board.side_site(cell, way)));
        }
        let (ours, best) = (
            flood.cost(course.board.start, lane).map(in_units),
            optimal_run(&maze),
        );
        assert_eq!(ours.is_some(), best.is_some());
        let Some((ours, best)) = ours.zip(best) else {
            continue;
        };
        // It charges a sharp turn as a plain one, which can save a half on the corner cut.
        assert!((best - 1.0..=best).contains(&ours), "{ours} for {best}");
        flood.trace(course.board.start, lane, &mut route);
        assert!(course.goal.contains(route.last().unwrap()));
        assert!(route.iter().all(|&site| is_open(site)));
        solvable += 1;
    }
    assert!(solvable >= 10, "{solvable}");
}

#[test]
fn a_look_asks_once_about_each_edge_in_sight() {
    let maze = field(4, 4, &[[0, 3]]);
    let mut direct = Direct::new(&maze);
    let mut body = Body::new(&mut direct, Course::new(&grid_of(&maze)));
    body.look().unwrap();
    body.look().unwrap();
    let side = |x, y, way| {
        body.course
            .side(body.course.board.side_site(Cell::new(x, y), way))
    };
    assert_eq!(side(0, 2, Heading::North), Side::Wall);
    assert_eq!(side(2, 0, Heading::East), Side::Open);
    assert_eq!(side(0, 1, Heading::East), Side::Unknown);
    assert_eq!(direct.commands.len(), 6);
}

#[test]
fn it_stops_at_once_if_its_first_run_cannot_be_bettered_by_enough() {
    let maze = field(1, 9, &[]);
    assert!(played(&maze).actions().eq([Action::Forward(7)]));
}

#[test]
fn it_gets_home_by_a_reset_and_keeps_the_penalty_out_of_its_race() {
    let maze = generated(Style::Perfect, 16, 1);
    let direct = played(&maze);
    let actions: Vec<_> = direct.actions().collect();
    let last_reset = actions.iter().rposition(|&it| it == Action::Reset).unwrap();
    assert_eq!(actions[last_reset + 1], Action::Forward(1));
    assert_eq!(best_run(&direct), optimal_run(&maze));
}

#[test]
fn however_little_work_it_is_allowed_it_finishes_what_can_be_finished() {
    let large = (0..3).map(|seed| generated(Style::Contest, 16, seed));
    for maze in (0..60).map(odd_maze).chain(large) {
        let grid = grid_of(&maze);
        for max_work in [0, 300_000]
            .into_iter()
            .filter(|_| !grid.is_goal(grid.start()))
        {
            let mut direct = Direct::new(&maze);
            play_within(&mut direct, &grid, max_work).unwrap();
            assert_eq!(best_run(&direct).is_some(), optimal_run(&maze).is_some());
            let is_target = |it: &&Drawing| it.to_string().ends_with(" go");
            assert!(max_work > 0 || direct.drawings.iter().filter(is_target).count() == 0);
        }
    }
}

#[test]
fn it_finishes_the_largest_and_the_longest_mazes() {
    for (width, height) in [(256, 256), (256, 1), (2, 256)] {
        assert!(best_run(&played(&field(width, height, &[]))).is_some());
    }
}

#[test]
fn it_draws_real_walls_its_hopes_and_at_last_only_its_race() {
    let maze = generated(Style::Contest, 10, 0);
    let direct = played(&maze);
    let (mut colors, mut labels, mut walls) = (HashMap::new(), Vec::new(), 0);
    for &drawing in &direct.drawings {
        match drawing {
            Drawing::Wall(cell, way, _) => {
                assert!(!maze.is_open(cell, way));
                walls += 1;
            }
            Drawing::Color(cell, color) => {
                let old = colors.insert(cell, color).flatten();
                assert_ne!(old, color, "only changes are sent");
            }
            Drawing::Text(_, label) => labels.push(label.as_str().to_owned()),
            _ => {}
        }
    }
    assert!(walls > 10);
    assert!(
        ["go", "50%"]
            .iter()
            .all(|label| labels.contains(&label.to_string()))
    );
    assert!(colors.values().flatten().all(|color| color.letter() == 'G'));
    assert!(colors[&maze.start()].is_some());
}

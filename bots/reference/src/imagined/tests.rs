//! The patterns and the samples.

use mazeref_maze::{Cell, Heading};
use mazeref_protocol::Start;
use mazeref_rules::Match;

use super::style::{PATTERNS, Place};
use super::*;
use crate::kit::Robot;
use crate::tests::field;

/// The board after the first look around, and samples that fit it.
pub(crate) fn first_look(maze: &Maze) -> (Board, Samples) {
    let mut robot = Robot::new(&Start::new(maze, 1000, 0));
    robot.observe(&Match::new(maze, 1000).sense().unwrap());
    let (mut board, mut rng) = (Board::new(maze), ChaCha8Rng::seed_from_u64(0));
    let mut samples = Samples::new(Style::Generated, 0, maze, &board, &mut rng);
    assert!(board.update(&robot.map));
    assert!(!board.update(&robot.map));
    samples.learn(&board);
    for _ in 0..10 {
        samples.redraw(&mut rng);
    }
    (board, samples)
}

#[test]
fn a_pattern_lies_over_a_side_once_for_each_way_that_it_fits() {
    let board = Board::new(&field(4, 4, &[]));
    let ways = |drawing: &[&str]| pattern::placements(drawing, &board).map(|ways| ways.len());
    assert_eq!(ways(&["+-+-+"]), [2, 2]);
    assert_eq!(ways(&["+-+", "|  ", "+ +"]), [4, 4]);
    assert_eq!(ways(&["+-+", "| |", "+-+"]), [2, 2]);
    assert_eq!(ways(&["+-+.+"]), [4, 4]);
}

#[test]
fn each_pattern_fits_a_placement_and_the_margin() {
    for (drawing, _) in PATTERNS {
        let sides = drawing.concat().matches(['-', '|', '.']).count();
        assert!((2..=5).contains(&sides), "{drawing:?}");
        assert!(drawing.len().max(drawing[0].len()) <= board::MARGIN + 1);
    }
}

#[test]
fn a_side_is_placed_by_the_goal_and_the_border() {
    let place = |x, y, way| Place::of(&field(8, 8, &[]), Cell::new(x, y), way);
    assert_eq!(place(3, 3, Heading::East), Place::InGoal);
    assert_eq!(place(2, 3, Heading::East), Place::Door);
    assert_eq!(place(2, 3, Heading::North), Place::TouchingGoal);
    assert_eq!(place(0, 3, Heading::North), Place::TouchingBorder);
    assert_eq!(place(0, 3, Heading::East), Place::Elsewhere);
}

#[test]
fn samples_agree_on_what_was_sensed_and_differ_on_the_rest() {
    let (board, samples) = first_look(&field(8, 8, &[[0, 3]]));
    let walls = |x, y, way| count(samples.walls(board.side_site(Cell::new(x, y), way)));
    assert_eq!(walls(0, 1, Heading::North), 0.0);
    assert_eq!(walls(0, 2, Heading::North), LANES as f32);
    assert!((5.0..59.0).contains(&walls(6, 5, Heading::North)));
}

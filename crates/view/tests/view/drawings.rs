use insta::assert_snapshot;
use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::{Outcome, Reply, Rotation};
use mazeref_rules::Pose;
use mazeref_view::{Overlay, describe_match, draw_match, draw_maze, draw_place};

use crate::test_records::{field, finished, hostile, maze, plain, record};

#[test]
fn each_overlay_reads_without_colour() {
    let overlays = [Overlay::None, Overlay::BestRace, Overlay::Distances];
    assert_snapshot!(plain(
        &overlays
            .map(|overlay| draw_maze(&maze(), overlay))
            .join("\n")
    ));
}

#[test]
fn a_goal_that_cannot_be_reached_is_said_to_be() {
    let shut = Maze::walled(3, 3).unwrap();
    assert!(draw_maze(&shut, Overlay::BestRace).contains("the goal cannot be reached"));
    assert!(draw_maze(&shut, Overlay::Distances).contains("no way from the start"));
}

#[test]
fn cells_widen_for_long_distances() {
    let mut snake = field(40)
        .with_ends(Cell::new(0, 0), vec![Cell::new(39, 0)])
        .unwrap();
    for cell in snake.cells() {
        snake.set_open(
            cell,
            Heading::East,
            cell.y == [39, 0][usize::from(cell.x % 2)],
        );
    }
    assert!(plain(&draw_maze(&snake, Overlay::Distances)).contains("│1598 │"));
}

#[test]
fn a_finished_match_shows_its_route_and_its_sum() {
    let record = finished();
    assert_snapshot!(plain(&(draw_match(&record) + &describe_match(&record))));
}

#[test]
fn a_failed_match_shows_where_it_stopped_and_counts_its_fouls() {
    let replies = vec![Reply::go(Rotation::Straight, 3); 8];
    let record = record(
        maze(),
        replies.into_iter().chain([Reply::reset()]),
        Outcome::Timeout,
    );
    assert_snapshot!(plain(&(draw_match(&record) + &describe_match(&record))));
}

#[test]
fn names_cannot_steer_the_terminal() {
    let text = describe_match(&hostile());
    assert!(!text.contains("\x1b[2J") && text.contains(r"\u{1b}[2J"));
}

#[test]
fn a_place_in_a_large_maze_is_drawn_in_a_window() {
    let pose = Pose {
        cell: Cell::new(254, 100),
        heading: Heading::West,
    };
    assert_snapshot!(plain(&draw_place(&field(256), pose.into())));
}

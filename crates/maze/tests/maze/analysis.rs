//! Figures for mazes small enough to count by eye.

use mazeref_maze::{Analysis, Maze};

use crate::support::read;

fn departures(maze: &Maze) -> Vec<String> {
    maze.analyse()
        .departures
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn neither_the_start_nor_the_goal_counts_as_a_dead_end_or_a_loop() {
    let maze = read(
        "
        +-+-+-+-+
        |       |
        + +-+-+ +
        | |G G| |
        + + + + +
        | |G G  |
        + +-+-+ +
        |S|     |
        +-+-+-+-+",
    );
    let expected = Analysis {
        dead_ends: 1,
        loops: 0,
        unreachable_cells: 0,
        goal_entrances: 1,
        departures: vec![],
    };
    assert_eq!(maze.analyse(), expected);
}

#[test]
fn what_the_robot_cannot_reach_has_no_dead_ends_or_loops() {
    let maze = read(
        "
        +-+-+-+-+-+-+
        |    G|     |
        + + +-+ + +-+
        |S    |   | |
        +-+-+-+-+-+-+",
    );
    let Analysis {
        dead_ends,
        loops,
        unreachable_cells,
        ..
    } = maze.analyse();
    assert_eq!((dead_ends, loops, unreachable_cells), (1, 1, 6));
}

#[test]
fn each_departure_from_the_conventions_is_named() {
    let maze = read(
        "
        +-+-+-+
        |  G|G|
        + +-+ +
        |  S  |
        +-+-+-+",
    );
    assert_eq!(
        departures(&maze),
        [
            "the start is at (1, 0), not (0, 0)",
            "the start is open to the east and west, not just to the north",
            "the goal is not the centre cells",
            "the goal has 2 entrances, not one",
            "the goal has a wall inside it",
        ]
    );
    assert_eq!(
        departures(&Maze::walled(3, 3).unwrap()),
        [
            "the start is walled in",
            "the goal has 0 entrances, not one"
        ]
    );
}

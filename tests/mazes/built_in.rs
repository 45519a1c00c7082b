//! Each built-in maze can be played, and does what its note says.

use mazeref_maze::{Maze, read_file};
use serde_json::Value;

use crate::run;
use crate::support::{Folder, project};

fn maze(name: &str) -> Maze {
    read_file(&project(&format!("mazes/{name}.txt"))).unwrap()
}

fn play(bot: &str, maze: &str) -> Value {
    run(
        &Folder::new(),
        &format!("run --json --bot {bot} --maze {maze}"),
    )
    .json()
}

#[test]
fn the_list_gives_each_name_size_and_note() {
    insta::assert_snapshot!(run(&Folder::new(), "maze list").exits(0).stdout);
}

#[test]
fn flood_fill_finishes_every_built_in_maze() {
    let list = run(&Folder::new(), "maze list --json").exits(0).json();
    let mazes = list["mazes"].as_array().unwrap();
    assert_eq!(mazes.len(), project("mazes").read_dir().unwrap().count());
    for entry in mazes {
        let name = entry["name"].as_str().unwrap();
        assert_eq!(play("flood-fill", name)["outcome"], "finished", "{name}");
    }
}

#[test]
fn in_detour_the_best_race_covers_more_cells_than_the_shortest_path() {
    let maze = maze("detour");
    let race = maze.best_race().unwrap();
    let cells: u16 = race
        .windows(2)
        .map(|hop| hop[0].x.abs_diff(hop[1].x) + hop[0].y.abs_diff(hop[1].y))
        .sum();
    assert_eq!((cells, maze.shortest_path_cells()), (17, Some(13)));
}

#[test]
fn island_traps_a_wall_follower_that_finishes_perfect() {
    assert_eq!(play("right-first", "island")["outcome"], "out_of_steps");
    assert_eq!(play("right-first", "perfect")["outcome"], "finished");
}

#[test]
fn the_notes_on_dead_ends_and_loops_are_true() {
    let figures = |name| {
        let analysis = maze(name).analyse();
        (analysis.dead_ends, analysis.loops)
    };
    assert_eq!(figures("dead-ends"), (60, 0));
    assert_eq!(figures("spiral"), (0, 0));
    assert_eq!(figures("perfect").1, 0);
    assert!(figures("loops").1 > 20);
}

//! The readers and the generators against 546 mazes that other people made.

use std::path::{Path, PathBuf};

use crate::support::{
    generated, has_rival_route, longest_straight, median, wall_follower_finishes,
};
use mazeref_maze::{Format, Maze, Style, parse, read_file};

fn corpus() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/mazes")
}

/// Each line of expected.tsv as its file, that file's maze, and the rest of the line.
fn listed() -> Vec<(String, Maze, String)> {
    let table = std::fs::read_to_string(corpus().join("expected.tsv")).unwrap();
    let entry = |line: &str| {
        let (file, figures) = line.split_once('\t').unwrap();
        let maze = read_file(&corpus().join(file)).unwrap_or_else(|error| panic!("{error}"));
        (file.to_owned(), maze, figures.to_owned())
    };
    let entries: Vec<_> = table.lines().skip(1).map(entry).collect();
    assert_eq!(entries.len(), 546);
    entries
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_has_its_expected_size_goal_and_routes() {
    let or_none = |count: Option<u32>| count.map_or("none".into(), |count| count.to_string());
    for (file, maze, expected) in listed() {
        let figures = [
            maze.width().to_string(),
            maze.height().to_string(),
            maze.goal().len().to_string(),
            or_none(maze.optimal_race_steps()),
            or_none(maze.shortest_path_cells()),
        ];
        assert_eq!(figures.join("\t"), expected, "{file}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_survives_each_format_that_takes_it() {
    for (file, maze, _) in listed() {
        for format in Format::ALL {
            match format.write(&maze) {
                Ok(bytes) => assert_eq!(parse(&bytes).unwrap(), maze, "{file} as {format}"),
                Err(_) => assert_ne!(format, Format::Drawing, "{file}"),
            }
        }
    }
}

/// Prints a row of the table in docs/evidence.md, and gives its best race, dead ends and loops.
fn profile(name: &str, mazes: &[Maze]) -> [f64; 3] {
    let median_of = |measure: fn(&Maze) -> usize| median(mazes.iter().map(measure));
    let share = |test: fn(&Maze) -> bool| {
        100 * mazes.iter().filter(|maze| test(maze)).count() / mazes.len()
    };
    let race = median_of(|maze| maze.optimal_race_steps().unwrap() as usize);
    let dead_ends = median_of(|maze| maze.analyse().dead_ends);
    let loops = median_of(|maze| maze.analyse().loops);
    println!(
        "| {name} | {} | {race} | {dead_ends} | {loops} | {} | {}% | {}% |",
        mazes.len(),
        median_of(longest_straight),
        share(has_rival_route),
        share(wall_follower_finishes),
    );
    [race, dead_ends, loops]
}

#[test]
#[ignore = "needs ../shared"]
fn generated_mazes_are_within_a_quarter_of_their_models() {
    let listed = listed();
    let real = |prefix: &str| {
        let chosen = listed
            .iter()
            .filter(|(file, maze, _)| file.starts_with(prefix) && maze.best_race().is_some());
        profile(
            prefix,
            &chosen.map(|(_, maze, _)| maze.clone()).collect::<Vec<_>>(),
        )
    };
    let ours = |style: Style| {
        let mazes: Vec<_> = (0..500)
            .map(|seed| generated(style, 16, 16, seed))
            .collect();
        profile(style.name(), &mazes)
    };
    let pairs = [
        (real("contest/"), ours(Style::Contest)),
        (real("generated/16"), ours(Style::Division)),
    ];
    ours(Style::Perfect);
    for (real, ours) in pairs {
        for (real, ours) in real.into_iter().zip(ours) {
            assert!((ours - real).abs() <= real / 4.0, "{ours} against {real}");
        }
    }
}

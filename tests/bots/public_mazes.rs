//! The bots on mazes that other people made.

#[path = "../../benches/bots/published.rs"]
mod published;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::{Folder, shared};

/// The solvable mazes whose row of `expected.tsv` passes, given its file, width and height.
fn mazes(wanted: impl Fn(&str, [&str; 2]) -> bool) -> Vec<PathBuf> {
    let table = fs::read_to_string(shared("mazes/expected.tsv")).unwrap();
    let rows = table.lines().skip(1);
    rows.map(|row| row.split('\t').collect::<Vec<_>>())
        .filter(|row| row[4] != "none" && wanted(row[0], [row[1], row[2]]))
        .map(|row| shared("mazes").join(row[0]))
        .collect()
}

fn play(bot: &str, maze: &Path, seed: u32) -> Value {
    let (maze, seed) = (maze.to_str().unwrap(), &seed.to_string());
    let args = [
        "run", "--json", "--bot", bot, "--maze", maze, "--seed", seed,
    ];
    let result = Folder::new().mazeref(args).json();
    assert_eq!(result["fouls"], 0, "{bot} on {maze}");
    result
}

fn assert_finishes(bot: &str, mazes: &[PathBuf]) {
    for maze in mazes {
        assert_eq!(play(bot, maze, 0)["outcome"], "finished", "{maze:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn flood_fill_finishes_the_udacity_the_generated_and_every_16_by_16_maze() {
    let mazes = mazes(|file, size| {
        file.starts_with("udacity/") || file.starts_with("generated/") || size == ["16", "16"]
    });
    assert_eq!(mazes.len(), 512);
    assert_finishes("flood-fill", &mazes);
}

#[test]
#[ignore = "needs ../shared"]
fn uncertainty_finishes_every_generated_and_contest_maze() {
    let mazes = mazes(|file, _| file.starts_with("generated/") || file.starts_with("contest/"));
    assert_eq!(mazes.len(), 460);
    assert_finishes("uncertainty", &mazes);
}

#[test]
#[ignore = "needs ../shared"]
fn no_bot_sums_to_over_15_percent_more_than_its_report() {
    let mazes = mazes(|file, _| file.starts_with("udacity/"));
    for bot in mazeref_bots::ALL.iter().map(|bot| bot.name) {
        let theirs =
            published::scores(bot).filter(|scores| !scores.contains(&published::UNFINISHED));
        let Some(theirs) = theirs else { continue };
        let seeds = if ["random", "dead-end"].contains(&bot) {
            20
        } else {
            1
        };
        let mean = |maze: &PathBuf| {
            let scores = (0..seeds).filter_map(|seed| play(bot, maze, seed)["score"].as_f64());
            let scores: Vec<f64> = scores.collect();
            scores.iter().sum::<f64>() / scores.len() as f64
        };
        let (ours, theirs): (f64, f64) = (mazes.iter().map(mean).sum(), theirs.iter().sum());
        assert!(ours <= theirs * 1.15, "{bot}: {ours} against {theirs}");
    }
}

//! The champion, through the real binary.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use support::{Folder, shared, snapshot_text};

#[test]
fn scout_plays_its_match_step_for_step() {
    let text = snapshot_text("scout", "tiny", &[]);
    assert!(!text.contains("FOUL"), "{text}");
    insta::assert_snapshot!(text);
}

/// The files of a public set, by name.
fn mazes(set: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(shared("mazes").join(set)).unwrap();
    let mut files: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    files.sort();
    files
}

/// The score, and the steps of the best race.
fn play(maze: &Path, seed: u32) -> (f64, f64) {
    let (maze, seed) = (maze.to_str().unwrap(), &seed.to_string());
    let args = [
        "run", "--json", "--bot", "scout", "--maze", maze, "--seed", seed,
    ];
    let result = Folder::new().mazeref(args).exits(0).json();
    assert_eq!(result["fouls"], 0, "{maze}");
    let number = |field| result[field].as_f64().unwrap();
    (number("score"), number("optimal_race_steps"))
}

/// The mean of score minus best race, on every fourth maze of those that scout was not tuned on.
/// A whole set takes minutes.
fn held_out_mean(set: &str) -> f64 {
    let mazes = mazes(set);
    let results = mazes.iter().skip(1).step_by(8).map(|maze| play(maze, 0));
    let over: Vec<_> = results.map(|(score, best)| score - best).collect();
    over.iter().sum::<f64>() / over.len() as f64
}

#[test]
#[ignore = "needs ../shared"]
fn the_udacity_mazes_sum_to_at_most_75() {
    let mean = |maze: &PathBuf| (0..20).map(|seed| play(maze, seed).0).sum::<f64>() / 20.0;
    let sum: f64 = mazes("udacity").iter().map(mean).sum();
    assert!(sum <= 75.0, "{sum}");
}

// So few mazes give a rough mean. These bounds catch a bot that has got clearly worse.
#[test]
#[ignore = "needs ../shared"]
fn a_sample_of_generated_mazes_stays_near_the_best_race() {
    let mean = held_out_mean("generated");
    assert!(mean <= 1.3, "{mean}");
}

#[test]
#[ignore = "needs ../shared"]
fn a_sample_of_contest_mazes_stays_near_the_best_race() {
    let mean = held_out_mean("contest");
    assert!(mean <= 5.0, "{mean}");
}

//! Plays matches through the real binary, on every core.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::{Context, ensure};
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The part of `mazeref run --json` that a table uses.
pub(crate) trait Report: DeserializeOwned + Send {
    /// Anything else is a fault in the bot or the machine, and must not pass for a weak strategy.
    fn is_sound(&self) -> bool;
}

/// A match under Udacity's rules.
#[derive(Deserialize)]
pub(crate) struct Played {
    outcome: String,
    pub(crate) score: Option<f64>,
    race_steps: Option<u32>,
    optimal_race_steps: u32,
    fouls: u32,
}

impl Played {
    /// The score, less the best race.
    pub(crate) fn over_best(&self) -> Option<f64> {
        Some(self.score? - f64::from(self.optimal_race_steps))
    }

    pub(crate) fn raced_best(&self) -> bool {
        self.race_steps == Some(self.optimal_race_steps)
    }
}

impl Report for Played {
    fn is_sound(&self) -> bool {
        ["finished", "out_of_steps"].contains(&self.outcome.as_str()) && self.fouls == 0
    }
}

/// A finished match under mms's rules.
#[derive(Deserialize)]
pub(crate) struct MousePlayed {
    pub(crate) score: f64,
    pub(crate) optimal_run: f64,
    ended: String,
    /// Its crashes.
    fouls: u32,
}

impl Report for MousePlayed {
    fn is_sound(&self) -> bool {
        self.ended == "exited" && self.fouls == 0
    }
}

/// Plays each maze once, with seed 0.
pub(crate) fn play_each<T: Report>(bot: &str, mazes: &[PathBuf]) -> anyhow::Result<Vec<T>> {
    let matches: Vec<_> = mazes.iter().map(|maze| (maze.as_path(), 0)).collect();
    play_all(bot, &matches)
}

/// Plays each maze with its seed, and gives the results in the same order.
pub(crate) fn play_all<T: Report>(bot: &str, matches: &[(&Path, u32)]) -> anyhow::Result<Vec<T>> {
    let next = AtomicUsize::new(0);
    let work = || {
        let take = || {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let &(maze, seed) = matches.get(index)?;
            let played = play(bot, maze, seed);
            let what = || format!("{bot} on {} with seed {seed}", maze.display());
            Some((index, played.with_context(what)))
        };
        std::iter::from_fn(take).collect::<Vec<_>>()
    };
    let cores = thread::available_parallelism()?.get();
    let mut results: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        let done = workers.into_iter().map(|worker| worker.join());
        done.flat_map(|results| results.expect("a worker panicked"))
            .collect()
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, played)| played).collect()
}

fn play<T: Report>(bot: &str, maze: &Path, seed: u32) -> anyhow::Result<T> {
    let output = Command::new(env!("CARGO_BIN_EXE_mazeref"))
        .args(["run", "--json", "--bot", bot, "--seed", &seed.to_string()])
        .arg("--maze")
        .arg(maze)
        .output()?;
    let complaint = || String::from_utf8_lossy(&output.stderr).into_owned();
    let played: T = serde_json::from_slice(&output.stdout).with_context(complaint)?;
    ensure!(
        played.is_sound(),
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        complaint()
    );
    Ok(played)
}

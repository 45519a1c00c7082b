//! Prints the tables of `docs/bots.md`.
//!
//! `cargo bench --bench bots -- FOLDER [BOT]...`, where FOLDER holds a folder for each set of mazes.

mod play;
mod published;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, bail};

use play::{Played, play_all};

const USAGE: &str = "usage: cargo bench --bench bots -- FOLDER [BOT]...";

/// The set that has published scores, and the seeds that it is played with.
const UDACITY: &str = "udacity";
const SEEDS: u32 = 20;

/// Mazes of this size get a column of their own, whatever their set.
const LARGE: u16 = 32;

/// The solvable mazes of each set.
type Sets = BTreeMap<String, Vec<PathBuf>>;

fn main() -> anyhow::Result<()> {
    let (flags, args): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|arg| arg == "--bench");
    let Some((folder, named)) = args.split_first().filter(|_| !flags.is_empty()) else {
        // Plain `cargo bench` and `cargo test --all-targets` come here too.
        eprintln!("{USAGE}");
        return Ok(());
    };
    if let Some(name) = named.iter().find(|name| mazeref_bots::find(name).is_none()) {
        bail!("there is no reference bot called `{name}`\n{USAGE}");
    }
    let bots = mazeref_bots::ALL.iter().map(|bot| bot.name);
    let bots = bots.filter(|&bot| named.is_empty() || named.iter().any(|name| name == bot));

    let mut sets = read_sets(Path::new(folder))?;
    let udacity = sets.remove(UDACITY).filter(|mazes| mazes.len() == 3);
    let udacity = udacity.with_context(|| format!("{folder} needs three mazes in {UDACITY}/"))?;

    let mut by_maze = header(
        [
            "finished",
            "maze 1",
            "maze 2",
            "maze 3",
            "sum",
            "published",
            "published sum",
        ]
        .map(String::from),
    );
    let mut by_set = header((sets.iter()).map(|(name, mazes)| format!("{name} ({})", mazes.len())));
    for bot in bots {
        eprintln!("playing {bot}");
        by_maze += &row(&format!("`{bot}`"), udacity_cells(bot, &udacity)?);
        let cells = sets.values().map(|mazes| set_cell(bot, mazes));
        by_set += &row(&format!("`{bot}`"), cells.collect::<Result<Vec<_>, _>>()?);
    }
    print!("{by_maze}");
    if !sets.is_empty() {
        print!("\n{by_set}");
    }
    Ok(())
}

fn read_sets(folder: &Path) -> anyhow::Result<Sets> {
    let mut sets = Sets::new();
    for set in entries(folder)?.iter().filter(|path| path.is_dir()) {
        for path in entries(set)? {
            let maze = mazeref_maze::read_file(&path)?;
            let name = match (maze.width(), maze.height()) {
                (LARGE, LARGE) => format!("{LARGE}×{LARGE}"),
                _ => set.file_name().unwrap_or_default().display().to_string(),
            };
            if maze.optimal_race_steps().is_some() {
                sets.entry(name).or_default().push(path);
            }
        }
    }
    Ok(sets)
}

fn entries(folder: &Path) -> anyhow::Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let paths = entries.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<anyhow::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn udacity_cells(bot: &str, mazes: &[PathBuf]) -> anyhow::Result<Vec<String>> {
    let seeded = |maze| (0..SEEDS).map(move |seed| (maze, seed));
    let matches: Vec<_> = mazes
        .iter()
        .map(PathBuf::as_path)
        .flat_map(seeded)
        .collect();
    let played = play_all(bot, &matches)?;
    let ours: Vec<f64> = (played.chunks(SEEDS as usize))
        .map(|maze| mean(maze.iter().filter_map(|played| played.score)))
        .collect();

    let mut cells = vec![share_finished(&played)];
    cells.extend(ours.iter().map(|&score| figure(score)));
    cells.push(figure(ours.iter().sum()));
    cells.extend(
        published::scores(bot).map_or_else(Default::default, |theirs| {
            [theirs.map(figure).join(" / "), figure(theirs.iter().sum())]
        }),
    );
    Ok(cells)
}

fn set_cell(bot: &str, mazes: &[PathBuf]) -> anyhow::Result<String> {
    let matches: Vec<_> = mazes.iter().map(|maze| (maze.as_path(), 0)).collect();
    let played = play_all(bot, &matches)?;
    let over_best = |played: &Played| Some(played.score? - f64::from(played.optimal_race_steps));
    let over_best = mean(played.iter().filter_map(over_best));
    Ok(format!(
        "{} ({})",
        figure(over_best),
        share_finished(&played)
    ))
}

/// Rounded down, so that 100% means all.
fn share_finished(played: &[Played]) -> String {
    let finished = played.iter().filter(|played| played.score.is_some());
    format!("{}%", finished.count() * 100 / played.len())
}

/// Not a number, if there are none.
fn mean(scores: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = scores.fold((0.0, 0.0), |(sum, count), score| (sum + score, count + 1.0));
    sum / count
}

fn figure(score: f64) -> String {
    if score.is_finite() {
        format!("{score:.2}")
    } else {
        "–".into()
    }
}

fn header(titles: impl IntoIterator<Item = String>) -> String {
    let titles: Vec<String> = titles.into_iter().collect();
    let rule = format!("|---|{}\n", "--:|".repeat(titles.len()));
    row("bot", titles) + &rule
}

fn row(first: &str, cells: Vec<String>) -> String {
    format!("| {first} | {} |\n", cells.join(" | "))
}

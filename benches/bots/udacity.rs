//! The tables of `docs/scores.md` for Udacity's rules.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Context;

use crate::play::{Played, play_all, play_each};
use crate::published;
use crate::sets::entries;
use crate::table::{figure, header, mean, row, share};

/// The set that has published scores, and the seeds that it is played with.
const UDACITY: &str = "udacity";
const SEEDS: u32 = 20;

/// Mazes of this size get a column of their own, whatever their set.
const LARGE: u16 = 32;

/// The solvable mazes of each set.
type Sets = BTreeMap<String, Vec<PathBuf>>;

pub(crate) fn print(folder: &str, bots: &[&str]) -> anyhow::Result<()> {
    let mut sets = read_sets(Path::new(folder))?;
    let udacity = sets.remove(UDACITY).filter(|mazes| mazes.len() == 3);
    let udacity = udacity.with_context(|| format!("{folder} needs three mazes in {UDACITY}/"))?;

    let mut by_maze = header([
        "finished",
        "maze 1",
        "maze 2",
        "maze 3",
        "sum",
        "published",
        "published sum",
    ]);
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

fn udacity_cells(bot: &str, mazes: &[PathBuf]) -> anyhow::Result<Vec<String>> {
    let seeded = |maze| (0..SEEDS).map(move |seed| (maze, seed));
    let matches: Vec<_> = mazes
        .iter()
        .map(PathBuf::as_path)
        .flat_map(seeded)
        .collect();
    let played: Vec<Played> = play_all(bot, &matches)?;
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
    let played: Vec<Played> = play_each(bot, mazes)?;
    let over_best = mean(played.iter().filter_map(Played::over_best));
    Ok(format!(
        "{} ({})",
        figure(over_best),
        share_finished(&played)
    ))
}

fn share_finished(played: &[Played]) -> String {
    share(played, |played| played.score.is_some())
}

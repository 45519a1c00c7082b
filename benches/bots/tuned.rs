//! The table of `docs/scores.md` that sets the mazes that scout was tuned on against the others.

use std::path::Path;

use crate::play::{Played, play_each};
use crate::sets::entries;
use crate::table::{estimate, header, row, share};

pub(crate) fn print(folder: &Path, bots: &[&str]) -> anyhow::Result<()> {
    let titles = ["set", "tuning half", "other half", "raced a best route"];
    print!("{}", header(titles));
    for set in ["generated", "contest"] {
        // A file keeps its half even if the one before it cannot be solved.
        let mut halves = [Vec::new(), Vec::new()];
        for (place, path) in entries(&folder.join(set))?.into_iter().enumerate() {
            let maze = mazeref_maze::read_file(&path)?;
            if maze.optimal_race_steps().is_some() {
                halves[place % 2].push(path);
            }
        }
        for bot in bots {
            let (mut cells, mut all) = (vec![format!("`{set}`")], Vec::new());
            for half in &halves {
                let played: Vec<Played> = play_each(bot, half)?;
                let over_best: Vec<_> = played.iter().filter_map(Played::over_best).collect();
                cells.push(estimate(&over_best));
                all.extend(played);
            }
            cells.push(share(&all, Played::raced_best));
            print!("{}", row(&format!("`{bot}`"), cells));
        }
    }
    Ok(())
}

//! The table of `docs/scores.md` for mms's rules.

use std::path::{Path, PathBuf};

use mazeref_maze::Style;
use mazeref_rules::mms::optimal_run;

use crate::halves::Halves;
use crate::play::{MousePlayed, play_each};
use crate::sets::{entries, fresh};
use crate::table::{estimate, header, row};

pub(crate) fn print(folder: &Path, mice: &[&str]) -> anyhow::Result<()> {
    let halves = Halves::of(&folder.join("contest"))?;
    let mut large = Vec::new();
    for path in entries(&folder.join("halfsize"))? {
        let maze = mazeref_maze::read_file(&path)?;
        if (maze.width(), maze.height()) == (32, 32) && optimal_run(&maze).is_some() {
            large.push(path);
        }
    }
    let scratch = tempfile::tempdir()?;
    let generated = |style| fresh(scratch.path(), style, 16, 40);
    let (division, perfect) = (generated(Style::Division)?, generated(Style::Perfect)?);

    let unseen = halves.unseen.len();
    let titles = [
        ("held-out half", unseen + halves.shaped_beliefs.len()),
        ("its unseen part", unseen),
        ("tuning half", halves.tuning.len()),
        ("32×32", large.len()),
        ("`division`", division.len()),
        ("`perfect`", perfect.len()),
    ];
    print!(
        "{}",
        header(titles.map(|(name, count)| format!("{name} ({count})")))
    );
    for mouse in mice {
        let unseen = over_best(mouse, &halves.unseen)?;
        let held_out = [unseen.clone(), over_best(mouse, &halves.shaped_beliefs)?].concat();
        let mut cells = vec![estimate(&held_out), estimate(&unseen)];
        for mazes in [&halves.tuning, &large, &division, &perfect] {
            cells.push(estimate(&over_best(mouse, mazes)?));
        }
        print!("{}", row(&format!("`{mouse}`"), cells));
    }
    Ok(())
}

/// Each score, less the optimal run.
fn over_best(mouse: &str, mazes: &[PathBuf]) -> anyhow::Result<Vec<f64>> {
    let played: Vec<MousePlayed> = play_each(mouse, mazes)?;
    Ok(Vec::from_iter(
        played.iter().map(|it| it.score - it.optimal_run),
    ))
}

//! The table of `docs/scores.md`: a thousand mazes that played no part in any choice.

use mazeref_maze::Style;

use crate::play::{Played, play_each};
use crate::sets::fresh;
use crate::table::{estimate, header, row, share};

/// Those of the `generated` set.
const SIZES: [u16; 5] = [12, 14, 16, 18, 20];
const EACH: usize = 200;

pub(crate) fn print(bots: &[&str]) -> anyhow::Result<()> {
    let folder = tempfile::tempdir()?;
    let mut mazes = Vec::new();
    for size in SIZES {
        mazes.extend(fresh(folder.path(), Style::Division, size, EACH)?);
    }

    let sizes = SIZES.map(|size| format!("{size}×{size}"));
    let titles = ["all", "finished", "raced a best route"].map(String::from);
    print!("{}", header(sizes.into_iter().chain(titles)));
    for bot in bots {
        let played: Vec<Played> = play_each(bot, &mazes)?;
        let over_best = |played: &[Played]| {
            estimate(&Vec::from_iter(played.iter().filter_map(Played::over_best)))
        };
        let mut cells: Vec<_> = played.chunks(EACH).map(over_best).collect();
        cells.extend([
            over_best(&played),
            share(&played, |played| played.score.is_some()),
            share(&played, Played::raced_best),
        ]);
        print!("{}", row(&format!("`{bot}`"), cells));
    }
    Ok(())
}

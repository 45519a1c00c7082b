//! What the champions' thinking costs, against the plain flood fill of the same rules.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use mazeref_maze::{Format, Generator, Style};

use crate::row;

const MAZES: u32 = 20;

pub(crate) fn print(folder: &Path) {
    let maze = &folder.join("maze.txt");
    for bots @ [champion, plain] in [["scout", "flood-fill"], ["dart", "flood-mouse"]] {
        for size in [16, 32] {
            let mut generator = Generator::new(Style::Contest, size, size, 1).unwrap();
            let (mut mean, mut slowest) = ([0.0; 2], [0.0; 2]);
            for _ in 0..MAZES {
                fs::write(maze, Format::Drawing.write(&generator.generate()).unwrap()).unwrap();
                for (side, bot) in bots.into_iter().enumerate() {
                    let time = milliseconds(bot, maze);
                    mean[side] += time / f64::from(MAZES);
                    slowest[side] = time.max(slowest[side]);
                }
            }
            let measure = format!("`{champion}` at {size}×{size}, against `{plain}`");
            row(&measure, mean, "ms");
            row("the slowest of those", slowest, "ms");
        }
    }
}

fn milliseconds(bot: &str, maze: &Path) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mazeref"));
    command.args(["run", "--bot", bot, "--maze"]).arg(maze);
    let begun = Instant::now();
    let output = command.output().unwrap();
    // A match that was not finished would pass for a quick one.
    assert!(output.status.success(), "{output:?}");
    begun.elapsed().as_secs_f64() * 1e3
}

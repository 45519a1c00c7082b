//! Time per cell at each size, as a ratio to the time per cell at 16×16 in the same run.
//!
//! Work in proportion to the cells keeps a ratio near 1. Work that grew with the side of the maze
//! as well would reach 16 in the last column.

use std::hint::black_box;
use std::time::Instant;

use mazeref_maze::{Format, Generator, Maze, Style, parse};

const SIDES: [u16; 5] = [16, 32, 64, 128, 256];

/// Every size gets through this many cells in a round, so noise strikes them all alike.
const CELLS_A_ROUND: usize = 256 * 256;

const ROUNDS: u64 = 7;

fn main() {
    println!("| task | µs at 16×16 | 32×32 | 64×64 | 128×128 | 256×256 |");
    println!("|---|--:|--:|--:|--:|--:|");
    for format in [Format::Drawing, Format::Udacity, Format::Num] {
        let file = |side, seed| format.write(&sample(side, seed)).unwrap();
        report(&format!("read {format}"), file, |bytes| {
            parse(bytes).unwrap()
        });
    }
    for style in Style::ALL {
        let generator = |side, seed| Generator::new(style, side, side, seed).unwrap();
        report(&format!("generate {style}"), generator, Generator::generate);
    }
    report("analyse", sample, |maze| {
        (
            maze.analyse(),
            maze.optimal_race_steps(),
            maze.shortest_path_cells(),
        )
    });
}

fn sample(side: u16, seed: u64) -> Maze {
    Generator::new(Style::Division, side, side, seed)
        .unwrap()
        .generate()
}

/// Each run has an input of its own, or the processor would learn a small maze by heart.
fn report<I, O>(task: &str, prepare: impl Fn(u16, u64) -> I, work: impl Fn(&mut I) -> O) {
    let mut best = [f64::INFINITY; SIDES.len()];
    for round in 0..ROUNDS {
        for (best, side) in best.iter_mut().zip(SIDES) {
            let runs = (CELLS_A_ROUND / usize::from(side).pow(2)) as u64;
            let mut inputs: Vec<_> = (0..runs)
                .map(|run| prepare(side, round * runs + run))
                .collect();
            let began = Instant::now();
            for input in &mut inputs {
                black_box(work(black_box(input)));
            }
            *best = best.min(began.elapsed().as_secs_f64() / CELLS_A_ROUND as f64);
        }
    }
    let ratios: String = best[1..]
        .iter()
        .map(|time| format!(" {:.2} |", time / best[0]))
        .collect();
    println!(
        "| {task} | {:.0} |{ratios}",
        best[0] * f64::from(SIDES[0].pow(2)) * 1e6
    );
}

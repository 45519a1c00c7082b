//! The best bots' scores, summed by the size of the maze.

use std::collections::BTreeSet;

use mazeref_rules::Rules;

use super::chart::Chart;
use super::{MatchResult, Scores, SiteMaze};

/// More lines than this cannot be told apart.
pub(super) const MOST_BOTS: usize = 8;
/// With more sizes than this, neighbours share a point.
const MOST_POINTS: usize = 8;

pub(super) struct BySize {
    rules: Rules,
    pub(super) bots: usize,
    /// For each maze, its index in `sizes`.
    size_of: Vec<usize>,
    sizes: Vec<Size>,
}

/// Sums over the mazes of one size.
#[derive(Default)]
struct Size {
    label: String,
    mazes: u64,
    cells: u64,
    best_race: f64,
    scores: [Scores; MOST_BOTS],
}

impl BySize {
    pub(super) fn new(rules: Rules, bots: usize, mazes: &[SiteMaze]) -> Self {
        let shape = |maze: &SiteMaze| {
            let cells = u64::from(maze.width) * u64::from(maze.height);
            (cells, maze.width, maze.height)
        };
        let shapes = Vec::from_iter(mazes.iter().map(shape).collect::<BTreeSet<_>>());
        let shared = shapes.len().div_ceil(MOST_POINTS).max(1);
        let size = |shapes: &[(u64, u16, u16)]| {
            let (_, width, height) = shapes[shapes.len() - 1];
            let up_to = if shapes.len() > 1 { "≤" } else { "" };
            let label = format!("{up_to}{width}×{height}");
            Size {
                label,
                ..Size::default()
            }
        };
        let mut sizes: Vec<_> = shapes.chunks(shared).map(size).collect();
        let mut size_of = Vec::with_capacity(mazes.len());
        for maze in mazes {
            let index = shapes.partition_point(|&other| other < shape(maze)) / shared;
            sizes[index].mazes += 1;
            sizes[index].cells += shape(maze).0;
            sizes[index].best_race += maze.optimum.rounded();
            size_of.push(index);
        }
        Self {
            rules,
            bots: bots.min(MOST_BOTS),
            size_of,
            sizes,
        }
    }

    pub(super) fn add(&mut self, result: &MatchResult, maze: &SiteMaze) {
        let size = &mut self.sizes[self.size_of[result.key.maze]];
        if let Some(scores) = size.scores.get_mut(result.key.bot) {
            scores.add(result, maze);
        }
    }

    pub(super) fn has_several(&self) -> bool {
        self.sizes.len() > 1
    }

    /// The score, then the score over the best race. The best race is most of a score, so it is
    /// the second chart that tells good bots apart.
    pub(super) fn charts(&self) -> [Chart; 2] {
        let over = format!("Score over the {}", self.rules.words().optimum);
        [
            self.chart("Score".into(), Scores::mean, |size| size.best_race),
            self.chart(over, Scores::mean_over_best, |_| 0.0),
        ]
    }

    /// The benchmarks start from the `race`.
    fn chart(
        &self,
        title: String,
        mean: fn(Scores) -> Option<f64>,
        race: fn(&Size) -> f64,
    ) -> Chart {
        let sizes = || self.sizes.iter();
        let bot = |bot: usize| sizes().map(|size| mean(size.scores[bot])).collect();
        let benchmark = |which: usize| {
            let sum = |size: &Size| self.rules.benchmarks(race(size), size.cells)[which];
            sizes()
                .map(|size| Some(sum(size) / size.mazes as f64))
                .collect()
        };
        let labels = sizes().map(|size| size.label.clone()).collect();
        Chart::new(
            title,
            labels,
            (0..self.bots).map(bot).collect(),
            [0, 1].map(benchmark),
        )
    }
}

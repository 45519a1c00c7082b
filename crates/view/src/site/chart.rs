//! The chart of score against maze size.

use std::collections::BTreeSet;

use super::{MatchResult, Scores, SiteMaze};

/// More lines than this cannot be told apart.
const MOST_BOTS: usize = 8;
/// With more sizes than this, neighbours share a point.
const MOST_POINTS: usize = 8;
/// The plot's edges, in the units of the template's viewBox.
const LEFT: f64 = 48.0;
const RIGHT: f64 = 712.0;
const TOP: f64 = 14.0;
const BOTTOM: f64 = 330.0;

/// The best bots' scores, summed by the size of the maze.
pub(super) struct BySize {
    pub(super) bots: usize,
    /// For each maze, its index in `sizes`.
    size_of: Vec<usize>,
    sizes: Vec<Size>,
}

#[derive(Clone, Default)]
struct Size {
    label: String,
    mazes: u64,
    cells: u64,
    best_race: u64,
    scores: [Scores; MOST_BOTS],
}

/// The chart, laid out.
pub(super) struct Chart {
    pub(super) columns: Vec<Tick>,
    pub(super) levels: Vec<Tick>,
    pub(super) bots: Vec<Line>,
    /// The lower, then the upper.
    pub(super) benchmarks: [Line; 2],
}

pub(super) struct Tick {
    pub(super) at: i32,
    pub(super) label: String,
}

pub(super) struct Line {
    /// One for each column.
    pub(super) values: Vec<Option<f64>>,
    pub(super) points: Vec<(i32, i32)>,
    pub(super) path: String,
}

impl BySize {
    pub(super) fn new(bots: usize, mazes: &[SiteMaze]) -> Self {
        let shape = |maze: &SiteMaze| {
            (
                u64::from(maze.width) * u64::from(maze.height),
                maze.width,
                maze.height,
            )
        };
        let shapes = Vec::from_iter(mazes.iter().map(shape).collect::<BTreeSet<_>>());
        let shared = shapes.len().div_ceil(MOST_POINTS).max(1);
        let size = |shapes: &[(u64, u16, u16)]| {
            let (_, width, height) = shapes[shapes.len() - 1];
            let label = format!(
                "{}{width}×{height}",
                if shapes.len() > 1 { "≤ " } else { "" }
            );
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
            sizes[index].best_race += u64::from(maze.optimal_race_steps);
            size_of.push(index);
        }
        Self {
            bots: bots.min(MOST_BOTS),
            size_of,
            sizes,
        }
    }

    pub(super) fn add(&mut self, result: &MatchResult) {
        let size = &mut self.sizes[self.size_of[result.key.maze]];
        if let Some(scores) = size.scores.get_mut(result.key.bot) {
            scores.add(result);
        }
    }

    pub(super) fn chart(&self) -> Chart {
        let sizes = || self.sizes.iter();
        let bots: Vec<Vec<_>> = (0..self.bots)
            .map(|bot| sizes().map(|size| size.scores[bot].mean()).collect())
            .collect();
        let benchmarks = [1, 2].map(|laps| {
            sizes()
                .map(|size| Some(size.benchmark(laps)))
                .collect::<Vec<_>>()
        });
        let values = bots.iter().chain(&benchmarks).flatten().flatten().copied();
        let scale = Scale::over(values, self.sizes.len());
        let column = |(index, size): (usize, &Size)| Tick {
            at: scale.x(index),
            label: size.label.clone(),
        };
        Chart {
            columns: sizes().enumerate().map(column).collect(),
            levels: scale.levels(),
            bots: bots.into_iter().map(|values| scale.line(values)).collect(),
            benchmarks: benchmarks.map(|values| scale.line(values)),
        }
    }
}

impl Size {
    /// The mean score for the best race, after exploring for `laps` steps a cell.
    fn benchmark(&self, laps: u64) -> f64 {
        (self.best_race as f64 + (laps * self.cells) as f64 / 30.0) / self.mazes as f64
    }
}

/// Scores go by logarithms, as a poor bot's are many times a good one's.
struct Scale {
    least: f64,
    most: f64,
    columns: usize,
}

impl Scale {
    fn over(values: impl Iterator<Item = f64> + Clone, columns: usize) -> Self {
        Self {
            least: values.clone().reduce(f64::min).unwrap_or(1.0) / 1.1,
            most: values.reduce(f64::max).unwrap_or(1.0) * 1.1,
            columns,
        }
    }

    fn x(&self, column: usize) -> i32 {
        (LEFT + (RIGHT - LEFT) * (column as f64 + 0.5) / self.columns as f64) as i32
    }

    fn y(&self, score: f64) -> i32 {
        (BOTTOM - (BOTTOM - TOP) * (score / self.least).log(self.most / self.least)) as i32
    }

    /// Round numbers: the sparsest set that gives a few lines.
    fn levels(&self) -> Vec<Tick> {
        let tenths: [Vec<u32>; 4] = [
            vec![10],
            vec![10, 20, 50],
            vec![10, 15, 20, 30, 40, 50, 70],
            (10..100).step_by(5).collect(),
        ];
        let mut levels = Vec::new();
        for tenths in tenths {
            let decade = |power| {
                tenths
                    .iter()
                    .map(move |&tenths| f64::from(tenths * 10_u32.pow(power)) / 10.0)
            };
            levels = (0..7)
                .flat_map(decade)
                .filter(|level| (self.least..=self.most).contains(level))
                .collect();
            if levels.len() >= 4 {
                break;
            }
        }
        let tick = |level: f64| Tick {
            at: self.y(level),
            label: level.to_string(),
        };
        levels.into_iter().map(tick).collect()
    }

    /// A size at which the bot finished nothing breaks its line. One size alone gives a level line.
    fn line(&self, values: Vec<Option<f64>>) -> Line {
        let (mut points, mut path, mut joined) = (Vec::new(), String::new(), false);
        for (column, value) in values.iter().enumerate() {
            if let Some(score) = *value {
                let (x, y) = (self.x(column), self.y(score));
                points.push((x, y));
                path += &match self.columns {
                    1 => format!("M{} {y}h200", x - 100),
                    _ => format!("{}{x} {y}", if joined { 'L' } else { 'M' }),
                };
            }
            joined = value.is_some();
        }
        Line {
            values,
            points,
            path,
        }
    }
}

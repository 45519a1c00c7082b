//! Lays out a line chart of scores.

/// The plot's edges, in the units of the template's viewBox.
const LEFT: f64 = 36.0;
const RIGHT: f64 = 480.0;
const TOP: f64 = 8.0;
const BOTTOM: f64 = 316.0;
const FEWEST_LEVELS: usize = 4;

/// A score for each column, where there is one.
type Values = Vec<Option<f64>>;

pub(super) struct Chart {
    pub(super) title: String,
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
    pub(super) values: Values,
    pub(super) points: Vec<(i32, i32)>,
    pub(super) path: String,
}

impl Chart {
    pub(super) fn new(
        title: String,
        labels: Vec<String>,
        bots: Vec<Values>,
        benchmarks: [Values; 2],
    ) -> Self {
        let values = bots.iter().chain(&benchmarks).flatten().flatten().copied();
        let scale = Scale::over(values, labels.len());
        let column = |(index, label)| Tick {
            at: scale.x(index),
            label,
        };
        Self {
            title,
            columns: labels.into_iter().enumerate().map(column).collect(),
            levels: scale.levels(),
            bots: bots.into_iter().map(|values| scale.line(values)).collect(),
            benchmarks: benchmarks.map(|values| scale.line(values)),
        }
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
        let finest = Vec::from_iter((10..100).step_by(5));
        let mut levels = Vec::new();
        for digits in [
            &[10][..],
            &[10, 20, 50],
            &[10, 15, 20, 30, 40, 50, 70],
            &finest,
        ] {
            let decade = |power| {
                digits
                    .iter()
                    .map(move |n| (n * 10_u64.pow(power)) as f64 / 1000.0)
            };
            levels = (0..9).flat_map(decade).collect();
            levels.retain(|level| (self.least..=self.most).contains(level));
            if levels.len() >= FEWEST_LEVELS {
                break;
            }
        }
        let tick = |level: f64| Tick {
            at: self.y(level),
            label: level.to_string(),
        };
        levels.into_iter().map(tick).collect()
    }

    /// A size at which the bot finished nothing breaks its line.
    fn line(&self, values: Values) -> Line {
        let (mut points, mut path, mut joined) = (Vec::new(), String::new(), false);
        for (column, value) in values.iter().enumerate() {
            if let Some(score) = *value {
                let (x, y) = (self.x(column), self.y(score));
                points.push((x, y));
                path += &format!("{}{x} {y}", if joined { 'L' } else { 'M' });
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

//! The figures of a maze, as text and as JSON.

use std::fmt;

use mazeref_maze::{Cell, Reading};
use mazeref_rules::{Rules, Score, mms};
use mazeref_text::count;
use serde::Serialize;

const MAX_GOAL_CELLS_LISTED: usize = 12;

/// A maze's figures. What needs a route is `None` if the goal is unreachable.
#[derive(Serialize)]
pub struct MazeInfo<'a> {
    format: &'static str,
    width: u16,
    height: u16,
    start: Cell,
    goal: &'a [Cell],
    optimal_race_steps: Option<u32>,
    optimal_run: Option<f64>,
    shortest_path_cells: Option<u32>,
    dead_ends: usize,
    loops: usize,
    unreachable_cells: usize,
    goal_entrances: usize,
    best_score: Option<f64>,
    lower_benchmark: Option<f64>,
    upper_benchmark: Option<f64>,
    departures: Vec<String>,
}

impl<'a> MazeInfo<'a> {
    /// Works them out.
    pub fn of(Reading { maze, format, .. }: &'a Reading) -> Self {
        let analysis = maze.analyse();
        let race = maze.optimal_race_steps();
        let benchmarks =
            race.map(|race| Rules::Udacity.benchmarks(race.into(), maze.area() as u64));
        let benchmark = |which: usize| benchmarks.map(|both| Score::nearest(both[which]).rounded());
        Self {
            format: format.name(),
            width: maze.width(),
            height: maze.height(),
            start: maze.start(),
            goal: maze.goal(),
            optimal_race_steps: race,
            optimal_run: mms::optimal_run(maze),
            shortest_path_cells: maze.shortest_path_cells(),
            dead_ends: analysis.dead_ends,
            loops: analysis.loops,
            unreachable_cells: analysis.unreachable_cells,
            goal_entrances: analysis.goal_entrances,
            // Even a bot that knew the maze has to reach the goal once, and reset.
            best_score: race.map(|race| Score::new(race + 1, race).rounded()),
            lower_benchmark: benchmark(0),
            upper_benchmark: benchmark(1),
            departures: analysis
                .departures
                .iter()
                .map(ToString::to_string)
                .collect(),
        }
    }

    fn labelled(&self) -> Vec<(&'static str, String)> {
        let routed = |length: Option<u32>, unit| {
            length.map_or("none: the goal is unreachable".into(), |it| count(it, unit))
        };
        let mut lines = vec![
            ("format", self.format.into()),
            ("size", format!("{}×{}", self.width, self.height)),
            ("start", self.start.to_string()),
            ("goal", self.goal_cells()),
            ("best race", routed(self.optimal_race_steps, "step")),
            ("shortest path", routed(self.shortest_path_cells, "cell")),
            ("dead ends", self.dead_ends.to_string()),
            ("loops", self.loops.to_string()),
            ("unreachable cells", self.unreachable_cells.to_string()),
            ("goal entrances", self.goal_entrances.to_string()),
        ];
        let scores = [
            ("best score", self.best_score, "a bot that knew the maze"),
            (
                "lower benchmark",
                self.lower_benchmark,
                "the best race, after exploring for 1 step a cell",
            ),
            (
                "upper benchmark",
                self.upper_benchmark,
                "the best race, after exploring for 2 steps a cell",
            ),
        ];
        for (label, score, meaning) in scores {
            lines.extend(score.map(|score| (label, format!("{score:<7.3} {meaning}"))));
        }
        let run = |cost| format!("{cost:<7} under mms's rules, from the corner to the centre");
        lines.extend(self.optimal_run.map(|cost| ("optimal run", run(cost))));
        if self.departures.is_empty() {
            lines.push(("conventions", "classic".into()));
        }
        lines.extend(
            self.departures
                .iter()
                .map(|departure| ("not classic", departure.clone())),
        );
        lines
    }

    fn goal_cells(&self) -> String {
        let listed = self.goal.iter().take(MAX_GOAL_CELLS_LISTED);
        let mut words: Vec<_> = listed.map(Cell::to_string).collect();
        if self.goal.len() > words.len() {
            words.push(format!("and {} more", self.goal.len() - words.len()));
        }
        words.join(" ")
    }
}

/// A line for each figure.
impl fmt::Display for MazeInfo<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.labelled().iter()).try_for_each(|(label, value)| writeln!(f, "{label:19}{value}"))
    }
}

//! The standings and counts: all of a tournament that can be shown while its mazes are secret.

use std::path::Path;

use askama::Template;
use mazeref_rules::Rules;

use super::{PAGE, PROJECTOR, Standing};
use crate::ReportError;
use crate::pages::{self, GENERATOR, STYLE, figure, name};

const MOST_ROWS: usize = 1000;
/// Two columns of this many fill a projector's screen.
const COLUMN_ROWS: usize = 15;

/// A tournament's standings, to draw.
///
/// It has no field for a maze or for anything that a bot wrote, so no page of it can show one.
pub struct Board {
    pub(super) title: String,
    /// The best first.
    pub(super) standings: Vec<Standing>,
    pub(super) rules: Rules,
    pub(super) mazes: usize,
    pub(super) repeats: u32,
}

pub(super) struct Row<'a> {
    pub(super) standing: &'a Standing,
    /// It finished fewer matches than the leader, so its mean is of other mazes.
    pub(super) is_partial: bool,
    /// The interval's two ends and the mean, as percentages of the plot's width.
    pub(super) plot: Option<[String; 3]>,
}

#[derive(Template)]
#[template(path = "site/public.html")]
struct Public<'a> {
    board: &'a Board,
}

#[derive(Template)]
#[template(path = "site/projector.html")]
struct Projector<'a> {
    board: &'a Board,
}

#[derive(Template)]
#[template(path = "site/table.html")]
struct Table<'a> {
    board: &'a Board,
}

#[derive(Template)]
#[template(path = "site/columns.html")]
struct Columns<'a> {
    board: &'a Board,
}

impl Board {
    /// The report's table and its key, for a page that has the report's [`style`](crate::style).
    pub fn table_html(&self) -> String {
        Table { board: self }.to_string()
    }

    /// The same for a projector: what goes in the `main` of a body of the class `projector`.
    pub fn columns_html(&self) -> String {
        Columns { board: self }.to_string()
    }

    pub(crate) fn write_public(&self, dir: &Path) -> Result<(), ReportError> {
        pages::save(&dir.join(PAGE), &Public { board: self }.to_string())?;
        self.write_projector(dir)
    }

    pub(super) fn write_projector(&self, dir: &Path) -> Result<(), ReportError> {
        pages::save(&dir.join(PROJECTOR), &Projector { board: self }.to_string())
    }

    pub(super) fn matches(&self) -> u64 {
        self.standings.iter().map(|it| u64::from(it.matches)).sum()
    }

    pub(super) fn failed(&self) -> u64 {
        self.matches()
            - self
                .standings
                .iter()
                .map(|it| u64::from(it.finished))
                .sum::<u64>()
    }

    pub(super) fn planned(&self) -> u64 {
        (self.standings.len() * self.mazes) as u64 * u64::from(self.repeats)
    }

    /// Each interval is placed on one scale. A bot that finished only the easy mazes would look
    /// best there, so one that finished fewer is drawn only if it finished most, and trails.
    pub(super) fn rows(&self) -> Vec<Row<'_>> {
        let standings = &self.standings[..self.standings.len().min(MOST_ROWS)];
        let Some(leader) = standings.first() else {
            return Vec::new();
        };
        let points = |standing: &Standing| {
            let mean = standing.mean_over_optimal?;
            let [low, high] = standing.interval.unwrap_or([mean; 2]);
            let trails =
                2 * standing.finished > leader.finished && Some(mean) > leader.mean_over_optimal;
            // By logarithms, or one aimless bot would squeeze all the others into a dot.
            (standing.finished >= leader.finished || trails)
                .then(|| [low, high, mean].map(f64::ln_1p))
        };
        let all = || standings.iter().filter_map(points).flatten();
        let (least, most) = (all().fold(f64::MAX, f64::min), all().fold(0.0, f64::max));
        let span = (most - least).max(f64::EPSILON);
        let place = |value: f64| format!("{:.1}%", 3.0 + 94.0 * (value - least) / span);
        let row = |standing| Row {
            standing,
            is_partial: standing.finished < leader.finished,
            plot: points(standing).map(|points| points.map(place)),
        };
        standings.iter().map(row).collect()
    }
}

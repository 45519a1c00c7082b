//! A snapshot and its text: a header, a blank line, and a line for each step.
//!
//! A step's line says nothing that depends on how many came before it, so one more step is one
//! more line.

use std::fmt;

use mazeref_maze::Maze;
use mazeref_record::Record;
use mazeref_rules::Rules;
use serde::Serialize;

pub(crate) const LABEL: &str = "mazeref snapshot, version ";
pub(crate) const VERSION: u32 = 2;

pub(crate) fn condition_keys(rules: Rules) -> [&'static str; 3] {
    ["layout", "seed", rules.words().limit]
}

/// What a match did, without timings, notes or marks.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Snapshot {
    pub(crate) header: Header,
    pub(crate) steps: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Header {
    /// Of the text that it was read from. It is always written as the latest.
    pub(crate) version: u32,
    pub(crate) name: String,
    /// Where the maze is kept, if that is known.
    pub(crate) origin: Option<String>,
    pub(crate) rules: Rules,
    /// The maze, the seed and the rules' own limit, under the [`condition_keys`].
    pub(crate) conditions: [String; 3],
    pub(crate) ending: Ending,
}

/// How a match came out.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Ending {
    pub(crate) outcome: String,
    pub(crate) score: Option<f64>,
}

impl Ending {
    /// Lower is better.
    pub(crate) fn cost(&self) -> f64 {
        self.score.unwrap_or(f64::INFINITY)
    }

    /// Whether the bot played on to the end, and did not crash, stall or babble.
    pub(crate) fn is_play(&self) -> bool {
        matches!(&*self.outcome, "finished" | "out_of_steps")
    }
}

/// The score, or the outcome if there is none.
impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.score {
            Some(score) => write!(f, "{score:.3}"),
            None => f.write_str(&mazeref_text::printable(&self.outcome)),
        }
    }
}

impl From<&Record> for Snapshot {
    fn from(record: &Record) -> Self {
        let header = Header {
            version: VERSION,
            name: mazeref_text::printable(&record.maze_name),
            origin: None,
            rules: record.rules(),
            conditions: [
                layout(&record.maze),
                record.seed.to_string(),
                record.limits.of(record.rules()).to_string(),
            ],
            ending: Ending {
                outcome: record.outcome.to_string(),
                score: record.totals().score.map(|score| score.rounded()),
            },
        };
        let steps = record.lines().map(|line| split_number(&line).1.to_owned());
        let steps = steps.collect();
        Self { header, steps }
    }
}

/// The number and the rest of a step's line in a replay, or in version 1.
pub(crate) fn split_number(line: &str) -> (&str, &str) {
    let (number, rest) = line
        .trim()
        .split_once(char::is_whitespace)
        .unwrap_or((line, ""));
    (number, rest.trim_start())
}

/// The size and a checksum: enough to tell an edited maze from a changed bot.
pub(crate) fn layout(maze: &Maze) -> String {
    format!("{}x{} {:08x}", maze.width(), maze.height(), maze.checksum())
}

impl Header {
    pub(crate) fn layout(&self) -> &str {
        &self.conditions[0]
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = &self.header;
        writeln!(f, "{LABEL}{VERSION}\nmaze: {}", header.name)?;
        if let Some(origin) = &header.origin {
            writeln!(f, "from: {origin}")?;
        }
        if !header.rules.is_default() {
            writeln!(f, "rules: {}", header.rules)?;
        }
        for (key, value) in condition_keys(header.rules).iter().zip(&header.conditions) {
            writeln!(f, "{key}: {value}")?;
        }
        writeln!(f, "outcome: {}", header.ending.outcome)?;
        match header.ending.score {
            Some(score) => writeln!(f, "score: {score:.3}\n")?,
            None => writeln!(f, "score: none\n")?,
        }
        self.steps.iter().try_for_each(|step| writeln!(f, "{step}"))
    }
}

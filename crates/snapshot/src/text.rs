//! A snapshot and its text: a header, a blank line, and a line for each step.

use std::fmt;
use std::str::FromStr;

use mazeref_maze::Maze;
use mazeref_record::Record;

pub(crate) const LABEL: &str = "mazeref snapshot, version ";
const VERSION: u32 = 1;

/// What a match did, without timings, paths, notes or marks.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    name: String,
    /// The maze, the seed and the step limit, under the keys in [`CONDITIONS`].
    pub(crate) conditions: [String; 3],
    pub(crate) outcome: String,
    pub(crate) score: Option<f64>,
    pub(crate) steps: Vec<String>,
}

pub(crate) const CONDITIONS: [&str; 3] = ["layout", "seed", "max steps"];

/// Why a text is not a snapshot. It follows the file's name.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    /// It does not begin as a snapshot does.
    #[error("is not a mazeref snapshot\n  help: move it away, or choose another --dir")]
    Foreign,
    /// A later release wrote it.
    #[error(
        "is a version {0} snapshot, and this mazeref reads up to version {VERSION}\n  help: install a newer mazeref"
    )]
    Newer(u32),
    /// A line is not the one expected, as after a merge conflict.
    #[error(
        "is damaged at line {line}, which should give {expected}\n  help: restore it, or store it again with --update"
    )]
    Damaged {
        /// Counted from 1.
        line: usize,
        /// What belongs there.
        expected: String,
    },
}

impl From<&Record> for Snapshot {
    fn from(record: &Record) -> Self {
        Self {
            name: mazeref_text::printable(&record.maze_name),
            conditions: [
                layout(&record.maze),
                record.seed.to_string(),
                record.limits.max_steps.to_string(),
            ],
            outcome: record.outcome.to_string(),
            score: record.summary().score.map(|score| score.rounded()),
            steps: record.steps().map(|(step, _)| step.to_string()).collect(),
        }
    }
}

/// The size and a checksum: enough to tell an edited maze from a changed bot.
fn layout(maze: &Maze) -> String {
    format!("{}x{} {:08x}", maze.width(), maze.height(), maze.checksum())
}

impl Snapshot {
    /// The score, or the outcome if there is none.
    pub fn result(&self) -> String {
        self.score
            .map_or(self.outcome.clone(), |score| format!("{score:.3}"))
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{LABEL}{VERSION}\nmaze: {}", self.name)?;
        for (key, value) in CONDITIONS.iter().zip(&self.conditions) {
            writeln!(f, "{key}: {value}")?;
        }
        writeln!(f, "outcome: {}", self.outcome)?;
        match self.score {
            Some(score) => writeln!(f, "score: {score:.3}\n")?,
            None => writeln!(f, "score: none\n")?,
        }
        self.steps.iter().try_for_each(|step| writeln!(f, "{step}"))
    }
}

impl FromStr for Snapshot {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut lines = (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty());
        let version = lines
            .next()
            .and_then(|(_, line)| line.trim().strip_prefix(LABEL)?.parse().ok());
        match version {
            Some(VERSION) => {}
            None | Some(0) => return Err(ParseError::Foreign),
            Some(newer) => return Err(ParseError::Newer(newer)),
        }
        let damaged = |line, expected| ParseError::Damaged { line, expected };
        let mut field = |key: &str| {
            let (number, line) = lines
                .next()
                .unwrap_or_else(|| (text.lines().count() + 1, ""));
            let value = line
                .trim()
                .strip_prefix(key)
                .and_then(|rest| rest.strip_prefix(':'));
            value
                .map(|value| (number, value.trim().to_owned()))
                .ok_or_else(|| damaged(number, format!("the {key}")))
        };
        let name = field("maze")?.1;
        let [layout, seed, max_steps] = CONDITIONS.map(&mut field);
        let conditions = [layout?.1, seed?.1, max_steps?.1];
        let outcome = field("outcome")?.1;
        let score = match field("score")? {
            (_, none) if none == "none" => None,
            (line, figure) => {
                let score = figure.parse().ok().filter(|score: &f64| score.is_finite());
                Some(score.ok_or_else(|| damaged(line, "the score".into()))?)
            }
        };
        let steps = (1_usize..).zip(lines).map(|(step, (number, line))| {
            let is_numbered =
                line.split_whitespace().next().and_then(|n| n.parse().ok()) == Some(step);
            is_numbered
                .then(|| line.trim_end().to_owned())
                .ok_or_else(|| damaged(number, format!("step {step}")))
        });
        let steps: Vec<_> = steps.collect::<Result<_, _>>()?;
        let is_whole = match &*outcome {
            "finished" => steps.last().is_some_and(|last| last.ends_with("FINISH")),
            "out_of_steps" => conditions[2].parse() == Ok(steps.len()),
            _ => true,
        };
        if !is_whole {
            return Err(damaged(
                text.lines().count() + 1,
                format!("step {}", steps.len() + 1),
            ));
        }
        Ok(Self {
            name,
            conditions,
            outcome,
            score,
            steps,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const TEXT: &str = "mazeref snapshot, version 1\nmaze: a\nlayout: 1x1 0\nseed: 0\nmax steps: 2\n\
                        outcome: finished\nscore: 1.067\n\n   1 first\n   2 FINISH\n";

    #[test]
    fn text_survives_an_editor() {
        let edited = TEXT.replace('\n', " \r\n") + "\r\n";
        assert_eq!(edited.parse::<Snapshot>().unwrap().to_string(), TEXT);
    }

    #[test]
    fn what_is_wrong_is_named() {
        for (from, to, expected) in [
            ("version 1", "version 2", "is a version 2 snapshot"),
            (
                "   2 FINISH\n",
                "",
                "is damaged at line 10, which should give step 2",
            ),
            ("mazeref", "another", "is not a mazeref snapshot"),
            (
                "1.067",
                "NaN",
                "is damaged at line 7, which should give the score",
            ),
            (
                "   2 ",
                "<<<<<<< HEAD\n   2 ",
                "is damaged at line 10, which should give step 2",
            ),
        ] {
            let error = TEXT.replace(from, to).parse::<Snapshot>().unwrap_err();
            assert!(error.to_string().starts_with(expected), "{error}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_changed_text_is_refused_or_can_be_stored_again(at in 0..TEXT.len(), edit in "(?s).{0,3}") {
            let mut text = TEXT.to_owned();
            text.replace_range(at..=at, &edit);
            if let Ok(snapshot) = text.parse::<Snapshot>() {
                prop_assert_eq!(snapshot.to_string().parse::<Snapshot>().unwrap().steps, snapshot.steps);
            }
        }
    }
}

//! Reading a snapshot of any version, as an editor or a checkout may have left it.

use std::iter::Peekable;
use std::str::FromStr;

use mazeref_rules::Rules;
use mazeref_rules::mms::Line;

use crate::Snapshot;
use crate::text::{Ending, Header, LABEL, VERSION, condition_keys, split_number};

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

fn damaged(line: usize, expected: String) -> ParseError {
    ParseError::Damaged { line, expected }
}

/// The lines that are not blank, each with its number.
struct Lines<I: Iterator> {
    rest: Peekable<I>,
    /// The number of the line after the last one taken.
    end: usize,
}

fn lines(text: &str) -> Lines<impl Iterator<Item = (usize, &str)>> {
    let all = text
        .lines()
        .flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let rest = (1..)
        .zip(all.map(str::trim))
        .filter(|(_, line)| !line.is_empty());
    Lines {
        rest: rest.peekable(),
        end: 1,
    }
}

impl<'a, I: Iterator<Item = (usize, &'a str)>> Lines<I> {
    fn optional(&mut self, key: &str) -> Option<String> {
        let &(number, line) = self.rest.peek()?;
        let value = line.strip_prefix(key)?.strip_prefix(':')?;
        self.rest.next();
        self.end = number + 1;
        Some(value.trim().to_owned())
    }

    fn field(&mut self, key: &str) -> Result<String, ParseError> {
        self.optional(key).ok_or_else(|| {
            let line = self.rest.peek().map_or(self.end, |&(number, _)| number);
            damaged(line, format!("the {key}"))
        })
    }

    fn header(&mut self) -> Result<Header, ParseError> {
        let first = self.rest.next();
        let version = match first.and_then(|(_, line)| line.strip_prefix(LABEL)?.parse().ok()) {
            Some(version @ 1..=VERSION) => version,
            None | Some(0) => return Err(ParseError::Foreign),
            Some(newer) => return Err(ParseError::Newer(newer)),
        };
        self.end += first.map_or(0, |(number, _)| number);
        let name = self.field("maze")?;
        let origin = self.optional("from");
        let rules = self
            .optional("rules")
            .map_or(Ok(Rules::default()), |name| name.parse());
        let rules = rules.map_err(|_| damaged(self.end - 1, "the rules".into()))?;
        let [layout, seed, limit] = condition_keys(rules).map(|key| self.field(key));
        let conditions = [layout?, seed?, limit?];
        let outcome = self.field("outcome")?;
        let score = match &*self.field("score")? {
            "none" => None,
            figure => {
                let score = figure.parse().ok().filter(|score: &f64| score.is_finite());
                Some(score.ok_or_else(|| damaged(self.end - 1, "the score".into()))?)
            }
        };
        Ok(Header {
            version,
            name,
            origin,
            rules,
            conditions,
            ending: Ending { outcome, score },
        })
    }
}

/// The start of a file is enough.
impl FromStr for Header {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        lines(&plain(text)).header()
    }
}

impl FromStr for Snapshot {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = plain(text);
        let mut lines = lines(&text);
        let header = lines.header()?;
        let mut steps = Vec::new();
        for (number, line) in lines.rest {
            let step = steps.len() + 1;
            let line = match (header.version, split_number(line)) {
                (1, (found, rest)) => (found.parse() == Ok(step)).then_some(rest),
                _ => Some(line),
            };
            let line = line.filter(|line| is_step(header.rules, line));
            steps.push(
                line.ok_or_else(|| damaged(number, format!("step {step}")))?
                    .to_owned(),
            );
            lines.end = number + 1;
        }
        let is_whole = match &*header.ending.outcome {
            // A mouse may stop at any step.
            _ if header.rules == Rules::Mms => true,
            "finished" => steps.last().is_some_and(|last| last.ends_with("FINISH")),
            "out_of_steps" => header.conditions[2].parse() == Ok(steps.len()),
            _ => true,
        };
        if !is_whole {
            return Err(damaged(lines.end, format!("step {}", steps.len() + 1)));
        }
        Ok(Self { header, steps })
    }
}

fn plain(text: &str) -> String {
    text.replace('\u{a0}', " ")
}

fn is_step(rules: Rules, line: &str) -> bool {
    line.split_once("->").is_some_and(|(done, _)| match rules {
        Rules::Udacity => matches!(done.split_whitespace().next(), Some("explore" | "race")),
        Rules::Mms => Line::parse(done.trim().as_bytes()).is_some(),
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const TEXT: &str = "mazeref snapshot, version 2\nmaze: a\nlayout: 1x1 0\nseed: 0\nmax steps: 2\n\
                        outcome: finished\nscore: 1.067\n\nexplore -> GOAL\nrace -> FINISH\n";

    #[test]
    fn text_survives_an_editor() {
        for (from, to) in [
            ("\n", " \r\n"),
            ("\n", "\r"),
            ("\n", "\r\r\n"),
            (" ", "\u{a0}"),
        ] {
            let edited = TEXT.replace(from, to) + "\r\n";
            assert_eq!(edited.parse::<Snapshot>().unwrap().to_string(), TEXT);
        }
    }

    #[test]
    fn version_1_differs_only_in_numbering_its_steps() {
        let old = (TEXT.replace("version 2", "version 1"))
            .replace("explore", "   1 explore")
            .replace("race", "   2 race");
        assert_eq!(old.parse::<Snapshot>().unwrap().to_string(), TEXT);
        let error = old.replace("   2 ", "   3 ").parse::<Snapshot>();
        assert_eq!(error, Err(damaged(10, "step 2".into())));
    }

    #[test]
    fn what_is_wrong_is_named() {
        for (from, to, expected) in [
            ("version 2", "version 3", "is a version 3 snapshot"),
            (
                "seed: 0\n",
                "",
                "is damaged at line 4, which should give the seed",
            ),
            (
                "race -> FINISH\n",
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
                "race",
                "<<<<<<< HEAD\nrace",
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

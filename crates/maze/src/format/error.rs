//! Collecting a file's problems, and laying them out for a person.

use std::fmt;
use std::path::Path;

use super::problem::Problem;
use crate::MAX_SIDE;

/// The most problems that one error lists.
const MAX_LISTED: usize = 20;

/// The most characters shown on either side of the place in a line.
const CONTEXT: usize = 64;

#[derive(Debug)]
pub(super) enum Place {
    File,
    Byte(usize),
    Text {
        line: usize,
        column: usize,
        excerpt: String,
        caret: usize,
    },
}

impl Place {
    /// The place of a character, counted from 0, with enough of its line to know it by.
    pub(super) fn in_line(line: usize, text: &str, column: usize) -> Self {
        let skipped = column.saturating_sub(CONTEXT);
        let mut rest = text.chars().skip(skipped).map(visible);
        let mut excerpt = String::from(if skipped > 0 { "…" } else { "" });
        let caret = excerpt.chars().count() + column - skipped;
        excerpt.extend(rest.by_ref().take(column - skipped + CONTEXT + 1));
        excerpt.extend(rest.next().map(|_| '…'));
        Self::Text {
            line,
            column: column + 1,
            excerpt,
            caret,
        }
    }
}

/// One character for one, so that the caret stays under its place.
fn visible(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The problems found so far.
#[derive(Debug, Default)]
pub(super) struct Findings {
    listed: Vec<(Place, Problem)>,
    unlisted: usize,
}

impl Findings {
    /// Finding a place can take a pass over its line, so it is done only for those that are listed.
    pub(super) fn add(&mut self, problem: Problem, place: impl FnOnce() -> Place) {
        if self.listed.len() < MAX_LISTED {
            self.listed.push((place(), problem));
        } else {
            self.unlisted += 1;
        }
    }

    /// An error if anything has been found.
    pub(super) fn check(self) -> Result<(), ParseError> {
        if self.listed.is_empty() {
            return Ok(());
        }
        Err(ParseError {
            findings: self,
            cause: None,
            is_foreign: false,
        })
    }
}

/// Why some bytes are not a valid maze.
#[derive(Debug, thiserror::Error)]
#[error("{}", Report { error: self, path: None })]
pub struct ParseError {
    /// Never empty.
    findings: Findings,
    /// One mistake that explains all the findings.
    cause: Option<String>,
    is_foreign: bool,
}

impl ParseError {
    /// Whether the bytes are some other kind of file altogether, and not a damaged maze.
    pub fn is_foreign(&self) -> bool {
        self.is_foreign
    }

    /// Whether the bytes are JSON, which is foreign, but in which some simulators keep mazes.
    pub fn is_json(&self) -> bool {
        matches!(self.findings.listed[..], [(_, Problem::Json)])
    }

    /// Whether the maze has more cells a side than the limit.
    pub(super) fn is_oversized(&self) -> bool {
        let first = self.findings.listed.first().map(|(_, problem)| problem);
        matches!(first, Some(&Problem::Extent(width, height)) if width.max(height) > MAX_SIDE.into())
    }

    pub(super) fn foreign_if(mut self, is_foreign: bool) -> Self {
        self.is_foreign |= is_foreign;
        self
    }

    pub(super) fn at(place: Place, problem: Problem) -> Self {
        let is_foreign = matches!(problem, Problem::Foreign | Problem::Json);
        let findings = Findings {
            listed: vec![(place, problem)],
            unlisted: 0,
        };
        Self {
            findings,
            cause: None,
            is_foreign,
        }
    }

    pub(super) fn caused_by(mut self, cause: Option<String>) -> Self {
        // With the cause known, a long list would only bury it.
        if cause.is_some() {
            self.findings.unlisted += self.findings.listed.drain(1..).count();
        }
        Self { cause, ..self }
    }

    pub(super) fn in_file<'a>(&'a self, path: &'a Path) -> impl fmt::Display + 'a {
        Report {
            error: self,
            path: Some(path),
        }
    }
}

impl From<Problem> for ParseError {
    fn from(problem: Problem) -> Self {
        Self::at(Place::File, problem)
    }
}

struct Report<'a> {
    error: &'a ParseError,
    path: Option<&'a Path>,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Findings { listed, unlisted } = &self.error.findings;
        let (place, problem) = &listed[0];
        match (self.path.map(Path::display), place) {
            (Some(path), Place::Text { line, column, .. }) => {
                write!(f, "{path}:{line}:{column}: {problem}")?
            }
            (Some(path), _) => write!(f, "{path}: {place}{problem}")?,
            (None, _) => write!(f, "{place}{problem}")?,
        }
        if let Place::Text {
            line,
            excerpt,
            caret,
            ..
        } = place
        {
            let label = format!("line {line}: ");
            let indent = label.len() + caret;
            write!(f, "\n  {label}{excerpt}\n  {:indent$}^", "")?;
        }
        for (place, problem) in &listed[1..] {
            write!(f, "\n  also {place}{problem}")?;
        }
        if *unlisted > 0 {
            write!(f, "\n  and {unlisted} more")?;
        }
        match self.error.cause.as_deref().or(problem.help()) {
            Some(help) => write!(f, "\n  help: {help}"),
            None => Ok(()),
        }
    }
}

/// The words that go before a problem.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File => Ok(()),
            Self::Byte(offset) => write!(f, "byte {offset}: "),
            Self::Text { line, column, .. } => write!(f, "line {line}, column {column}: "),
        }
    }
}

//! Finding and squaring up a picture that has no posts to go by: blocks, or underscores.

use super::error::{Findings, ParseError, Place};
use super::problem::Problem;
use super::text::{self, Line};

/// The characters of a line, from its first mark to its last.
pub(super) fn span(line: &Line) -> usize {
    line.text.trim_start().chars().count()
}

/// Whether the line has a border at one end, and little in it but these characters.
pub(super) fn is_row(line: &Line, border: char, is_usual: impl Fn(char) -> bool) -> bool {
    let text = line.text.trim_start();
    let slips = || text.chars().filter(|&c| c != '\t' && !is_usual(c)).count();
    (text.starts_with(border) || text.ends_with(border)) && slips() * 5 <= span(line)
}

/// Each stretch of rows that follow one another, without any shorter or longer rules round it.
pub(super) fn stretches(
    lines: &[Line],
    is_row: impl Fn(&Line) -> bool,
    is_rule: impl Fn(&Line) -> bool,
) -> Vec<std::ops::Range<usize>> {
    let (mut found, mut next) = (Vec::new(), 0);
    while next < lines.len() {
        let count = lines[next..].iter().take_while(|line| is_row(line)).count();
        let rows = &lines[next..next + count];
        let usual = text::commonest(rows.iter().map(span));
        let belongs = |line: &Line| span(line) == usual || !is_rule(line);
        if let Some((first, last)) = rows
            .iter()
            .position(belongs)
            .zip(rows.iter().rposition(belongs))
        {
            found.push(next + first..next + last + 1);
        }
        next += count + 1;
    }
    found
}

/// Whether the rows are too many and too even to be a banner, and have walls inside the border.
pub(super) fn is_convincing(rows: &[Line], wall: char) -> bool {
    let usual = text::commonest(rows.iter().map(span));
    let is_telling = |line: &&Line| {
        let text = line.text.trim_start();
        let inside = (text.strip_prefix(wall)).and_then(|text| text.strip_suffix(wall));
        span(line) == usual
            && inside.is_some_and(|inside| inside.contains(wall) && inside.contains(|c| c != wall))
    };
    let telling = rows.iter().filter(is_telling).count();
    telling >= 2 && telling * 3 >= rows.len()
}

/// Rows of one length, without their margin.
pub(super) struct Picture<'a> {
    lines: &'a [Line<'a>],
    pub(super) indent: usize,
    /// How many characters are in each row.
    pub(super) across: usize,
    pub(super) rows: Vec<Vec<char>>,
}

impl<'a> Picture<'a> {
    pub(super) fn new(lines: &'a [Line<'a>]) -> Result<Self, ParseError> {
        let length = |line: &Line| line.text.chars().count();
        let margin = |line: &Line| length(line) - span(line);
        let indent = lines.iter().map(margin).min().unwrap_or(0);
        let expected = text::commonest(lines.iter().map(length));
        let mut findings = Findings::default();
        for line in lines.iter().filter(|line| length(line) != expected) {
            let found = length(line);
            findings.add(Problem::PictureRow { found, expected }, || {
                line.place(found.min(expected))
            });
        }
        findings.check()?;
        Ok(Self {
            lines,
            indent,
            across: expected - indent,
            rows: (lines
                .iter()
                .map(|line| line.text.chars().skip(indent).collect()))
            .collect(),
        })
    }

    pub(super) fn place(&self, row: usize, column: usize) -> Place {
        self.lines[row].place(self.indent + column)
    }

    /// Refuses the first character in each row for which `wanted_instead` names something else.
    pub(super) fn check(
        &self,
        wanted_instead: impl Fn(usize, usize, char) -> Option<&'static str>,
    ) -> Result<(), ParseError> {
        let mut findings = Findings::default();
        for (row, characters) in self.rows.iter().enumerate() {
            let misfit = (characters.iter().enumerate())
                .find_map(|(column, &c)| Some((column, c, wanted_instead(row, column, c)?)));
            if let Some((column, found, expected)) = misfit {
                findings.add(Problem::PictureCharacter { found, expected }, || {
                    self.place(row, column)
                });
            }
        }
        findings.check()
    }
}

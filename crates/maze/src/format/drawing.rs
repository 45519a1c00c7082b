//! The drawing format: posts, `---` and `|`, with north at the top.

use super::error::{Findings, ParseError, Place};
use super::marks::Marks;
use super::problem::{Problem, UNKNOWN_WALL_HELP};
use super::sides::Sides;
use super::text::{self, Line};
use super::{Format, Reading};
use crate::{Cell, Heading, Maze};

/// The most characters from one post to the next. Anything wider is a box, not a cell.
const MAX_PITCH: usize = 8;

fn is_post(c: char) -> bool {
    matches!(c, 'o' | 'O' | '+' | '.')
}

/// How a robot draws a wall that it has not seen.
fn is_unknown(c: char) -> bool {
    matches!(c, '.' | '?')
}

/// Whether this is the one of a wall's two cells that speaks for it.
fn is_first_sight(cell: Cell, side: Heading) -> bool {
    matches!(side, Heading::North | Heading::East) || (side == Heading::South && cell.y == 0)
}

/// Whether the line is mostly walls, with room for a slip of the keyboard.
fn is_drawn(line: &Line) -> bool {
    let text = line.text.trim_start();
    let count = |test: fn(char) -> bool| text.chars().filter(|&c| test(c)).count();
    let slips = count(|c| !is_post(c) && !"-|SsGg \t".contains(c));
    // A title in a box has two bars and some words, between two long rules.
    let is_title = count(|c| c == '|') == 2 && slips > 1;
    let is_rule = count(is_post) == 2 && text.len() > MAX_PITCH + 1;
    let is_cells = text.starts_with('|') && !text.contains('-') && !is_title;
    let is_posts =
        text.starts_with(is_post) && text.contains('-') && count(is_post) > 1 && !is_rule;
    (is_cells || is_posts) && slips * 5 <= count(|_| true)
}

/// The lines from the north border to the south, without any title or notes.
pub(super) fn find<'a, 'b>(lines: &'b [Line<'a>]) -> Option<&'b [Line<'a>]> {
    let drawn = &lines[lines.iter().position(is_drawn)?..=lines.iter().rposition(is_drawn)?];
    // A lone bar could be anything, but a lone border is a drawing that was cut off.
    (drawn.len() > 1 || drawn[0].text.contains('-')).then_some(drawn)
}

pub(super) fn read(lines: &[Line]) -> Result<Reading, ParseError> {
    text::without_tabs(lines, |lines| Drawing::measure(lines)?.read())
}

/// Lines that take turns as posts and cells, and the columns that the posts stand in.
struct Drawing<'a> {
    lines: &'a [Line<'a>],
    indent: usize,
    /// The characters from one post to the next.
    pitch: usize,
    width: usize,
    height: usize,
}

impl<'a> Drawing<'a> {
    fn measure(lines: &'a [Line<'a>]) -> Result<Self, ParseError> {
        let indent_of = |line: Line| line.text.len() - line.text.trim_start().len();
        for (index, &line) in lines.iter().enumerate() {
            let first = line.text.trim_start().chars().next();
            let problem = match index % 2 {
                0 if first == Some('|') => Problem::NoPosts,
                1 if first.is_some_and(is_post) => Problem::NoCells,
                _ => continue,
            };
            return Err(ParseError::at(line.place(indent_of(line)), problem));
        }
        let (north, south) = (lines[0], lines[lines.len() - 1]);
        if lines.len() == 1 || lines.len().is_multiple_of(2) {
            return Err(ParseError::at(south.end(), Problem::NoSouthBorder));
        }
        let indent = indent_of(north);
        let pitch = commonest_pitch(north.text);
        // Rounding lets a border with one dash too many or too few be reported where that is.
        let width = (north.text.chars().count() - indent - 1 + pitch / 2) / pitch;
        Ok(Self {
            lines,
            indent,
            pitch,
            width,
            height: lines.len() / 2,
        })
    }

    fn read(&self) -> Result<Reading, ParseError> {
        let mut sides = Sides::new(self.width, self.height)
            .map_err(|problem| ParseError::at(self.lines[0].place(self.indent), problem))?;
        let mut findings = Findings::default();
        let rows: Vec<_> = (0..self.lines.len())
            .map(|row| self.characters(row, &mut findings))
            .collect();
        findings.check()?;

        let (mut findings, mut unknown) = (Findings::default(), Findings::default());
        let mut marks = Marks::default();
        for cell in sides.frame().cells() {
            for side in Heading::ALL {
                let (row, columns) = self.wall(cell, side);
                let wall = &rows[row][columns];
                let place = || self.place(cell, side);
                if wall.iter().all(|&c| c == b' ') {
                    sides.open(cell, side.bit());
                } else if !is_first_sight(cell, side) {
                    continue;
                } else if wall.iter().any(|&c| is_unknown(c.into())) {
                    unknown.add(Problem::UnknownWall(cell, side), place);
                } else if wall.contains(&b' ') {
                    findings.add(Problem::PartWall(cell, side), place);
                }
            }
            let (north, columns) = self.wall(cell, Heading::North);
            let east = columns.end;
            for column in columns {
                let place = || self.lines[north + 1].place(self.indent + column);
                marks.in_cell(cell, rows[north + 1][column].into(), &mut findings, place);
            }
            marks.on_post_north_east_of(cell, rows[north][east].into());
        }
        (unknown.check()).map_err(|error| error.caused_by(Some(UNKNOWN_WALL_HELP.into())))?;
        findings.check()?;

        let maze = sides.into_maze(Format::Drawing, |cell, side| self.place(cell, side))?;
        Ok(marks.put_on(maze, Format::Drawing))
    }

    /// The row in capitals, from the margin of the drawing to its east border.
    fn characters(&self, row: usize, findings: &mut Findings) -> Vec<u8> {
        let line = self.lines[row];
        let span = self.width * self.pitch + 1;
        let expected = self.indent + span;
        let found = line.text.chars().count();
        let misfit = (line.text.chars().take(expected).enumerate())
            .find_map(|(column, c)| Some((column, c, self.wanted_instead(row, column, c)?)));
        // A row of cells that ends early has lost its east wall, and is reported as a hole.
        let is_cut = found < expected && row.is_multiple_of(2);
        if let Some((column, found, expected)) = misfit {
            findings.add(Problem::Character { found, expected }, || {
                line.place(column)
            });
        } else if found > expected || is_cut {
            findings.add(Problem::LineLength { found, expected }, || {
                line.place(found.min(expected))
            });
        }
        let padded = line.text.bytes().chain(std::iter::repeat(b' '));
        padded
            .skip(self.indent)
            .take(span)
            .map(|c| c.to_ascii_uppercase())
            .collect()
    }

    /// What belongs at this place, if `c` does not.
    fn wanted_instead(&self, row: usize, column: usize, c: char) -> Option<&'static str> {
        let Some(column) = column.checked_sub(self.indent) else {
            return (c != ' ').then_some("the margin");
        };
        let is_inside =
            (1..2 * self.height).contains(&row) && (1..self.width * self.pitch).contains(&column);
        let (fits, wanted) = match (row.is_multiple_of(2), column.is_multiple_of(self.pitch)) {
            (true, true) if is_inside && c.is_ascii_alphabetic() => return None,
            (true, false) | (false, true) if is_inside && is_unknown(c) => return None,
            // The north border's posts set the columns. Further down, people leave some out.
            (true, true) => (is_post(c) || (row > 0 && " -|".contains(c)), "a post"),
            (true, false) => (" -".contains(c), "a dash or a space"),
            (false, true) => (" |".contains(c), "a | or a space"),
            (false, false) => (" SsGg".contains(c), "S, G or a space"),
        };
        (!fits).then_some(wanted)
    }

    /// The row, and the columns past the margin, where one side of a cell is drawn.
    fn wall(&self, cell: Cell, side: Heading) -> (usize, std::ops::Range<usize>) {
        let row = 2 * (self.height - usize::from(cell.y)) - 1;
        let west = usize::from(cell.x) * self.pitch;
        let east = west + self.pitch;
        match side {
            Heading::North => (row - 1, west + 1..east),
            Heading::East => (row, east..east + 1),
            Heading::South => (row + 1, west + 1..east),
            Heading::West => (row, west..west + 1),
        }
    }

    fn place(&self, cell: Cell, side: Heading) -> Place {
        let (row, columns) = self.wall(cell, side);
        self.lines[row].place(self.indent + columns.start)
    }
}

/// The commonest, so that one slip in the border does not shift every column.
fn commonest_pitch(border: &str) -> usize {
    let mut counts = [0; MAX_PITCH + 1];
    for gap in border.trim().split(is_post) {
        if let Some(count) = counts.get_mut(gap.len() + 1) {
            *count += 1;
        }
    }
    // A tie goes to the usual pitch.
    (2..=MAX_PITCH)
        .max_by_key(|&pitch| (counts[pitch], pitch == 4))
        .unwrap_or(4)
}

pub(super) fn write(maze: &Maze) -> String {
    let mut text = String::new();
    for y in (0..maze.height()).rev() {
        let row = || (0..maze.width()).map(move |x| Cell::new(x, y));
        text.push('o');
        text.extend(row().map(|cell| {
            if maze.is_open(cell, Heading::North) {
                "   o"
            } else {
                "---o"
            }
        }));
        text.push_str("\n|");
        for cell in row() {
            text.push_str(match (cell == maze.start(), maze.is_goal(cell)) {
                (true, true) => "SG ",
                (true, false) => " S ",
                (false, true) => " G ",
                (false, false) => "   ",
            });
            text.push(if maze.is_open(cell, Heading::East) {
                ' '
            } else {
                '|'
            });
        }
        text.push('\n');
    }
    text + "o" + &"---o".repeat(maze.width().into()) + "\n"
}

//! The blocks format: a character for each post, wall and cell, with north at the top.

use super::error::Findings;
use super::marks::Marks;
use super::picture::{self, Picture};
use super::problem::Problem;
use super::sides::Sides;
use super::text::{self, Line};
use super::{Format, ParseError, Reading};
use crate::{Cell, Heading, Maze};

const BLOCKS: [char; 8] = ['#', '*', 'X', 'x', '@', '%', '█', '1'];

fn is_floor(c: char) -> bool {
    matches!(c, ' ' | '.' | '0')
}

fn is_mark(c: char) -> bool {
    matches!(c, 'S' | 's' | 'G' | 'g')
}

/// Every grid of blocks in the text that is a maze, whole or damaged.
pub(super) fn read_all(text: &str) -> Vec<Result<Reading, ParseError>> {
    let lines: Vec<_> = text::lines_with_hashes(text).collect();
    let found = find(&lines);
    if !found.is_empty() || !lines.iter().any(is_spaced_row) {
        return found;
    }
    let texts: Vec<_> = lines.iter().map(|line| closed_up(line.text)).collect();
    let lines = (lines.iter().zip(&texts)).map(|(&line, text)| Line { text, ..line });
    find(&lines.collect::<Vec<_>>())
}

fn is_spaced_row(line: &Line) -> bool {
    let text = line.text.trim_start();
    text.starts_with(BLOCKS) && closed_up(text).len() < text.len()
}

/// The line without its separators, if it has one after each character, as a matrix does.
fn closed_up(text: &str) -> String {
    let row = text.trim_start().replace(", ", ",");
    match row.chars().skip(1).step_by(2).all(|c| " \t,;".contains(c)) {
        true => row.chars().step_by(2).collect(),
        false => text.into(),
    }
}

fn find(lines: &[Line]) -> Vec<Result<Reading, ParseError>> {
    let mut found = Vec::new();
    for block in BLOCKS {
        let is_solid = |line: &Line| line.text.trim_start().chars().all(|c| c == block);
        if !lines
            .iter()
            .any(|line| is_solid(line) && picture::span(line) > 2)
        {
            continue;
        }
        let is_usual = |c| c == block || is_floor(c) || is_mark(c);
        let is_row = |line: &Line| picture::is_row(line, block, is_usual);
        for stretch in picture::stretches(lines, is_row, is_solid) {
            let rows = &lines[stretch];
            let attempt = || text::without_tabs(rows, |rows| read(rows, block));
            let has_border = is_solid(&rows[0]) || is_solid(&rows[rows.len() - 1]);
            if has_border && rows.len() > 3 && picture::is_convincing(rows, block) {
                found.push(attempt());
            } else if rows.len() == lines.len() {
                // Among other text, this would be a box round a comment.
                found.extend(attempt().ok().map(Ok));
            }
        }
    }
    found
}

fn read(lines: &[Line], block: char) -> Result<Reading, ParseError> {
    let picture = Picture::new(lines)?;
    let (across, down) = (picture.across, lines.len());
    let at_corner = |problem| ParseError::at(picture.place(0, 0), problem);
    if across.is_multiple_of(2) || down.is_multiple_of(2) {
        return Err(at_corner(Problem::EvenBlocks(across, down)));
    }
    let mut sides = Sides::new(across / 2, down / 2).map_err(at_corner)?;
    picture.check(|row, column, c| {
        let is_inside = (1..down - 1).contains(&row) && (1..across - 1).contains(&column);
        match (row % 2, column % 2) {
            _ if c == block || is_floor(c) => None,
            (1, 1) => (!is_mark(c)).then_some("S, G or a space"),
            (0, 0) if is_inside && matches!(c, 'G' | 'g') => None,
            _ => Some("a block or a space"),
        }
    })?;

    let middle = |cell: Cell| {
        (
            down - 2 - 2 * usize::from(cell.y),
            2 * usize::from(cell.x) + 1,
        )
    };
    let wall = |cell, side| match (middle(cell), side) {
        ((row, column), Heading::North) => (row - 1, column),
        ((row, column), Heading::East) => (row, column + 1),
        ((row, column), Heading::South) => (row + 1, column),
        ((row, column), Heading::West) => (row, column - 1),
    };
    let at = |(row, column): (usize, usize)| picture.rows[row][column];
    let place = |(row, column)| picture.place(row, column);
    let (mut marks, mut findings) = (Marks::default(), Findings::default());
    for cell in sides.frame().cells() {
        let open = Heading::ALL
            .into_iter()
            .filter(|&side| at(wall(cell, side)) != block);
        let open = open.map(Heading::bit).sum();
        sides.open(cell, open);
        let (row, column) = middle(cell);
        if open != 0 && at((row, column)) == block {
            findings.add(Problem::FilledCell(cell), || place((row, column)));
        }
        marks.in_cell(cell, at((row, column)), &mut findings, || {
            place((row, column))
        });
        if at((row - 1, column + 1)) != block {
            marks.on_post_north_east_of(cell, at((row - 1, column + 1)));
        }
    }
    findings.check()?;
    let maze = sides.into_maze(Format::Blocks, |cell, side| place(wall(cell, side)))?;
    Ok(marks.put_on(maze, Format::Blocks))
}

pub(super) fn write(maze: &Maze) -> String {
    let mut text = String::new();
    let wall = |cell, side| if maze.is_open(cell, side) { ' ' } else { '#' };
    let mark = |cell| match (maze.is_goal(cell), cell == maze.start()) {
        (true, _) => 'G',
        (_, true) => 'S',
        _ => ' ',
    };
    for y in (0..maze.height()).rev() {
        let row = || (0..maze.width()).map(move |x| Cell::new(x, y));
        text.push('#');
        text.extend(row().flat_map(|cell| [wall(cell, Heading::North), '#']));
        text.push_str("\n#");
        text.extend(row().flat_map(|cell| [mark(cell), wall(cell, Heading::East)]));
        text.push('\n');
    }
    text + &"##".repeat(maze.width().into()) + "#\n"
}

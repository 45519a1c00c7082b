//! A part of a maze as a grid of coloured characters.

use std::fmt::{self, Write};
use std::ops::Range;

use anstyle::{RgbColor, Style};
use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::Belief;
use mazeref_rules::mms::{Drawing, Point, Pose};

use super::ink;

/// By the sum of the sides that have a wall: 1 north, 2 east, 4 south, 8 west.
const POSTS: [char; 16] = [
    ' ', '╵', '╶', '└', '╷', '│', '┌', '├', '╴', '┘', '─', '┴', '┐', '┤', '┬', '┼',
];
const ARROWS: [char; 8] = ['↑', '↗', '→', '↘', '↓', '↙', '←', '↖'];
const ROBOTS: [char; 8] = ['▲', '◥', '▶', '◢', '▼', '◣', '◀', '◤'];
const BELIEFS: [char; 4] = ['△', '▷', '▽', '◁'];
/// Characters between a cell's walls, unless its text needs more.
pub(super) const CELL_WIDTH: usize = 3;

/// The cells that a drawing shows.
#[derive(Clone, PartialEq)]
pub(super) struct Window {
    pub(super) x: Range<u16>,
    pub(super) y: Range<u16>,
}

impl Window {
    pub(super) fn whole(maze: &Maze) -> Self {
        Self::around(maze, maze.start(), maze.width(), maze.height())
    }

    /// As nearly centred on `cell` as the border allows.
    pub(super) fn around(maze: &Maze, cell: Cell, columns: u16, rows: u16) -> Self {
        let span = |centre: u16, wanted: u16, side: u16| {
            let length = wanted.clamp(1, side);
            let first = centre.saturating_sub(length / 2).min(side - length);
            first..first + length
        };
        Self {
            x: span(cell.x, columns, maze.width()),
            y: span(cell.y, rows, maze.height()),
        }
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let rows = self.y.clone();
        (self.x.clone()).flat_map(move |x| rows.clone().map(move |y| Cell::new(x, y)))
    }
}

/// Whatever is drawn outside the window is dropped.
pub(super) struct Canvas<'a> {
    maze: &'a Maze,
    window: Window,
    /// Characters from one post to the next.
    pitch: usize,
    rows: Vec<Vec<(char, Style)>>,
}

impl<'a> Canvas<'a> {
    /// A canvas with all the maze's walls.
    pub(super) fn new(maze: &'a Maze, window: Window, cell_width: usize) -> Self {
        Self::partly_known(maze, window, cell_width, |_, _| true)
    }

    /// A canvas on which each side that is not `known` is dotted, wall or no wall.
    pub(super) fn partly_known(
        maze: &'a Maze,
        window: Window,
        cell_width: usize,
        known: impl Fn(Cell, Heading) -> bool,
    ) -> Self {
        let pitch = cell_width + 1;
        let row = vec![(' ', ink::PLAIN); window.x.len() * pitch + 1];
        let mut canvas = Self {
            maze,
            rows: vec![row; window.y.len() * 2 + 1],
            window,
            pitch,
        };
        for cell in canvas.window.cells() {
            for side in Heading::ALL {
                if !known(cell, side) {
                    canvas.side(cell, side, '·', ink::FAINT);
                } else if !maze.is_open(cell, side) {
                    canvas.stroke(cell, side, ['─', '│'], ink::PLAIN);
                }
            }
        }
        canvas.join_walls();
        canvas
    }

    /// Writes in the middle of a cell.
    pub(super) fn text(&mut self, cell: Cell, text: &str, style: Style) {
        let Some((row, centre)) = self.centre(cell) else {
            return;
        };
        let first = centre - text.chars().count() / 2;
        for (slot, c) in self.rows[row][first..].iter_mut().zip(text.chars()) {
            *slot = (c, style);
        }
    }

    /// Writes in the middle of a cell's side.
    pub(super) fn side(&mut self, cell: Cell, side: Heading, c: char, style: Style) {
        if let Some((row, column)) = self.middle_of_side(cell, side) {
            self.rows[row][column] = (c, style);
        }
    }

    /// Writes in the middle of a cell, or of a side.
    pub(super) fn point(&mut self, point: Point, c: char, style: Style) {
        match point.side() {
            Some((cell, side)) => {
                self.side(cell, side, c, style);
                // The window may end between the two cells.
                if let Some(other) = cell.toward(side, 1) {
                    self.side(other, side.reversed(), c, style);
                }
            }
            None => self.text(point.cell(), c.encode_utf8(&mut [0; 4]), style),
        }
    }

    /// Draws a straight move as arrows, with a dot where it ends.
    pub(super) fn race_move(&mut self, from: Point, to: Point) {
        let (way, length) = from.course_to(to);
        for point in from.line(way, length).skip(1) {
            self.point(point, ARROWS[way as usize], ink::RACE);
        }
        self.point(to, '●', ink::RACE);
    }

    /// Adds a part of a mouse's own picture. A cell's colour must come before its label.
    pub(super) fn draw(&mut self, drawing: Drawing) {
        let reach = self.pitch / 2 - 1;
        match drawing {
            Drawing::Color(cell, Some(color)) if let Some((row, centre)) = self.centre(cell) => {
                let [red, green, blue] = color.rgb();
                let text = if green > 0x80 { 0 } else { 0xee };
                for (_, style) in &mut self.rows[row][centre - reach..=centre + reach] {
                    let fore = style
                        .get_fg_color()
                        .unwrap_or(RgbColor(text, text, text).into());
                    *style = style
                        .fg_color(Some(fore))
                        .bg_color(Some(RgbColor(red, green, blue).into()));
                }
            }
            Drawing::Text(cell, label) if let Some((row, centre)) = self.centre(cell) => {
                let (text, style) = (label.as_str().trim(), self.rows[row][centre - reach].1);
                self.text(cell, &text[..text.len().min(self.pitch - 1)], style);
            }
            Drawing::Wall(cell, side, true) if self.maze.is_open(cell, side) => {
                self.stroke(cell, side, ['╌', '╎'], ink::FAILURE);
            }
            Drawing::Wall(cell, side, true) => self.stroke(cell, side, ['━', '┃'], ink::MARKED),
            _ => {}
        }
    }

    pub(super) fn start_and_goal(&mut self) {
        for &cell in self.maze.goal() {
            self.text(cell, "G", ink::GOAL);
        }
        self.text(self.maze.start(), "S", ink::STRONG);
    }

    pub(super) fn robot(&mut self, pose: Pose) {
        self.point(pose.point, robot(pose), ink::ROBOT);
    }

    /// A hollow robot, a little to the right, so that it shows even in the real one's cell.
    pub(super) fn wrong_belief(&mut self, belief: Belief) {
        if let [Ok(x), Ok(y)] = belief.cell.map(u16::try_from)
            && let Some((row, centre)) = self.centre(Cell::new(x, y))
        {
            self.rows[row][centre + 1] = (BELIEFS[belief.heading as usize], ink::FAILURE);
        }
    }

    fn centre(&self, cell: Cell) -> Option<(usize, usize)> {
        let Window { x, y } = &self.window;
        (x.contains(&cell.x) && y.contains(&cell.y)).then(|| {
            let column = usize::from(cell.x - x.start) * self.pitch + self.pitch / 2;
            (usize::from(y.end - cell.y) * 2 - 1, column)
        })
    }

    fn middle_of_side(&self, cell: Cell, side: Heading) -> Option<(usize, usize)> {
        let (row, column) = self.centre(cell)?;
        Some(match side {
            Heading::North => (row - 1, column),
            Heading::East => (row, column + self.pitch / 2),
            Heading::South => (row + 1, column),
            Heading::West => (row, column - self.pitch / 2),
        })
    }

    fn stroke(&mut self, cell: Cell, side: Heading, [across, upright]: [char; 2], style: Style) {
        let reach = self.pitch / 2 - 1;
        match (self.middle_of_side(cell, side), side) {
            (Some((row, column)), Heading::North | Heading::South) => {
                self.rows[row][column - reach..=column + reach].fill((across, style));
            }
            _ => self.side(cell, side, upright, style),
        }
    }

    fn join_walls(&mut self) {
        for row in (0..self.rows.len()).step_by(2) {
            for column in (0..self.rows[row].len()).step_by(self.pitch) {
                let around = [
                    (row.wrapping_sub(1), column),
                    (row, column + 1),
                    (row + 1, column),
                    (row, column.wrapping_sub(1)),
                ];
                let walls = around.iter().enumerate().filter(|(_, (row, column))| {
                    let glyph = self.rows.get(*row).and_then(|row| row.get(*column));
                    matches!(glyph, Some(('─' | '│', _)))
                });
                let sum: usize = walls.map(|(side, _)| 1 << side).sum();
                self.rows[row][column].0 = POSTS[sum];
            }
        }
    }
}

pub(super) fn robot(pose: Pose) -> char {
    ROBOTS[pose.bearing as usize]
}

/// The rows, with y down the left and x along the bottom.
impl fmt::Display for Canvas<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let faint = ink::FAINT;
        let margin = (self.window.y.end - 1).to_string().len();
        for (index, row) in self.rows.iter().enumerate() {
            if index % 2 == 1 {
                let y = usize::from(self.window.y.end) - 1 - index / 2;
                write!(f, "{faint}{y:>margin$}{faint:#} ")?;
            } else {
                write!(f, "{:margin$} ", "")?;
            }
            let used = row
                .iter()
                .rposition(|&(c, _)| c != ' ')
                .map_or(0, |last| last + 1);
            for run in row[..used].chunk_by(|a, b| a.1 == b.1) {
                let style = run[0].1;
                write!(f, "{style}")?;
                run.iter().try_for_each(|&(c, _)| f.write_char(c))?;
                write!(f, "{style:#}")?;
            }
            writeln!(f)?;
        }
        let width = self.pitch - 1;
        let columns: String = self
            .window
            .x
            .clone()
            .map(|x| format!(" {x:^width$}"))
            .collect();
        writeln!(f, "{:margin$} {faint}{}{faint:#}", "", columns.trim_end())
    }
}

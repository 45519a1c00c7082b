//! The letters with which a picture marks its start and goal.

use super::error::{Findings, Place};
use super::problem::Problem;
use super::{Format, Reading};
use crate::{Cell, Maze};

#[derive(Default)]
pub(super) struct Marks {
    start: Option<Cell>,
    goal: Vec<Cell>,
    /// The first letter on a post that means nothing here.
    unknown: Option<char>,
}

impl Marks {
    pub(super) fn in_cell(
        &mut self,
        cell: Cell,
        mark: char,
        findings: &mut Findings,
        place: impl FnOnce() -> Place,
    ) {
        match mark.to_ascii_uppercase() {
            'G' => self.goal.push(cell),
            'S' => {
                if let Some(first) = self.start.replace(cell).filter(|&first| first != cell) {
                    findings.add(Problem::SecondStart(first, cell), place);
                }
            }
            _ => {}
        }
    }

    /// A letter must be on a post inside the border.
    pub(super) fn on_post_north_east_of(&mut self, Cell { x, y }: Cell, mark: char) {
        match mark.to_ascii_uppercase() {
            'G' => {
                (self.goal).extend([[x, y], [x, y + 1], [x + 1, y], [x + 1, y + 1]].map(Cell::from))
            }
            'O' => {}
            letter @ 'A'..='Z' => self.unknown = self.unknown.or(Some(letter)),
            _ => {}
        }
    }

    /// What is not marked stays as it is in a classic maze.
    pub(super) fn put_on(mut self, maze: Maze, format: Format) -> Reading {
        let start = self.start.unwrap_or(maze.start());
        if self.goal.is_empty() {
            self.goal = maze.goal().to_vec();
        }
        let maze =
            (maze.with_ends(start, self.goal)).expect("the marks were found inside the maze");
        let mut reading = Reading::new(maze, format);
        reading.notes.extend(self.unknown.map(|letter| {
            format!("took the {letter} on a post for a plain post, as only G has a meaning there")
        }));
        reading
    }
}

//! Writing a maze in a format, unless that would lose part of it.

use super::{Format, array, binary, blocks, drawing, hex, num, udacity, underscores};
use crate::{Cell, Maze};

/// Why a format cannot hold a maze.
#[derive(Debug, thiserror::Error)]
#[error(
    "the {format} format cannot hold this maze{}\n  help: the drawing format holds any maze",
    .losses.iter().map(|loss| format!("\n  {loss}")).collect::<String>()
)]
pub struct LossError {
    format: Format,
    losses: Vec<Loss>,
}

#[derive(Debug, thiserror::Error)]
enum Loss {
    #[error("it holds only squares, and the maze is {0}×{1}")]
    NotSquare(u16, u16),
    #[error("it has room for one mark in a cell, and the start is part of the goal")]
    StartInGoal,
    #[error("it cannot mark a start, so the start would move from {0} to (0, 0)")]
    Start(Cell),
    #[error("it cannot mark a goal, so the goal would become the centre cells")]
    Goal,
}

impl Format {
    /// The bytes of a file that reads back as exactly this maze.
    pub fn write(self, maze: &Maze) -> Result<Vec<u8>, LossError> {
        let losses = self.losses(maze);
        if !losses.is_empty() {
            return Err(LossError {
                format: self,
                losses,
            });
        }
        Ok(match self {
            Self::Drawing => drawing::write(maze).into_bytes(),
            Self::Udacity => udacity::write(maze).into_bytes(),
            Self::Num => num::write(maze).into_bytes(),
            Self::Binary => binary::write(maze),
            Self::Blocks => blocks::write(maze).into_bytes(),
            Self::Underscores => underscores::write(maze).into_bytes(),
            Self::Hex => hex::write(maze).into_bytes(),
            Self::CArray => array::write(maze).into_bytes(),
        })
    }

    fn losses(self, maze: &Maze) -> Vec<Loss> {
        let (width, height) = (maze.width(), maze.height());
        let size = match self {
            Self::Drawing => return Vec::new(),
            Self::Blocks => {
                let is_lost = maze.is_goal(maze.start()) && !maze.has_classic_start();
                return Vec::from_iter(is_lost.then_some(Loss::StartInGoal));
            }
            Self::Udacity | Self::Binary if width != height => Some(Loss::NotSquare(width, height)),
            _ => None,
        };
        let start = (!maze.has_classic_start()).then(|| Loss::Start(maze.start()));
        let goal = (!maze.has_classic_goal()).then_some(Loss::Goal);
        [size, start, goal].into_iter().flatten().collect()
    }
}

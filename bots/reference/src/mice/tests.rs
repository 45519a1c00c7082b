//! Both mice against the rules, on mazes of every shape.

use std::io;

use mazeref_maze::Maze;
use mazeref_rules::mms::{Action, Command, Drawing, Match, Reply, optimal_run};

use super::Api;
use crate::tests::odd_maze;
use crate::{MICE, Player, Reference};

/// The rules, called directly. A crash fails the test, since it is an error to these mice.
pub(crate) struct Direct<'a> {
    pub(crate) game: Match<'a>,
    pub(crate) commands: Vec<Command>,
    pub(crate) drawings: Vec<Drawing>,
}

impl Api for Direct<'_> {
    fn ask(&mut self, command: Command) -> io::Result<Reply> {
        assert!(self.commands.len() < 100_000, "the mouse never stops");
        self.commands.push(command);
        Ok(self.game.answer(command))
    }

    fn draw(&mut self, drawing: Drawing) -> io::Result<()> {
        self.drawings.push(drawing);
        Ok(())
    }
}

impl<'a> Direct<'a> {
    pub(crate) fn new(maze: &'a Maze) -> Self {
        Self {
            game: Match::new(maze),
            commands: Vec::new(),
            drawings: Vec::new(),
        }
    }

    pub(crate) fn actions(&self) -> impl Iterator<Item = Action> {
        self.commands.iter().filter_map(|command| match command {
            Command::Act(action) => Some(*action),
            _ => None,
        })
    }
}

pub(crate) fn play<'a>(mouse: &Reference, maze: &'a Maze) -> Direct<'a> {
    let Player::Mms(play) = mouse.player else {
        panic!("{} is no mouse", mouse.name);
    };
    let mut direct = Direct::new(maze);
    play(&mut direct).unwrap();
    direct
}

#[test]
fn each_mouse_finishes_whatever_can_be_finished_and_else_gives_up() {
    for seed in 0..200 {
        let maze = odd_maze(seed);
        for mouse in MICE {
            let has_finished = play(mouse, &maze).game.stats().best.is_some();
            let is_solvable = optimal_run(&maze).is_some();
            assert_eq!(has_finished, is_solvable, "{} in maze {seed}", mouse.name);
        }
    }
}

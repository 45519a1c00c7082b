//! What a look along a line is worth to the search for the goal.

use super::costs::{Costs, NO_WAY, REACH, across, lower, steps};
use super::tuning::Tuning;
use super::weigh::{chance_of_wall, nearness, votes};
use crate::imagined::{Board, LANES, Lanes, Samples, Site, count, lanes, shift, sum};

/// The best ways from the robot to the goal, in one set of samples.
pub(super) struct Search<'a> {
    board: &'a Board,
    samples: &'a Samples,
    robot: Site,
    to_goal: Costs,
    /// Each sample's share of the vote.
    votes: Lanes<f32>,
}

impl<'a> Search<'a> {
    pub(super) fn new(board: &'a Board, samples: &'a Samples, robot: Site) -> Self {
        let tuning = Tuning::of(samples.style());
        let to_goal = Costs::new(
            board,
            samples,
            &board.goal,
            tuning.search_toll,
            [NO_WAY; LANES],
        );
        Self {
            board,
            samples,
            robot,
            votes: votes(to_goal.at(robot), tuning.search_optimism),
            to_goal,
        }
    }

    pub(super) fn work(&self) -> u64 {
        self.to_goal.work
    }

    /// The worth of seeing along an unknown line, from a cell that is `walk` steps away: the share
    /// of the samples whose best way to the goal leaves the known maze there.
    pub(super) fn worth(&self, cell: Site, way: isize, walk: u32) -> f32 {
        let tuning = Tuning::of(self.samples.style());
        let (mut onward, mut blocked) = ([NO_WAY; LANES], [0; LANES]);
        for ((side, next), cells) in self.board.line(cell, way).zip(1..=REACH) {
            blocked = across(&blocked, self.samples, side);
            let (rest, toll) = (self.to_goal.at(next), tuning.search_toll.for_move(cells));
            lower(
                &mut onward,
                &lanes(|lane| rest[lane].saturating_add(toll) | blocked[lane]),
            );
        }
        let (from_robot, from_cell) = (self.to_goal.at(self.robot), self.to_goal.at(cell));
        let share = sum(lanes(|lane| {
            let detour = walk as f32 + steps(onward[lane]) - steps(from_robot[lane]);
            let wrong_turn = steps(onward[lane]) - steps(from_cell[lane]);
            self.votes[lane]
                * nearness(detour, tuning.search_slack)
                * nearness(wrong_turn, tuning.exit_slack)
        }));
        let walls = count(self.samples.walls(shift(cell, way)));
        let doubt = chance_of_wall(LANES as f32, LANES as f32 - walls);
        share * libm::powf(doubt, tuning.search_doubt)
    }
}

//! Minnett's bot: go to the nearest of the cells that could still have the most shapes, enter the
//! goal once its door is known, and stop when no unseen side could make the race shorter.

mod room;

use mazeref_maze::{Cell, Heading};
use mazeref_protocol::Start;

use crate::kit::{Assume, Commentary, Flood, Move, Navigator, Robot, Side, Strategy, Unit};
use room::Room;

/// The shapes of a cell about which nothing is known: all but the one with four walls.
const ALL_SHAPES: u32 = 15;

/// The proof floods the maze twice, so a large maze tries it one step in (area / this).
const PROOF_AREA: usize = 256;

pub(crate) struct Uncertainty {
    room: Room,
    to_goal: Navigator,
    /// No cell within reach has more shapes than this.
    most_shapes: u32,
    target: Option<(Cell, Navigator)>,
    steps_to_proof: usize,
}

impl Uncertainty {
    pub(crate) fn new(start: &Start) -> Self {
        Self {
            room: Room::new(start),
            to_goal: Navigator::new("the goal", start.goal.clone()),
            most_shapes: ALL_SHAPES,
            target: None,
            steps_to_proof: 0,
        }
    }

    /// How many shapes the cell could have.
    fn shapes(&self, robot: &Robot, cell: Cell) -> u32 {
        let sides = Heading::ALL.map(|side| self.room.side(&robot.map, cell, side));
        let unknown = sides.iter().filter(|&&side| side == Side::Unknown).count();
        (1 << unknown) - u32::from(!sides.contains(&Side::Open))
    }

    fn nearest_most_uncertain(&mut self, robot: &Robot) -> Option<Cell> {
        let maze = robot.map.maze(Assume::Open);
        while self.most_shapes > 1 {
            let is_target = |cell| self.shapes(robot, cell) >= self.most_shapes;
            let flood = Flood::new(maze, Unit::Moves, &[robot.pose.cell], is_target);
            if let Some(cell) = flood.stopped_at() {
                return Some(cell);
            }
            self.most_shapes -= 1;
        }
        None
    }

    /// Keeps to one target until something is learned of it. Choosing afresh at every step is what
    /// sends the published bot round in circles.
    fn approach(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        loop {
            if let Some((cell, mut navigator)) = self.target.take()
                && self.shapes(robot, cell) >= self.most_shapes
                && let Some(step) = navigator.next_move(robot, commentary)
            {
                self.target = Some((cell, navigator));
                return Some(step);
            }
            let cell = self.nearest_most_uncertain(robot)?;
            if cell == robot.pose.cell {
                return Some(Move::TURN);
            }
            self.target = Some((cell, Navigator::new("an uncertain cell", vec![cell])));
        }
    }

    fn has_proved_best_race(&mut self, robot: &Robot) -> bool {
        if self.steps_to_proof > 1 {
            self.steps_to_proof -= 1;
            return false;
        }
        self.steps_to_proof = robot.map.grid().area() / PROOF_AREA;
        let known = robot.map.maze(Assume::Wall).optimal_race_steps();
        known == self.room.at_best(&robot.map).optimal_race_steps()
    }
}

impl Strategy for Uncertainty {
    fn explore(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        self.room.update(&robot.map);
        if robot.has_reached_goal() {
            if self.has_proved_best_race(robot) {
                return None;
            }
        } else if self.room.has_door() || robot.has_spent_percent(50) {
            // In a large maze, waiting to come across the door could use every step.
            return self.to_goal.next_move(robot, commentary);
        }
        self.approach(robot, commentary)
    }
}

//! The course of a match, which is the same for every strategy: explore, Reset, race.

use std::vec;

use mazeref_maze::Cell;
use mazeref_protocol::{Bot, Phase, Reply, Sense, Start};

use super::{Budget, Commentary, Move, Navigator, Robot, fewest_moves};

/// How to explore.
pub(crate) trait Strategy {
    /// The next move, or `None` to stop. The driver then finds the goal, if no move has ended there
    /// yet, and resets. It also resets unasked when only the race's steps are left.
    fn explore(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move>;

    /// Where each move of the race ends.
    fn race(&self, robot: &Robot) -> Option<Vec<Cell>> {
        fewest_moves(&robot.map)
    }
}

/// A bot that plays the strategy.
pub(crate) fn driver(start: &Start, strategy: impl Strategy + 'static) -> Box<dyn Bot> {
    Box::new(Driver {
        strategy,
        // From a start on the goal, there is nothing to learn.
        has_stopped: start.goal.contains(&start.start),
        robot: Robot::new(start),
        commentary: Commentary::default(),
        budget: Budget::default(),
        to_goal: Navigator::new("the goal", start.goal.clone()),
        race: Vec::new().into_iter(),
    })
}

struct Driver<S> {
    strategy: S,
    has_stopped: bool,
    robot: Robot,
    commentary: Commentary,
    budget: Budget,
    to_goal: Navigator,
    race: vec::IntoIter<Cell>,
}

impl<S: Strategy> Driver<S> {
    /// The next move, or `None` for Reset.
    fn explore(&mut self) -> Option<Move> {
        let (robot, commentary) = (&self.robot, &mut self.commentary);
        if self.budget.must_reset(robot) {
            return None;
        }
        if !self.has_stopped {
            match self.strategy.explore(robot, commentary) {
                Some(step) => return Some(step),
                None => self.has_stopped = true,
            }
        }
        // Staying put reaches a goal underfoot, and is all that is left if the goal is walled off.
        (!robot.has_reached_goal())
            .then(|| (self.to_goal.next_move(robot, commentary)).unwrap_or(Move::STAY))
    }

    fn start_race(&mut self) -> Reply {
        let fits = |route: &Vec<Cell>| route.len() < self.robot.steps_left() as usize;
        let route = (self.strategy.race(&self.robot).filter(fits))
            .or_else(|| fewest_moves(&self.robot.map))
            .unwrap_or_default();
        self.commentary
            .say(format!("the race will take {}", route.len()));
        self.commentary.show_route("#6cc788", &route);
        self.race = route.into_iter();
        self.robot.reset()
    }
}

impl<S: Strategy> Bot for Driver<S> {
    fn step(&mut self, sense: &Sense) -> Reply {
        self.robot.observe(sense);
        let step = match sense.phase {
            Phase::Explore => self.explore(),
            Phase::Race => {
                let pose = self.robot.pose;
                Some(pose.move_to(self.race.next().unwrap_or(pose.cell)))
            }
        };
        let reply = match step {
            Some(step) => self.robot.drive(step),
            None => self.start_race(),
        };
        self.commentary.attach(reply)
    }
}

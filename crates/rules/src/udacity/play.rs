//! A match, one step at a time.

use mazeref_maze::{MAX_MOVEMENT, Maze, Rotation};
use mazeref_protocol::{Action, Outcome, Phase, Sense, Sensors};

use super::{Event, Foul, Fouls, Pose, Step};
use crate::Score;

/// A match in progress.
#[derive(Clone, Debug)]
pub struct Match<'a> {
    maze: &'a Maze,
    max_steps: u32,
    steps: u32,
    pose: Pose,
    latest: Option<Event>,
    explore_steps: Option<u32>,
}

impl<'a> Match<'a> {
    /// A match before its first step.
    pub fn new(maze: &'a Maze, max_steps: u32) -> Self {
        Self {
            maze,
            max_steps,
            steps: 0,
            pose: Pose::at_start(maze),
            latest: None,
            explore_steps: None,
        }
    }

    /// What the bot is told before the next step, or `None` if the match is over.
    pub fn sense(&self) -> Option<Sense> {
        if self.outcome().is_some() {
            return None;
        }
        let Pose { cell, heading } = self.pose;
        let reading = |way| self.maze.ray(cell, heading.turned(way)).count() as u16;
        let phase = match self.explore_steps {
            None => Phase::Explore,
            Some(_) => Phase::Race,
        };
        let sensors = Sensors(Rotation::ALL.map(reading));
        Some(Sense::new(phase, self.steps + 1, sensors))
    }

    /// Plays the next step, or gives `None` if the match is over.
    pub fn play(&mut self, action: Action) -> Option<Step> {
        let (sense, from) = (self.sense()?, self.pose);
        self.steps += 1;
        let mut fouls = Fouls::default();
        let event = match action {
            Action::Move { rotation, movement } => {
                self.rotate(rotation, &mut fouls);
                self.drive(movement, &mut fouls);
                self.arrival()
            }
            Action::Reset => self.reset(&mut fouls),
        };
        self.latest = event.or(self.latest);
        Some(Step {
            sense,
            action,
            from,
            to: self.pose,
            fouls,
            event,
        })
    }

    /// How the rules ended the match, if they have.
    pub fn outcome(&self) -> Option<Outcome> {
        if self.latest == Some(Event::Finish) {
            Some(Outcome::Finished)
        } else {
            (self.steps >= self.max_steps).then_some(Outcome::OutOfSteps)
        }
    }

    /// Whether a move has ended on the goal.
    pub fn has_reached_goal(&self) -> bool {
        self.latest.is_some()
    }

    /// The steps of the explore phase, Reset included, once it is over.
    pub fn explore_steps(&self) -> Option<u32> {
        self.explore_steps
    }

    /// The steps of the race, once it has reached the goal.
    pub fn race_steps(&self) -> Option<u32> {
        (self.latest == Some(Event::Finish)).then_some(self.steps - self.explore_steps?)
    }

    /// The score, once the race has reached the goal.
    pub fn score(&self) -> Option<Score> {
        Some(Score::new(self.explore_steps?, self.race_steps()?))
    }

    fn rotate(&mut self, degrees: f64, fouls: &mut Fouls) {
        let is_asked = |way: &Rotation| f64::from(way.degrees()) == degrees;
        match Rotation::ALL.into_iter().find(is_asked) {
            Some(way) => self.pose.heading = self.pose.heading.turned(way),
            None => fouls.add(Foul::Rotation),
        }
    }

    fn drive(&mut self, movement: f64, fouls: &mut Fouls) {
        let cells = (movement.abs() as u16).min(MAX_MOVEMENT);
        if f64::from(cells) != movement.abs() {
            fouls.add(Foul::Movement);
        }
        let Pose { cell, heading } = self.pose;
        let way = if movement < 0.0 {
            heading.reversed()
        } else {
            heading
        };
        let mut ahead = self.maze.ray(cell, way);
        for _ in 0..cells {
            match ahead.next() {
                Some(next) => self.pose.cell = next,
                None => return fouls.add(Foul::Wall),
            }
        }
    }

    fn arrival(&self) -> Option<Event> {
        let event = match self.latest {
            None => Event::Goal,
            Some(Event::Reset) => Event::Finish,
            Some(_) => return None,
        };
        self.maze.is_goal(self.pose.cell).then_some(event)
    }

    fn reset(&mut self, fouls: &mut Fouls) -> Option<Event> {
        match self.latest {
            Some(Event::Goal) => {
                self.pose = Pose::at_start(self.maze);
                self.explore_steps = Some(self.steps);
                return Some(Event::Reset);
            }
            None => fouls.add(Foul::EarlyReset),
            Some(_) => fouls.add(Foul::ResetInRace),
        }
        None
    }
}

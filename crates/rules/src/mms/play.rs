//! A match, one command at a time.

use std::fmt;

use mazeref_maze::Maze;

use super::{Action, Command, Figure, Point, Pose, Reply, Side, Stats, Tally};
use super::{effective_distance, room};

/// What a reset adds to the effective distance of the next run, and to the total.
pub const RESET_PENALTY: f32 = 15.0;

/// A match in progress. Nothing in mms's rules ends it.
#[derive(Clone, Debug)]
pub struct Match<'a> {
    maze: &'a Maze,
    pose: Pose,
    stats: Stats,
    is_running: bool,
    owes_penalty: bool,
}

/// What the rules made of one action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// What the mouse asked for.
    pub action: Action,
    /// The mouse before the step.
    pub from: Pose,
    /// The mouse after it.
    pub to: Pose,
    /// It did not get as far as it asked.
    pub crashed: bool,
    /// It left the start, and so opened a run.
    pub departed: bool,
    /// How it closed a run, if it did.
    pub event: Option<Event>,
    /// The statistics after it.
    pub stats: Stats,
}

/// How a run closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// In the goal, as the best run so far.
    Best,
    /// In the goal.
    Goal,
    /// Back at the start, by driving or by a reset.
    Abandoned,
}

impl<'a> Match<'a> {
    /// A match before its first command. The maze's own start and goal play no part.
    pub fn new(maze: &'a Maze) -> Self {
        Self {
            maze,
            pose: Pose::START,
            stats: Stats::default(),
            is_running: false,
            owes_penalty: false,
        }
    }

    /// Where the mouse is.
    pub fn pose(&self) -> Pose {
        self.pose
    }

    /// The statistics as they stand.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// Carries out any command.
    pub fn answer(&mut self, command: Command) -> Reply {
        match command {
            Command::MazeWidth => Reply::Number(Figure(self.maze.width().into())),
            Command::MazeHeight => Reply::Number(Figure(self.maze.height().into())),
            Command::Wall(side, reach) => Reply::Bool(self.look(side, reach).1),
            Command::WasReset => Reply::Bool(false),
            Command::GetStat(stat) => Reply::Number(self.stats.get(stat)),
            Command::Act(action) => self.play(action).reply(),
        }
    }

    /// The open half steps that a wall question looks along, and whether it then meets anything.
    pub fn look(&self, side: Side, reach: i32) -> (usize, bool) {
        // mms takes one off, in 32 bits, so the least integer looks furthest.
        let reach = reach.wrapping_sub(1).max(0) as usize + 1;
        let ray = room(self.maze, self.pose.point, self.pose.bearing.toward(side));
        let open = ray.take(reach).count();
        (open, open < reach)
    }

    /// Carries out an action.
    pub fn play(&mut self, action: Action) -> Step {
        let from = self.pose;
        let (mut crashed, mut departed) = (false, false);
        let event = match action {
            Action::Forward(asked) => {
                let asked = asked.max(0) as u32;
                let ahead = room(self.maze, from.point, from.bearing).zip(1..=asked);
                let stop = ahead.last();
                crashed = stop.is_none_or(|(_, driven)| driven < asked);
                stop.and_then(|(point, _)| {
                    departed = from.point == Point::START;
                    self.drive(point, asked)
                })
            }
            Action::Turn(turn) => {
                self.pose.bearing = from.bearing.turned(turn);
                self.count(|tally| tally.turns += 1.0);
                self.arrive()
            }
            Action::Reset => {
                (self.pose, self.owes_penalty) = (Pose::START, true);
                self.close(Event::Abandoned)
            }
        };
        Step {
            action,
            from,
            to: self.pose,
            crashed,
            departed,
            event,
            stats: self.stats,
        }
    }

    fn drive(&mut self, to: Point, asked: u32) -> Option<Event> {
        if self.pose.point == Point::START {
            (self.stats.current, self.is_running) = (Tally::default(), true);
            if std::mem::take(&mut self.owes_penalty) {
                self.count(|tally| tally.effective_distance += RESET_PENALTY);
            }
        }
        self.count(|tally| {
            tally.distance += asked as f32;
            tally.effective_distance += effective_distance(asked) as f32;
        });
        self.pose.point = to;
        self.arrive()
    }

    fn count(&mut self, add: impl Fn(&mut Tally)) {
        add(&mut self.stats.total);
        if self.is_running {
            add(&mut self.stats.current);
        }
    }

    fn arrive(&mut self) -> Option<Event> {
        let (point, run) = (self.pose.point, self.stats.current);
        if !point.is_goal(self.maze.width(), self.maze.height()) {
            (point == Point::START).then(|| self.close(Event::Abandoned))?
        } else if self.stats.best.is_none_or(|best| run.cost() < best.cost()) {
            (self.stats.best, self.is_running) = (Some(run), false);
            Some(Event::Best)
        } else {
            self.close(Event::Goal)
        }
    }

    fn close(&mut self, how: Event) -> Option<Event> {
        std::mem::take(&mut self.is_running).then_some(how)
    }
}

impl Step {
    /// Whether it was a turn, or a move that got anywhere. Nothing else costs anything at once.
    pub fn is_progress(&self) -> bool {
        self.action != Action::Reset && self.from != self.to
    }

    /// What the mouse is told.
    pub fn reply(&self) -> Reply {
        if self.crashed {
            Reply::Crash
        } else {
            Reply::Ack
        }
    }
}

/// The one line that replays and snapshots give a step. Stored snapshots depend on its words.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:<18} -> {}", self.action, self.to)?;
        if self.crashed {
            f.write_str("  CRASH")?;
        }
        match self.event {
            Some(Event::Best | Event::Goal) => {
                write!(f, "  GOAL, a run of {}", Figure(self.stats.current.cost()))
            }
            Some(Event::Abandoned) | None => Ok(()),
        }
    }
}

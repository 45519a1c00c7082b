//! What kind of maze this is, in numbers.

use std::fmt;

use crate::geometry::Edge;
use crate::regions::Regions;
use crate::{Cell, Heading, Maze};

/// A maze's character. Dead ends and loops count only where the robot can get to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analysis {
    /// Cells with one open side, other than the start and the goal.
    pub dead_ends: usize,
    /// How many walls could be added without cutting off a cell, not counting any inside the goal.
    pub loops: usize,
    /// Cells with no route from the start.
    pub unreachable_cells: usize,
    /// Open sides between a goal cell and a cell outside the goal.
    pub goal_entrances: usize,
    /// The ways in which the maze breaks the classic conventions.
    pub departures: Vec<Departure>,
}

/// A way in which a valid maze differs from a classic one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Departure {
    /// The start is here, and not at (0, 0).
    StartElsewhere(Cell),
    /// The start is open on these sides, and not only to the north.
    StartOpenings(Vec<Heading>),
    /// The goal is not exactly the centre cells.
    GoalElsewhere,
    /// The goal has this many entrances, and not one.
    GoalEntrances(usize),
    /// Two goal cells have a wall between them.
    WallInGoal,
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StartElsewhere(cell) => write!(f, "the start is at {cell}, not (0, 0)"),
            Self::StartOpenings(sides) if sides.is_empty() => write!(f, "the start is walled in"),
            Self::StartOpenings(sides) => {
                let sides: Vec<_> = sides.iter().map(Heading::to_string).collect();
                write!(
                    f,
                    "the start is open to the {}, not just to the north",
                    sides.join(" and ")
                )
            }
            Self::GoalElsewhere => write!(f, "the goal is not the centre cells"),
            Self::GoalEntrances(count) => write!(f, "the goal has {count} entrances, not one"),
            Self::WallInGoal => write!(f, "the goal has a wall inside it"),
        }
    }
}

impl Maze {
    /// Counts the maze's features.
    pub fn analyse(&self) -> Analysis {
        let is_open = |edge: &Edge| self.is_open(edge.from, edge.side);
        let goal_ends = |edge: &Edge| {
            [edge.from, edge.to]
                .into_iter()
                .filter(|&cell| self.is_goal(cell))
                .count()
        };
        let (in_goal, outside): (Vec<_>, Vec<_>) =
            self.edges().partition(|edge| goal_ends(edge) == 2);

        // With the goal joined up first, each edge that joins nothing new closes a loop outside it.
        let mut regions = Regions::new(self);
        for edge in in_goal.iter().copied().filter(is_open) {
            regions.join(self, edge);
        }
        let passages = || outside.iter().copied().filter(is_open);
        let closers: Vec<_> = passages()
            .filter(|&edge| !regions.join(self, edge))
            .collect();

        let home = regions.of(self, self.start());
        let reachable: Vec<_> = self
            .cells()
            .map(|cell| regions.of(self, cell) == home)
            .collect();
        let is_reachable = |cell| reachable[self.index(cell)];
        let is_dead_end = |cell| {
            self.open_sides(cell).count_ones() == 1 && cell != self.start() && !self.is_goal(cell)
        };
        let goal_entrances = passages().filter(|edge| goal_ends(edge) == 1).count();
        Analysis {
            dead_ends: self
                .cells()
                .filter(|&cell| is_reachable(cell) && is_dead_end(cell))
                .count(),
            loops: closers
                .iter()
                .filter(|edge| is_reachable(edge.from))
                .count(),
            unreachable_cells: self.cells().filter(|&cell| !is_reachable(cell)).count(),
            goal_entrances,
            departures: self.departures(goal_entrances, !in_goal.iter().all(is_open)),
        }
    }

    fn departures(&self, goal_entrances: usize, has_wall_in_goal: bool) -> Vec<Departure> {
        let start = self.start();
        let openings: Vec<_> = Heading::ALL
            .into_iter()
            .filter(|&side| self.is_open(start, side))
            .collect();
        [
            (!self.has_classic_start()).then_some(Departure::StartElsewhere(start)),
            (openings != [Heading::North]).then_some(Departure::StartOpenings(openings)),
            (!self.has_classic_goal()).then_some(Departure::GoalElsewhere),
            (goal_entrances != 1).then_some(Departure::GoalEntrances(goal_entrances)),
            has_wall_in_goal.then_some(Departure::WallInGoal),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

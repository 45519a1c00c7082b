//! What mazes tend to look like. `docs/scores.md` says how these odds were fitted.

use mazeref_maze::{Cell, Heading, Maze};

/// Natural log odds, in hundredths: 69 makes a thing twice as likely, and -69 half as likely.
pub(crate) type Odds = i16;

/// Above 1, samples follow their style less strictly than the fitted odds say.
pub(super) const TEMPERATURE: f32 = 1.15;

/// A way of making mazes. Each pair of odds in this file is in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Short walls scattered by a program.
    Generated,
    /// Long passages and staircases, drawn by a person to mislead.
    Designed,
}

impl Style {
    pub(super) const ALL: [Self; 2] = [Self::Generated, Self::Designed];

    pub(crate) fn name(self) -> &'static str {
        ["generated", "designed"][self as usize]
    }

    /// The odds of a wall, before any pattern counts.
    pub(super) fn odds_at(self, place: Place) -> Odds {
        let by_style = match place {
            Place::InGoal => [-435, -972],
            Place::Door => [-76, -152],
            Place::TouchingGoal => [325, 274],
            Place::TouchingBorder => [479, 202],
            Place::Elsewhere => [393, 263],
        };
        by_style[self as usize]
    }

    /// What is added to the odds of every wall in a sample.
    pub(super) fn wall_bias(self) -> Odds {
        [2, 3][self as usize]
    }

    /// What is added to the odds of a wall at a door, if the goal has another way in.
    pub(super) fn second_door(self) -> Odds {
        [1082, 889][self as usize]
    }
}

/// Where a side is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    InGoal,
    /// Between the goal and the rest of the maze.
    Door,
    TouchingGoal,
    TouchingBorder,
    Elsewhere,
}

impl Place {
    /// The place of a side that is not on the border.
    pub(super) fn of(grid: &Maze, cell: Cell, way: Heading) -> Self {
        let pair = [Some(cell), grid.neighbour(cell, way)];
        let flanks = [1, 3].map(|quarters| Heading::ALL[(way as usize + quarters) % 4]);
        let beside = flanks.map(|flank| pair.map(|cell| grid.neighbour(cell?, flank)));
        let is_goal = |cell: &Option<Cell>| cell.is_some_and(|cell| grid.is_goal(cell));
        match pair.each_ref().map(is_goal) {
            [true, true] => Self::InGoal,
            [true, false] | [false, true] => Self::Door,
            _ if beside.as_flattened().iter().any(is_goal) => Self::TouchingGoal,
            _ if beside.as_flattened().contains(&None) => Self::TouchingBorder,
            _ => Self::Elsewhere,
        }
    }
}

/// How much likelier a maze is for each place where it shows a pattern, turned or mirrored.
///
/// `+` is a post, `-` and `|` are walls, `.` is a gap, and a blank may be either. The patterns
/// overlap, so a figure means little alone: the later ones correct the earlier.
#[rustfmt::skip]
pub(super) const PATTERNS: [(&[&str], [Odds; 2]); 16] = [
    // A post that touches no wall.
    (&["+ + +",
       "  .  ",
       "+.+.+",
       "  .  ",
       "+ + +"], [-609, -1035]),

    // A closed cell.
    (&["+-+",
       "| |",
       "+-+"], [-549, -270]),

    // Two walls in line.
    (&["+-+-+"], [157, -28]),

    // A corner.
    (&["+-+",
       "|  ",
       "+ +"], [-32, -172]),

    // A passage.
    (&["+ +",
       "| |",
       "+ +"], [-361, -94]),

    (&["+ + +",
       ". .  ",
       "+.+.+",
       "  .  ",
       "+ + +"], [101, 176]),

    (&["+ +-+",
       ". .  ",
       "+ + +"], [109, 48]),

    (&["+-+",
       ". |",
       "+ +"], [-17, 97]),

    // Three walls in line.
    (&["+-+-+-+"], [144, -7]),

    // Four walls in line.
    (&["+-+-+-+-+"], [-88, 37]),

    (&["+.+-+",
       "     ",
       "+.+ +"], [30, 37]),

    (&["+.+.+",
       "     ",
       "+.+-+"], [-7, -40]),

    (&["+ + +",
       ". .  ",
       "+ +-+",
       "  |  ",
       "+ + +"], [-13, -37]),

    (&["+-+-+-+",
       "  .    ",
       "+ + + +"], [-54, -6]),

    (&["+ + +",
       ". .  ",
       "+ +.+",
       "|    ",
       "+ + +"], [58, -4]),

    (&["+ + + +",
       "  . .  ",
       "+.+ +-+",
       "    |  ",
       "+ + + +"], [-46, -16]),
];

//! The sets of rules, and what each makes of a maze and of a result.

use std::fmt;
use std::str::FromStr;

use mazeref_maze::Maze;
use serde::{Deserialize, Serialize};

use crate::{Score, mms};

/// A set of rules, with its own wire format and its own score.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rules {
    /// Those of Udacity's tester, on mazeref's own protocol.
    #[default]
    Udacity,
    /// Those of the simulator mms, on its own protocol.
    Mms,
}

/// What a set of rules calls the things that all of them have.
#[derive(Debug)]
pub struct Words {
    /// The rules themselves, in flags and files.
    pub name: &'static str,
    /// A drive from the start to the goal that counts in full.
    pub race: &'static str,
    /// The best of those that a maze allows.
    pub optimum: &'static str,
    /// What that one comes to.
    pub measure: &'static str,
    /// A step that breaks a rule.
    pub foul: &'static str,
    /// The limit that ends a match which would go on for ever.
    pub limit: &'static str,
    /// The columns for the two parts of a score, for the optimum, and for the fouls.
    pub columns: [&'static str; 4],
}

impl Rules {
    /// Every set, the default first.
    pub const ALL: [Self; 2] = [Self::Udacity, Self::Mms];

    /// Its vocabulary.
    pub fn words(self) -> &'static Words {
        match self {
            Self::Udacity => &Words {
                name: "udacity",
                race: "race",
                optimum: "best race",
                measure: "fewest possible race steps",
                foul: "foul",
                limit: "max steps",
                columns: ["explore_steps", "race_steps", "optimal_race_steps", "fouls"],
            },
            Self::Mms => &Words {
                name: "mms",
                race: "run",
                optimum: "optimal run",
                measure: "least effective distance plus turns of any run",
                foul: "crash",
                limit: "max cost",
                columns: ["total_cost", "best_run", "optimal_run", "crashes"],
            },
        }
    }

    /// Whether a file may leave it unsaid.
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// The maze as it is played, which may have another start and goal than its file marks.
    pub fn arena(self, maze: &Maze) -> Maze {
        match self {
            Self::Udacity => maze.clone(),
            Self::Mms => mms::arena(maze),
        }
    }

    /// Whether the maze is played with its own start and goal.
    pub fn suits(self, maze: &Maze) -> bool {
        self.arena(maze) == *maze
    }

    /// Whether a single match may be played on a maze whose goal cannot be reached.
    pub fn plays_the_unsolvable(self) -> bool {
        self == Self::Mms
    }

    /// The score of the best race that the maze allows, with nothing for exploring. Standings
    /// measure from it.
    pub fn optimum(self, maze: &Maze) -> Option<Score> {
        match self {
            Self::Udacity => Some(Score::new(0, maze.optimal_race_steps()?)),
            Self::Mms => mms::optimal_run(maze).map(Score::nearest),
        }
    }

    /// A score from its two parts: what counts in part, and what counts in full. Both are in
    /// [`unit`](Self::unit)s.
    pub fn score(self, explore: u32, race: u32) -> Score {
        match self {
            Self::Udacity => Score::new(explore, race),
            Self::Mms => Score::nearest(f64::from(race) / 2.0 + f64::from(explore) / 20.0),
        }
    }

    /// Minnett's lower and upper benchmarks: the optimum, after exploring for one step a cell, and
    /// for two. Sums over several mazes give the sums of their benchmarks.
    pub fn benchmarks(self, optimum: f64, cells: u64) -> [f64; 2] {
        let price_of_a_step = match self {
            Self::Udacity => 1.0 / 30.0,
            Self::Mms => 0.2,
        };
        [cells, 2 * cells].map(|steps| optimum + steps as f64 * price_of_a_step)
    }

    /// The flag that sets its limit.
    pub fn limit_flag(self) -> String {
        format!("--{}", self.words().limit.replace(' ', "-"))
    }

    /// The least amount by which a part of a score can change.
    pub fn unit(self) -> f64 {
        self.score(0, 1).rounded()
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.words().name)
    }
}

impl FromStr for Rules {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let is_named = |rules: &Self| rules.words().name.eq_ignore_ascii_case(name.trim());
        Self::ALL.into_iter().find(is_named).ok_or_else(|| {
            let names = Self::ALL.map(|rules| rules.words().name);
            format!("the rules are {}", names.join(" or "))
        })
    }
}

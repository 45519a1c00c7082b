//! The reference bots of mazeref: the published strategies, a champion, and two mice for mms.
//!
//! Each strategy is one short file on top of `kit`. All of them play as child processes, and must
//! know of a maze only what the protocol tells them. None reads a clock, so the same seed always
//! gives the same match.

mod and_back;
mod fingerprint;
mod flood_fill;
mod imagined;
mod kit;
mod mice;
mod right_first;
mod scout;
#[cfg(test)]
mod tests;
mod uncertainty;
mod wander;
mod waypoints;

use std::io;

use mazeref_protocol::{Bot, Start};
use mazeref_rules::Rules;

use and_back::AndBack;
use flood_fill::FloodFill;
use kit::driver;
use right_first::{NewFirst, RightFirst};
use uncertainty::Uncertainty;
use wander::{Counter, Pull, Random, Wanderer, Weighted};
use waypoints::Waypoints;

/// A bot that comes with mazeref.
#[derive(Debug)]
pub struct Reference {
    /// What `--bot` calls it.
    pub name: &'static str,
    /// Its idea, in one line.
    pub summary: &'static str,
    player: Player,
}

#[derive(Debug)]
enum Player {
    Udacity(fn(&Start) -> Box<dyn Bot>),
    Mms(fn(&mut dyn mice::Api) -> io::Result<()>),
}

impl Reference {
    /// Plays one match on stdin and stdout.
    ///
    /// # Errors
    ///
    /// If the input is not from a referee, or stdin or stdout fails.
    pub fn serve(&self) -> io::Result<()> {
        match self.player {
            Player::Udacity(new) => mazeref_protocol::run(self.name, new),
            Player::Mms(play) => mice::serve(play),
        }
    }

    /// The rules that it plays by.
    pub fn rules(&self) -> Rules {
        match self.player {
            Player::Udacity(_) => Rules::Udacity,
            Player::Mms(_) => Rules::Mms,
        }
    }
}

/// The reference bots for these rules. The first is the champion, and plays if no bot is named.
pub fn for_rules(rules: Rules) -> &'static [Reference] {
    match rules {
        Rules::Udacity => ALL,
        Rules::Mms => MICE,
    }
}

/// The reference bots for every set of rules.
pub fn every() -> impl Iterator<Item = &'static Reference> {
    Rules::ALL.into_iter().flat_map(for_rules)
}

/// The reference bot of that name, under either rules.
pub fn find(name: &str) -> Option<&'static Reference> {
    every().find(|bot| bot.name == name)
}

/// Every reference bot for mms's rules, the champion first.
pub const MICE: &[Reference] = &[
    Reference {
        name: "dart",
        summary: mice::dart::SUMMARY,
        player: Player::Mms(mice::dart::play),
    },
    Reference {
        name: "flood-mouse",
        summary: mice::flood::SUMMARY,
        player: Player::Mms(mice::flood::play),
    },
];

/// Every reference bot for Udacity's rules, the champion first.
pub const ALL: &[Reference] = &[
    Reference {
        name: "scout",
        summary: scout::SUMMARY,
        player: Player::Udacity(scout::new),
    },
    Reference {
        name: "flood-fill",
        summary: "goes downhill to the goal, and floods again as walls appear",
        player: Player::Udacity(|start| driver(start, FloodFill::to_goal(start))),
    },
    Reference {
        name: "flood-fill:return",
        summary: "flood-fill, and explores on the way back to the start",
        player: Player::Udacity(|start| {
            driver(start, AndBack::new(start, FloodFill::to_goal(start)))
        }),
    },
    Reference {
        name: "uncertainty",
        summary: "seeks out uncertain cells until its race is proved best",
        player: Player::Udacity(|start| driver(start, Uncertainty::new(start))),
    },
    Reference {
        name: "waypoints",
        summary: "flood-fill by way of the middle of each outer wall",
        player: Player::Udacity(|start| driver(start, Waypoints::midpoints(start))),
    },
    Reference {
        name: "waypoints:corners",
        summary: "flood-fill by way of the four corners",
        player: Player::Udacity(|start| driver(start, Waypoints::corners(start))),
    },
    Reference {
        name: "heuristic",
        summary: "counter, with ties broken toward the goal",
        player: Player::Udacity(|start| {
            driver(start, Wanderer::new(Counter(Pull::to_goal(start))))
        }),
    },
    Reference {
        name: "heuristic:all",
        summary: "heuristic, but tries to visit every cell before Reset",
        player: Player::Udacity(|start| {
            driver(
                start,
                Wanderer::new(Counter(Pull::to_goal(start))).exploring_all(),
            )
        }),
    },
    Reference {
        name: "counter",
        summary: "takes the least visited neighbour",
        player: Player::Udacity(|start| driver(start, Wanderer::new(Counter(Pull::NONE)))),
    },
    Reference {
        name: "counter:all",
        summary: "counter, but tries to visit every cell before Reset",
        player: Player::Udacity(|start| {
            driver(start, Wanderer::new(Counter(Pull::NONE)).exploring_all())
        }),
    },
    Reference {
        name: "weighted-heuristic",
        summary: "weighted-random, leaning toward the goal",
        player: Player::Udacity(|start| {
            driver(
                start,
                Wanderer::new(Weighted::new(start, Pull::to_goal(start))),
            )
        }),
    },
    Reference {
        name: "weighted-random",
        summary: "takes a random way, preferring cells seldom visited",
        player: Player::Udacity(|start| {
            driver(start, Wanderer::new(Weighted::new(start, Pull::NONE)))
        }),
    },
    Reference {
        name: "new-first",
        summary: "right-first, but takes unvisited cells before any other",
        player: Player::Udacity(|start| driver(start, NewFirst)),
    },
    Reference {
        name: "new-first:return",
        summary: "new-first, and explores on the way back to the start",
        player: Player::Udacity(|start| driver(start, AndBack::new(start, NewFirst))),
    },
    Reference {
        name: "dead-end",
        summary: "takes a random way, but never the same dead end twice",
        player: Player::Udacity(|start| driver(start, Wanderer::new(Random::new(start)))),
    },
    Reference {
        name: "random",
        summary: "takes any open way",
        player: Player::Udacity(|start| {
            driver(
                start,
                Wanderer::new(Random::new(start)).forgetting_dead_ends(),
            )
        }),
    },
    Reference {
        name: "right-first",
        summary: "follows the right wall, and so misses most goals",
        player: Player::Udacity(|start| driver(start, RightFirst)),
    },
];

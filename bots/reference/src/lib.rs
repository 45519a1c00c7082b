//! The reference bots of mazeref: the published strategies, and a champion.
//!
//! Each strategy is one short file on top of `kit`. All of them play as child processes, on the
//! protocol alone, and the same seed always gives the same match.

mod and_back;
mod belief;
mod flood_fill;
mod kit;
mod right_first;
mod scout;
#[cfg(test)]
mod tests;
mod uncertainty;
mod wander;
mod waypoints;

use std::io;

use mazeref_protocol::{Bot, Start};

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
    new: fn(&Start) -> Box<dyn Bot>,
}

impl Reference {
    /// Plays one match on stdin and stdout.
    ///
    /// # Errors
    ///
    /// If the input is not from a referee, or stdin or stdout fails.
    pub fn serve(&self) -> io::Result<()> {
        mazeref_protocol::run(self.name, self.new)
    }
}

/// The reference bot of that name.
pub fn find(name: &str) -> Option<&'static Reference> {
    ALL.iter().find(|bot| bot.name == name)
}

/// Every reference bot, the champion first.
pub const ALL: &[Reference] = &[
    Reference {
        name: "scout",
        summary: scout::SUMMARY,
        new: scout::new,
    },
    Reference {
        name: "flood-fill",
        summary: "goes downhill to the goal, and floods again as walls appear",
        new: |start| driver(start, FloodFill::to_goal(start)),
    },
    Reference {
        name: "flood-fill:return",
        summary: "flood-fill, and explores on the way back to the start",
        new: |start| driver(start, AndBack::new(start, FloodFill::to_goal(start))),
    },
    Reference {
        name: "uncertainty",
        summary: "seeks out uncertain cells until its race is proved best",
        new: |start| driver(start, Uncertainty::new(start)),
    },
    Reference {
        name: "waypoints",
        summary: "flood-fill by way of the middle of each outer wall",
        new: |start| driver(start, Waypoints::midpoints(start)),
    },
    Reference {
        name: "waypoints:corners",
        summary: "flood-fill by way of the four corners",
        new: |start| driver(start, Waypoints::corners(start)),
    },
    Reference {
        name: "heuristic",
        summary: "counter, with ties broken toward the goal",
        new: |start| driver(start, Wanderer::new(Counter(Pull::to_goal(start)))),
    },
    Reference {
        name: "heuristic:all",
        summary: "heuristic, but tries to visit every cell before Reset",
        new: |start| {
            driver(
                start,
                Wanderer::new(Counter(Pull::to_goal(start))).exploring_all(),
            )
        },
    },
    Reference {
        name: "counter",
        summary: "takes the least visited neighbour",
        new: |start| driver(start, Wanderer::new(Counter(Pull::NONE))),
    },
    Reference {
        name: "counter:all",
        summary: "counter, but tries to visit every cell before Reset",
        new: |start| driver(start, Wanderer::new(Counter(Pull::NONE)).exploring_all()),
    },
    Reference {
        name: "weighted-heuristic",
        summary: "weighted-random, leaning toward the goal",
        new: |start| {
            driver(
                start,
                Wanderer::new(Weighted::new(start, Pull::to_goal(start))),
            )
        },
    },
    Reference {
        name: "weighted-random",
        summary: "takes a random way, preferring cells seldom visited",
        new: |start| driver(start, Wanderer::new(Weighted::new(start, Pull::NONE))),
    },
    Reference {
        name: "new-first",
        summary: "right-first, but takes unvisited cells before any other",
        new: |start| driver(start, NewFirst),
    },
    Reference {
        name: "new-first:return",
        summary: "new-first, and explores on the way back to the start",
        new: |start| driver(start, AndBack::new(start, NewFirst)),
    },
    Reference {
        name: "dead-end",
        summary: "takes a random way, but never the same dead end twice",
        new: |start| driver(start, Wanderer::new(Random::new(start))),
    },
    Reference {
        name: "random",
        summary: "takes any open way",
        new: |start| {
            driver(
                start,
                Wanderer::new(Random::new(start)).forgetting_dead_ends(),
            )
        },
    },
    Reference {
        name: "right-first",
        summary: "follows the right wall, and so misses most goals",
        new: |start| driver(start, RightFirst),
    },
];

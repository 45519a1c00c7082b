//! The reference bots of mazeref: the published strategies, and a champion.
//!
//! Each strategy is one short file on top of `kit`. All of them play as child processes, on the
//! protocol alone, and the same seed always gives the same match.

mod flood_fill;
mod kit;
mod scout;
#[cfg(test)]
mod tests;

use std::io;

use mazeref_protocol::{Bot, Start};

use flood_fill::FloodFill;
use kit::driver;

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
        summary: "goes downhill on distances to the goal, flooded again as walls appear",
        new: |start| driver(start, FloodFill::to_goal(start)),
    },
];

//! The part of a record that depends on the rules, and what every set of them can tell of it.

use std::io::{self, Write};
use std::ops::Deref;

use mazeref_rules::{Rules, Score};

use crate::mms::{Mms, Transcript};
use crate::{Log, Record, Replies, Udacity};

/// What the bot decided.
#[derive(Clone, Debug, PartialEq)]
pub enum Play {
    /// Its answer to each step.
    Udacity(Replies),
    /// Its commands and drawings.
    Mms(Transcript),
}

/// A record, by its rules.
#[derive(Clone, Copy)]
pub enum Ruled<'a> {
    /// Udacity's.
    Udacity(Udacity<'a>),
    /// mms's.
    Mms(Mms<'a>),
}

/// A record whose play is known to be a `P`.
pub struct Under<'a, P> {
    /// The whole of it.
    pub record: &'a Record,
    /// Its play.
    pub play: &'a P,
}

/// What a match came to, under any rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    /// Only a finished match has one.
    pub score: Option<Score>,
    /// What counts toward the score in part, in the rules' unit, once that is known.
    pub explore: Option<u32>,
    /// What counts in full, once the match is finished.
    pub race: Option<u32>,
    /// The rules that were broken.
    pub fouls: u32,
}

/// What each set of rules does with its records.
pub(crate) trait Judge<'a> {
    fn totals(&self) -> Totals;
    fn step_count(&self) -> usize;
    fn lines(&self) -> Box<dyn Iterator<Item = String> + 'a>;
    fn write_input(&self, to: &mut dyn Write) -> io::Result<()>;
    /// The lines of a record file after its header.
    fn write_play(&self, to: &mut dyn Write) -> io::Result<()>;
}

impl Play {
    /// That of a bot that has done nothing.
    pub fn new(rules: Rules) -> Self {
        match rules {
            Rules::Udacity => Self::Udacity(Replies::default()),
            Rules::Mms => Self::Mms(Transcript::default()),
        }
    }
}

impl Record {
    /// The rules that it was played under.
    pub fn rules(&self) -> Rules {
        match self.play {
            Play::Udacity(_) => Rules::Udacity,
            Play::Mms(_) => Rules::Mms,
        }
    }

    /// The record, with what only its own rules can tell.
    pub fn ruled(&self) -> Ruled<'_> {
        match &self.play {
            Play::Udacity(play) => Ruled::Udacity(Under { record: self, play }),
            Play::Mms(play) => Ruled::Mms(Under { record: self, play }),
        }
    }

    pub(crate) fn judge(&self) -> Box<dyn Judge<'_> + '_> {
        match self.ruled() {
            Ruled::Udacity(record) => Box::new(record),
            Ruled::Mms(record) => Box::new(record),
        }
    }

    /// The record, if it is of Udacity's rules.
    pub fn udacity(&self) -> Option<Udacity<'_>> {
        match self.ruled() {
            Ruled::Udacity(record) => Some(record),
            _ => None,
        }
    }

    /// The record, if it is of mms's rules.
    pub fn mms(&self) -> Option<Mms<'_>> {
        match self.ruled() {
            Ruled::Mms(record) => Some(record),
            _ => None,
        }
    }

    /// Plays the match again, and counts.
    pub fn totals(&self) -> Totals {
        self.judge().totals()
    }

    /// The number of steps.
    pub fn step_count(&self) -> usize {
        self.judge().step_count()
    }

    /// What the bot wrote to stderr between its steps, if that was kept.
    pub fn log(&self) -> &Log {
        match &self.play {
            Play::Udacity(replies) => replies.stderr(),
            Play::Mms(transcript) => transcript.stderr(),
        }
    }

    /// Each step's line: its number, and then what was done. Stored snapshots depend on the words.
    pub fn lines(&self) -> Box<dyn Iterator<Item = String> + '_> {
        self.judge().lines()
    }

    /// Writes what the bot was sent.
    pub fn write_input(&self, mut to: impl Write) -> io::Result<()> {
        self.judge().write_input(&mut to)
    }
}

impl<P> Clone for Under<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Under<'_, P> {}

impl<P> Deref for Under<'_, P> {
    type Target = Record;

    fn deref(&self) -> &Record {
        self.record
    }
}

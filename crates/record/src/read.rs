//! Reads a record file.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use mazeref_maze::Maze;
use mazeref_protocol::Outcome;
use mazeref_rules::Rules;
use mazeref_text::clip;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::format::{FORMAT, Header, VERSION};
use crate::{Disagreement, Play, Record, mms, udacity};

/// Room for a step in which a mouse draws on every cell of the largest maze.
const MAX_LINE: u64 = 16 << 20;
/// More than the moves, turns and resets that the longest match of a mouse keeps.
const MAX_LINES: usize = 5_100_000;

/// A record from a file.
#[derive(Debug)]
pub struct Opened {
    /// The record.
    pub record: Record,
    /// The first place where the file says something that the rules do not.
    pub disagreement: Option<Disagreement>,
}

/// Why a file cannot be read as a record. The text follows the file's name.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// The system's own error.
    #[error("cannot be read: {0}")]
    Io(io::Error),
    /// It does not begin as a record does.
    #[error("is not a record\n  help: `mazeref run --record FILE` writes one")]
    NotARecord,
    /// A later release wrote it.
    #[error(
        "is a version {0} record, and this mazeref reads up to version {VERSION}\n  help: install a newer mazeref"
    )]
    Newer(u64),
    /// The end line is missing.
    #[error(
        "is cut short at line {0}, before the match's outcome\n  help: copy the file again, or play the match again"
    )]
    CutShort(usize),
    /// A line makes no sense.
    #[error("is damaged at line {line}: {cause}")]
    Damaged {
        /// Counted from 1.
        line: usize,
        /// What is wrong there.
        cause: String,
    },
}

impl Record {
    /// Reads a record file, and judges it again on the way.
    pub fn read(from: impl Read) -> Result<Opened, ReadError> {
        // Windows tools add a byte-order mark, or save as UTF-16.
        let decoded = DecodeReaderBytesBuilder::new().strip_bom(true).build(from);
        let mut lines = Lines {
            reader: &mut BufReader::new(decoded),
            line: Vec::new(),
            number: 0,
        };
        let header = read_header(&mut lines)?;
        let maze = Maze::try_from(header.maze).map_err(|cause| lines.damaged(cause))?;

        let mut record = Self {
            maze_name: clip(&header.maze_name, 256),
            maze,
            bot: clip(&header.bot, 256),
            seed: header.seed,
            limits: header.limits,
            play: Play::new(header.rules),
            outcome: Outcome::LaunchFailed,
            detail: None,
            stderr: String::new(),
        };
        let disagreement = match header.rules {
            Rules::Udacity => udacity::read(&mut lines, &mut record)?,
            Rules::Mms => mms::read(&mut lines, &mut record)?,
        };
        if lines.advance()? {
            return Err(lines.damaged("there is more after the outcome".into()));
        }
        Ok(Opened {
            record,
            disagreement,
        })
    }
}

fn read_header(lines: &mut Lines<'_>) -> Result<Header, ReadError> {
    #[derive(Deserialize)]
    struct Label {
        format: String,
        version: u64,
    }
    let names_format = |line: &[u8]| line.windows(FORMAT.len()).any(|w| w == FORMAT.as_bytes());
    match lines.advance() {
        Err(ReadError::Io(error)) => return Err(ReadError::Io(error)),
        Ok(true) if names_format(&lines.line) => {}
        _ => return Err(ReadError::NotARecord),
    }
    // The version comes first, as a newer header may have another shape.
    let label: Label = lines.parse()?;
    match label.version {
        _ if label.format != FORMAT => Err(ReadError::NotARecord),
        1..=VERSION => lines.parse(),
        0 => Err(lines.damaged("there is no version 0".into())),
        newer => Err(ReadError::Newer(newer)),
    }
}

pub(crate) struct Lines<'a> {
    reader: &'a mut dyn BufRead,
    line: Vec<u8>,
    number: usize,
}

impl Lines<'_> {
    /// Gives `None` on reaching the end line.
    pub(crate) fn next_step<T: DeserializeOwned>(&mut self) -> Result<Option<T>, ReadError> {
        #[derive(Deserialize)]
        struct Kind {
            outcome: Option<IgnoredAny>,
        }
        if !self.advance()? {
            return Err(ReadError::CutShort(self.number));
        }
        match self.parse::<Kind>()?.outcome {
            Some(_) => Ok(None),
            None => self.parse().map(Some),
        }
    }

    /// Moves to the next line that is not blank, if there is one.
    fn advance(&mut self) -> Result<bool, ReadError> {
        loop {
            self.line.clear();
            let mut bounded = (&mut self.reader).take(MAX_LINE + 3);
            let length = bounded
                .read_until(b'\n', &mut self.line)
                .map_err(ReadError::Io)?;
            if length == 0 {
                return Ok(false);
            }
            self.number += 1;
            if self.number > MAX_LINES {
                return Err(self.damaged("there are more steps than a match can have".into()));
            }
            let ending = self
                .line
                .iter()
                .rev()
                .take(2)
                .take_while(|it| b"\r\n".contains(it))
                .count();
            if (length - ending) as u64 > MAX_LINE {
                return Err(self.damaged("the line is longer than 16 MiB".into()));
            }
            if !self.line.trim_ascii().is_empty() {
                return Ok(true);
            }
        }
    }

    pub(crate) fn parse<'a, T: Deserialize<'a>>(&'a self) -> Result<T, ReadError> {
        serde_json::from_slice(self.line.trim_ascii_end()).map_err(|error| {
            // A number that is cut off is a syntax error, at the very end.
            let at_end = error.is_eof() || (error.is_syntax() && error.column() >= self.line.len());
            if at_end && !self.line.ends_with(b"\n") {
                ReadError::CutShort(self.number)
            } else {
                self.damaged(clip(&error.to_string().replace("line 1 ", ""), 200))
            }
        })
    }

    pub(crate) fn damaged(&self, cause: String) -> ReadError {
        let line = self.number;
        ReadError::Damaged { line, cause }
    }
}

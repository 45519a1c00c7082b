//! Writes a record file.

use std::io::{self, BufWriter, Write};

use mazeref_text::json_line;
use serde::Serialize;

use crate::Record;
use crate::format::{FORMAT, Header, VERSION};

impl Record {
    /// Writes the record as JSON Lines.
    pub fn write(&self, to: impl Write) -> io::Result<()> {
        let mut to = BufWriter::new(to);
        let header = Header {
            format: FORMAT.into(),
            version: VERSION,
            rules: self.rules(),
            bot: self.bot.clone(),
            seed: self.seed,
            limits: self.limits,
            maze_name: self.maze_name.clone(),
            maze: (&self.maze).into(),
        };
        write_line(&mut to, &header)?;
        self.judge().write_play(&mut to)?;
        to.flush()
    }
}

pub(crate) fn write_line(to: &mut dyn Write, line: &impl Serialize) -> io::Result<()> {
    to.write_all(json_line(line)?.as_bytes())
}

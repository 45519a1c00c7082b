//! Writes a record file.

use std::io::{self, BufWriter, Write};

use mazeref_rules::Score;
use mazeref_text::json_line;
use serde::Serialize;

use crate::Record;
use crate::format::{EndLine, FORMAT, Header, StepLine, VERSION};

impl Record {
    /// Writes the record as JSON Lines.
    pub fn write(&self, to: impl Write) -> io::Result<()> {
        let mut to = BufWriter::new(to);
        let header = Header {
            format: FORMAT.into(),
            version: VERSION,
            bot: self.bot.clone(),
            seed: self.seed,
            limits: self.limits,
            maze_name: self.maze_name.clone(),
            maze: (&self.maze).into(),
        };
        write_line(&mut to, &header)?;
        let stderr = |index| self.replies.stderr().before(index).map(String::from);
        for (index, (step, _)) in self.steps().enumerate() {
            let line = StepLine {
                step: step.sense.step,
                phase: step.sense.phase,
                sensors: step.sense.sensors,
                reply: self.replies.reply(index),
                cell: step.to.cell,
                heading: step.to.heading,
                stderr: stderr(index),
            };
            write_line(&mut to, &line)?;
        }
        let summary = self.summary();
        let end = EndLine {
            outcome: self.outcome,
            steps: summary.steps,
            explore_steps: summary.explore_steps,
            race_steps: summary.race_steps,
            score: summary.score.map(Score::rounded),
            detail: self.detail.clone(),
            stderr: self.stderr.clone(),
            stderr_after: stderr(summary.steps as usize),
        };
        write_line(&mut to, &end)?;
        to.flush()
    }
}

fn write_line(to: &mut impl Write, line: &impl Serialize) -> io::Result<()> {
    to.write_all(json_line(line)?.as_bytes())
}

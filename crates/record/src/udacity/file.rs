//! The lines of a record file after its header.

use std::io::{self, Write};

use mazeref_maze::{Cell, Heading};
use mazeref_protocol::referee::decode_reply;
use mazeref_protocol::{Outcome, Phase, Sensors};
use mazeref_rules::{Match, Score};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Replies, Udacity, verify};
use crate::read::Lines;
use crate::write::write_line;
use crate::{Disagreement, MAX_STEPS, Play, ReadError, Record};

/// All but the reply follows from the rules. It is there for readers, and to be verified.
#[derive(Serialize, Deserialize)]
pub(super) struct StepLine<R> {
    pub(super) step: u32,
    pub(super) phase: Phase,
    pub(super) sensors: Sensors,
    pub(super) reply: R,
    pub(super) cell: Cell,
    pub(super) heading: Heading,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) stderr: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct EndLine {
    pub(super) outcome: Outcome,
    pub(super) steps: u32,
    pub(super) explore_steps: Option<u32>,
    pub(super) race_steps: Option<u32>,
    pub(super) score: Option<f64>,
    pub(super) detail: Option<String>,
    pub(super) stderr: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) stderr_after: Option<String>,
}

pub(super) fn write(record: Udacity<'_>, to: &mut dyn Write) -> io::Result<()> {
    let stderr = |index| record.play.stderr().before(index).map(String::from);
    for (index, (step, _)) in record.steps().enumerate() {
        let line = StepLine {
            step: step.sense.step,
            phase: step.sense.phase,
            sensors: step.sense.sensors,
            reply: record.play.reply(index),
            cell: step.to.cell,
            heading: step.to.heading,
            stderr: stderr(index),
        };
        write_line(to, &line)?;
    }
    let summary = record.summary();
    let end = EndLine {
        outcome: record.outcome,
        steps: summary.steps,
        explore_steps: summary.explore_steps,
        race_steps: summary.race_steps,
        score: summary.score.map(Score::rounded),
        detail: record.detail.clone(),
        stderr: record.stderr.clone(),
        stderr_after: stderr(summary.steps as usize),
    };
    write_line(to, &end)
}

/// Fills in a record that has only its header.
pub(crate) fn read(
    lines: &mut Lines<'_>,
    record: &mut Record,
) -> Result<Option<Disagreement>, ReadError> {
    let mut game = Match::new(&record.maze, record.limits.max_steps);
    let mut replies = Replies::default();
    let mut disagreement = None;
    while let Some(line) = lines.next_step::<StepLine<Box<RawValue>>>()? {
        let reply = decode_reply(line.reply.get())
            .map_err(|error| lines.damaged(format!("the reply {error}")))?
            .reply;
        let step = game.play(reply.action);
        let number = replies.actions().len() as u32 + 1;
        disagreement = disagreement.or_else(|| verify::step(number, &line, step));
        if number > MAX_STEPS {
            return Err(lines.damaged(format!("a match has at most {MAX_STEPS} steps")));
        }
        replies.push_stderr(line.stderr.as_deref().unwrap_or_default());
        replies.push(reply, &record.maze);
    }
    let end: EndLine = lines.parse()?;
    replies.push_stderr(end.stderr_after.as_deref().unwrap_or_default());

    let by_the_rules = game.outcome();
    record.outcome = end.outcome;
    let summary = Udacity {
        record,
        play: &replies,
    }
    .summary();
    let disagreement = disagreement.or_else(|| verify::end(&end, by_the_rules, &summary));
    (record.play, record.detail, record.stderr) = (Play::Udacity(replies), end.detail, end.stderr);
    Ok(disagreement)
}

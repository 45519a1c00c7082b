//! The lines of a record file after its header. The mouse's part of each is in mms's own words.

use std::collections::BTreeMap;
use std::io::{self, Write};

use mazeref_maze::{Cell, Maze};
use mazeref_protocol::Outcome;
use mazeref_rules::Score;
use mazeref_rules::mms::{Command, Ending, Line, Stat};
use mazeref_text::clip;
use serde::{Deserialize, Serialize};

use super::{Invalid, LeftOut, Mms, Scribe};
use crate::read::Lines;
use crate::verify::{compare, shown};
use crate::write::write_line;
use crate::{Disagreement, Play, ReadError, Record};

/// The reply, the place and the heading follow from the rules. They are there for readers, and to be
/// verified.
#[derive(Serialize, Deserialize)]
struct StepLine {
    step: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    asked: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    drew: Vec<String>,
    action: String,
    reply: String,
    at: [f64; 2],
    heading: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stderr: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct EndLine<S> {
    outcome: Outcome,
    ended: Ending,
    steps: usize,
    score: Option<f64>,
    stats: S,
    asked: Vec<String>,
    drew: Vec<String>,
    invalid: Invalid,
    left_out: LeftOut,
    detail: Option<String>,
    stderr: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stderr_after: Option<String>,
}

pub(super) fn write(record: Mms<'_>, to: &mut dyn Write) -> io::Result<()> {
    let (play, mut questions) = (record.play, record.questions());
    let mut asked = || {
        Vec::from_iter(
            questions
                .next()
                .into_iter()
                .flatten()
                .map(Command::to_string),
        )
    };
    let drew = |index| Vec::from_iter(play.drawings.before(index).map(|it| it.to_string()));
    let stderr = |index| play.stderr().before(index).map(String::from);
    for (index, step) in record.steps().enumerate() {
        let line = StepLine {
            step: index + 1,
            asked: asked(),
            drew: drew(index),
            action: step.action.to_string(),
            reply: step.reply().to_string(),
            at: step.to.point.in_cells(),
            heading: step.to.bearing.to_string(),
            stderr: stderr(index),
        };
        write_line(to, &line)?;
    }
    let end = EndLine {
        outcome: record.outcome,
        ended: play.ended,
        steps: play.steps,
        score: record.totals().score.map(Score::rounded),
        stats: record.summary().stats,
        asked: asked(),
        drew: drew(play.steps),
        invalid: play.invalid.clone(),
        left_out: play.left_out,
        detail: record.detail.clone(),
        stderr: record.stderr.clone(),
        stderr_after: stderr(play.steps),
    };
    write_line(to, &end)
}

/// Fills in a record that has only its header.
pub(crate) fn read(
    lines: &mut Lines<'_>,
    record: &mut Record,
) -> Result<Option<Disagreement>, ReadError> {
    let maze = record.rules().arena(&record.maze);
    let mut disagreement = compare(
        "the header",
        "the start and goal",
        ends(&record.maze),
        ends(&maze),
    );
    let mut scribe = Scribe::new(&maze, record.limits.max_cost);
    while let Some(line) = lines.next_step::<StepLine>()? {
        lead_up(&mut scribe, &line.asked, &line.drew).map_err(|cause| lines.damaged(cause))?;
        let Some(Line::Command(action @ Command::Act(_))) = Line::parse(line.action.as_bytes())
        else {
            return Err(lines.damaged(misfit(&line.action, "an action")));
        };
        let found = play(&mut scribe, action, &line);
        disagreement = disagreement.or(found);
    }
    let end: EndLine<BTreeMap<String, f64>> = lines.parse()?;
    lead_up(&mut scribe, &end.asked, &end.drew).map_err(|cause| lines.damaged(cause))?;
    scribe.log(
        scribe.steps(),
        end.stderr_after.as_deref().unwrap_or_default(),
    );
    disagreement = disagreement.or_else(|| verify_end(&end, &scribe));

    let mut transcript = scribe.finish(end.ended);
    (transcript.invalid, transcript.left_out) = (end.invalid, end.left_out);
    (record.play, record.outcome) = (Play::Mms(transcript), end.outcome);
    (record.maze, record.detail, record.stderr) = (maze, end.detail, end.stderr);
    let score = record.totals().score.map(Score::rounded);
    Ok(disagreement.or_else(|| compare("the end", "the score", shown(end.score), shown(score))))
}

fn ends(maze: &Maze) -> String {
    let goal: Vec<_> = maze.goal().iter().take(5).map(Cell::to_string).collect();
    format!("from {} to {}", maze.start(), goal.join(" "))
}

fn lead_up(scribe: &mut Scribe<'_>, asked: &[String], drew: &[String]) -> Result<(), String> {
    for text in asked {
        match Line::parse(text.as_bytes()) {
            Some(Line::Command(Command::Act(_)) | Line::Drawing(_)) | None => {
                return Err(misfit(text, "a question"));
            }
            Some(Line::Command(question)) if scribe.ending().is_none() => {
                _ = scribe.answer(question)
            }
            Some(_) => {}
        }
    }
    for text in drew {
        match Line::parse(text.as_bytes()) {
            Some(Line::Drawing(drawing)) => scribe.draw(drawing),
            _ => return Err(misfit(text, "a drawing")),
        }
    }
    Ok(())
}

fn misfit(text: &str, kind: &str) -> String {
    format!("{:?} is not {kind}", clip(text, 60))
}

fn play(scribe: &mut Scribe<'_>, action: Command, line: &StepLine) -> Option<Disagreement> {
    let number = scribe.steps() + 1;
    let place = format_args!("step {number}");
    if scribe.ending().is_some() {
        return compare(place, "the match", "it goes on", "it is over");
    }
    scribe.log(number - 1, line.stderr.as_deref().unwrap_or_default());
    let reply = scribe.answer(action).to_string();
    let ([x, y], heading) = (line.at, clip(&line.heading, 20));
    let (recorded, judged) = (
        format!("({x}, {y}) {heading}"),
        scribe.game().pose().to_string(),
    );
    compare(place, "its number", line.step, number)
        .or_else(|| compare(place, "the reply", clip(&line.reply, 20), reply))
        .or_else(|| compare(place, "where the mouse ends", recorded, judged))
}

fn verify_end(end: &EndLine<BTreeMap<String, f64>>, scribe: &Scribe<'_>) -> Option<Disagreement> {
    let judged = match (end.ended, scribe.ending()) {
        // A mouse's peak memory may come to light only after its last step.
        (Ending::MemoryLimit, _) => Some(end.ended),
        (_, Some(ending)) => Some(ending),
        (Ending::Idle, None) if end.left_out.questions.is_some() => Some(end.ended),
        // The rules cannot know of an exit or a timeout.
        (other, None) => Some(other).filter(|it| !it.is_by_the_rules()),
    };
    let name = |ending: Ending| serde_json::json!(ending).to_string();
    let stats = scribe.stats();
    let stat = |stat: Stat| {
        let (recorded, judged) = (end.stats.get(stat.name()), stats.get(stat).rounded());
        compare("the end", stat.name(), shown(recorded), judged.to_string())
    };
    compare("the end", "the steps played", end.steps, scribe.steps())
        .or_else(|| {
            compare(
                "the end",
                "how it ended",
                name(end.ended),
                judged.map_or("it is not over".into(), name),
            )
        })
        .or_else(|| {
            compare(
                "the end",
                "the outcome",
                end.outcome,
                end.ended.outcome(stats.best.is_some()),
            )
        })
        .or_else(|| Stat::ALL.into_iter().find_map(stat))
}

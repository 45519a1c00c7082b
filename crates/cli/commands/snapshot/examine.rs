//! Plays one maze, and holds the match against its snapshot.

use std::io::Write;

use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_referee::{Bot, NamedMaze, Setup};
use mazeref_rules::Pose;
use mazeref_snapshot::{Difference, Folder, FolderError, ParseError, Snapshot, Verdict};
use mazeref_text::printable;

use super::Args;
use super::finding::Finding;
use crate::output;

/// More plays of a match that is new or different, before its play is believed.
const MORE_PLAYS: usize = 2;

pub(super) struct Examiner<'a> {
    pub(super) args: &'a Args,
    pub(super) bot: Bot,
    pub(super) setup: Setup,
    pub(super) folder: Folder,
}

impl Examiner<'_> {
    /// Plays one maze, says what was found, and stores it if asked.
    pub(super) async fn examine(&self, maze: &NamedMaze) -> anyhow::Result<Finding> {
        let update = self.args.update;
        let stored = match self.folder.read(&maze.name) {
            Err(FolderError::Text(_, ParseError::Damaged { .. })) if update => None,
            stored => stored?,
        };
        let record = self.play(maze).await?;
        let now = Snapshot::from(&record);
        let difference = stored.as_ref().and_then(|stored| stored.compare(&now));
        let mut finding = match difference.as_ref().map(|difference| difference.verdict) {
            Some(Verdict::Better) => Finding::Better,
            Some(Verdict::Worse) => Finding::Worse,
            Some(Verdict::Level) => Finding::Level,
            Some(Verdict::OtherMaze) => Finding::OtherMaze,
            None if stored.is_some() => Finding::Same,
            None => Finding::Missing,
        };
        let mut result = match stored.as_ref().filter(|_| difference.is_some()) {
            Some(stored) => format!("{} -> {}", stored.result(), now.result()),
            None => now.result(),
        };

        // A crash or a timeout is never play to be pinned, or to be let through.
        let broke = !matches!(record.outcome, Outcome::Finished | Outcome::OutOfSteps);
        if broke && (update || finding != Finding::Worse) {
            finding = Finding::Failed;
        } else if !broke
            && (difference.is_some() || update && stored.is_none())
            && let Some(step) = self.first_erratic_step(maze, &now).await?
        {
            finding = Finding::Erratic;
            result = format!("two plays with one seed part at step {step}");
        }
        if update && finding.passes(self.args) && stored.as_ref() != Some(&now) {
            self.folder.write(&maze.name, &now)?;
        }

        let mut stdout = output::stdout();
        writeln!(
            stdout,
            "{}: {} ({})",
            printable(&maze.name),
            finding.words(update),
            printable(&result)
        )?;
        if let Some(difference) = difference
            && !(update || finding == Finding::Erratic || finding.passes(self.args))
        {
            write!(stdout, "{}", explain(&difference, &record))?;
        }
        if let Some(failure) = record.failure().filter(|_| broke) {
            output::error(failure);
        }
        Ok(finding)
    }

    async fn first_erratic_step(
        &self,
        maze: &NamedMaze,
        first: &Snapshot,
    ) -> anyhow::Result<Option<usize>> {
        for _ in 0..MORE_PLAYS {
            if let Some(difference) = first.compare(&Snapshot::from(&self.play(maze).await?)) {
                return Ok(Some(difference.step));
            }
        }
        Ok(None)
    }

    async fn play(&self, maze: &NamedMaze) -> anyhow::Result<Record> {
        Ok(
            mazeref_referee::play(&self.bot, maze, self.args.seed.seed, &self.setup)
                .await?
                .record,
        )
    }
}

fn explain(difference: &Difference, record: &Record) -> String {
    let start = Pose::at_start(&record.maze);
    let pose = record
        .steps()
        .take(difference.step - 1)
        .last()
        .map_or(start, |(step, _)| step.to);
    let line = |line: Option<&str>| printable(line.unwrap_or("     (the match is over)"));
    let mut text = format!(
        "  step {} is the first to differ, with the robot at {pose}\n  - {}\n  + {}\n",
        difference.step,
        line(difference.before),
        line(difference.after),
    );
    for condition in &difference.conditions {
        text += &format!("  perhaps because {}\n", printable(condition));
    }
    text + &mazeref_view::draw_place(&record.maze, pose) + "\n"
}

//! A submission and what came of it, as the API gives them. The ledger stores the last two as JSON.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// One upload.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Submission {
    /// Counts up over the whole contest.
    pub id: i64,
    /// Its author's name.
    pub entrant: String,
    /// The name of the file.
    pub file: String,
    /// When its last byte arrived.
    #[schema(format = DateTime)]
    pub arrived: String,
    /// How far it has come.
    pub state: State,
    /// Whether it is the one that stands for its author, in the table and in the final.
    pub counts: bool,
    /// Once it is done.
    pub summary: Option<Summary>,
    /// Once it is done, and not in a list.
    pub results: Option<Results>,
}

/// How far a submission has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum State {
    /// It waits for its turn.
    Queued,
    /// It is being built or played.
    Playing,
    /// It has been judged.
    Done,
}

/// A submission's matches on the practice mazes, in short.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Summary {
    /// Whether the bot took a step in any match.
    pub started: bool,
    /// Matches played.
    pub matches: u32,
    /// Matches finished.
    pub finished: u32,
    /// Over the matches finished.
    pub mean_score: Option<f64>,
    /// The mean of the score minus the best that the maze allows.
    pub mean_over_optimal: Option<f64>,
    /// The commonest way in which it failed, in a line.
    pub cause: Option<String>,
}

/// All that there is to say of a submission.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Results {
    /// What was chosen in loading it.
    pub notes: Vec<String>,
    /// What its build printed, if it has one that passed.
    pub build_log: Option<String>,
    /// Why it could not be started, with what a failed build printed.
    pub failure: Option<String>,
    /// The author's last submission that started, if this one did too.
    pub previous: Option<i64>,
    /// Against that one: `better`, `worse`, `same` or `unclear`.
    pub verdict: Option<String>,
    /// The same in a sentence, with the evidence.
    pub comparison: Option<String>,
    /// In the order of the practice mazes.
    pub matches: Vec<Match>,
}

/// A submission on one practice maze.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Match {
    /// The maze's name.
    pub maze: String,
    /// `finished`, or how it failed.
    pub outcome: String,
    /// Only a finished match has one.
    pub score: Option<f64>,
    /// That of the previous submission.
    pub previous_score: Option<f64>,
    /// The best that the maze allows.
    pub optimal: f64,
    /// What went wrong, with the end of the bot's stderr.
    pub failure: Option<String>,
}

/// Its results, for a terminal. They are a server's words, so make them printable.
impl fmt::Display for Submission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Some(summary), Some(results)) = (&self.summary, &self.results) else {
            return writeln!(f, "Submission {} has not been judged.", self.id);
        };
        for note in &results.notes {
            writeln!(f, "note: {note}")?;
        }
        if let Some(log) = results
            .build_log
            .as_ref()
            .filter(|log| !log.trim().is_empty())
        {
            writeln!(f, "The build printed:\n{}\n", log.trim_end())?;
        }
        if let Some(failure) = &results.failure {
            return writeln!(f, "Submission {} did not start: {failure}", self.id);
        }
        let width = results
            .matches
            .iter()
            .map(|it| it.maze.chars().count())
            .max()
            .unwrap_or(0);
        for it in &results.matches {
            let score = it
                .score
                .map_or(it.outcome.clone(), |score| format!("{score:.3}"));
            let before = it.previous_score.map(|score| format!(", was {score:.3}"));
            writeln!(
                f,
                "{:width$}  {score:>8}  (best {}{})",
                it.maze,
                it.optimal,
                before.unwrap_or_default()
            )?;
        }
        let over = summary
            .mean_over_optimal
            .map(|over| format!(", {over:.3} over the best on average"));
        writeln!(
            f,
            "\nSubmission {} finished {} of {}{}.",
            self.id,
            summary.finished,
            summary.matches,
            over.unwrap_or_default()
        )?;
        if let Some(comparison) = &results.comparison {
            writeln!(f, "{comparison}")?;
        }
        if let Some((maze, failure)) = results
            .matches
            .iter()
            .find_map(|it| Some((&it.maze, it.failure.as_ref()?)))
        {
            writeln!(f, "On {maze}, {}", failure.trim_end())?;
        }
        match self.counts {
            true => Ok(()),
            false => writeln!(f, "Another of your submissions counts, not this one."),
        }
    }
}

//! A new bot against an old one, in words and as JSON.

use mazeref_text::{count, printable};
use mazeref_tournament::{Comparison, Key, Loss, MatchResult, Plan, Store, Verdict};
use serde_json::{Value, json};

use crate::ReportError;
use crate::json::rounded;

const LOSSES_LISTED: usize = 5;

/// What `compare` prints.
pub struct ComparisonReport<'a> {
    /// The two bots' tournament.
    pub plan: &'a Plan,
    /// What it showed.
    pub comparison: &'a Comparison,
    /// The old bot and the new, as the user named them.
    pub names: [String; 2],
    /// The command that shows the two on the maze of this name.
    pub watch: &'a dyn Fn(&str) -> String,
}

impl ComparisonReport<'_> {
    /// The verdict in one sentence, then the worst losses.
    pub fn text(&self) -> String {
        let (mut text, losses) = (printable(&self.sentence()) + "\n", &self.comparison.losses);
        if !losses.is_empty() {
            let (new, mazes) = (printable(&self.names[1]), self.plan.mazes.len());
            text += &format!(
                "\n{new} lost on {} of {}, and most on:\n",
                losses.len(),
                count(mazes, "maze")
            );
        }
        for Loss(pair) in losses.iter().take(LOSSES_LISTED) {
            let maze = &self.plan.mazes[pair[0].key.maze].name;
            let [old, new] = pair.map(|it| {
                it.score()
                    .map_or(it.outcome.to_string(), |score| score.to_string())
            });
            text += &format!(
                "  {}: {old} -> {new}\n    {}\n",
                printable(maze),
                printable(&(self.watch)(maze))
            );
        }
        text
    }

    /// The page of the two `bots` where the new one lost most, or else on the first maze.
    pub fn page(&self, store: &Store, bots: [usize; 2]) -> Result<String, ReportError> {
        let worst = self.comparison.losses.first().map(|loss| loss.0[0].key);
        let (maze, seed) = worst.map_or((0, self.plan.terms.seed), |key| (key.maze, key.seed));
        let [old, new] = bots.map(|bot| {
            store
                .record(Key { seed, maze, bot })?
                .ok_or(ReportError::LostRecord)
        });
        Ok(mazeref_view::pair_html(&old?, &new?))
    }

    /// The verdict and its evidence.
    pub fn sentence(&self) -> String {
        let Comparison {
            verdict,
            matches,
            finished,
            paired,
            difference,
            interval,
            ..
        } = *self.comparison;
        let ([old, new], mazes) = (&self.names, count(self.plan.mazes.len(), "maze"));
        let claim = match verdict {
            Verdict::Same if paired == 0 => {
                return format!("{new} is the same as {old} on {mazes}: neither finished any.");
            }
            Verdict::Same => {
                return format!("{new} is the same as {old} on {mazes}: every score is equal.");
            }
            Verdict::Better => format!("{new} is better than {old} on {mazes}"),
            Verdict::Worse => format!("{new} is worse than {old} on {mazes}"),
            Verdict::Unclear => {
                format!("It is unclear from {mazes} whether {new} is better than {old}")
            }
        };
        let finishes = (paired < matches).then(|| {
            format!(
                "it finished {} of {matches} matches against {}",
                finished[1], finished[0]
            )
        });
        let scores = difference.map(|difference| {
            let within = if paired < matches {
                "where both finished "
            } else {
                ""
            };
            let interval =
                interval.map(|it| format!(" (95% interval {:+.3} to {:+.3})", it.low, it.high));
            format!(
                "{within}its score differs by {difference:+.3} a match{}",
                interval.unwrap_or_default()
            )
        });
        let evidence: Vec<_> = finishes.into_iter().chain(scores).collect();
        format!("{claim}: {}.", evidence.join(", and "))
    }

    /// The same, with every loss.
    pub fn json(&self) -> Value {
        let comparison = self.comparison;
        let result = |it: MatchResult| json!({"outcome": it.outcome, "score": it.score().map(|score| score.rounded())});
        let loss = |&Loss([old, new]): &Loss| {
            let maze = &self.plan.mazes[old.key.maze].name;
            json!({"maze": maze, "seed": old.key.seed, "old": result(old), "new": result(new), "watch": (self.watch)(maze)})
        };
        let bot =
            |side: usize| json!({"bot": self.names[side], "finished": comparison.finished[side]});
        json!({
            "verdict": comparison.verdict.word(),
            "old": bot(0),
            "new": bot(1),
            "mazes": self.plan.mazes.len(),
            "matches": comparison.matches,
            "difference": comparison.difference.map(rounded),
            "interval": comparison.interval.map(|it| [it.low, it.high].map(rounded)),
            "losses": Vec::from_iter(comparison.losses.iter().map(loss)),
        })
    }
}

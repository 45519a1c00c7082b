//! The grid of bots by mazes.

use mazeref_protocol::Outcome;

use super::replays::Replays;
use super::{MatchKey, MatchResult, Scores, SiteMaze};

const MOST_BOTS: usize = 60;
const MOST_MAZES: usize = 50;
/// Where each shade gives way to the next, in percent over the best race. A share, unlike the
/// difference, compares between mazes of different sizes.
pub(super) const SHADES: [u32; 5] = [20, 35, 50, 100, 200];

/// The best bots on the first mazes.
pub(super) struct Grid {
    pub(super) bots: usize,
    pub(super) mazes: usize,
    /// A maze at a time.
    pairings: Vec<Pairing>,
}

/// One bot's matches on one maze.
#[derive(Clone, Default)]
struct Pairing {
    matches: u64,
    scores: Scores,
    /// The first repeat to fail, or else the first.
    example: Option<Example>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Example {
    finished: bool,
    key: MatchKey,
    outcome: Outcome,
}

/// A pairing, as the page shows it.
pub(super) struct Square {
    pub(super) class: String,
    pub(super) text: String,
    pub(super) below: String,
    pub(super) title: String,
    pub(super) link: Option<String>,
}

impl Grid {
    pub(super) fn new(bots: usize, mazes: usize) -> Self {
        let (bots, mazes) = (bots.min(MOST_BOTS), mazes.min(MOST_MAZES));
        let pairings = vec![Pairing::default(); bots * mazes];
        Self {
            bots,
            mazes,
            pairings,
        }
    }

    pub(super) fn add(&mut self, result: &MatchResult, on: &SiteMaze) {
        let MatchKey { bot, maze, .. } = result.key;
        if bot >= self.bots || maze >= self.mazes {
            return;
        }
        let pairing = &mut self.pairings[maze * self.bots + bot];
        pairing.matches += 1;
        pairing.scores.add(result, on);
        let example = Example {
            finished: result.score.is_some(),
            key: result.key,
            outcome: result.outcome,
        };
        pairing.example = Some(pairing.example.map_or(example, |first| first.min(example)));
    }

    /// A maze at a time, so that where there are replays every bot has one to compare.
    pub(super) fn examples(&self) -> Vec<MatchKey> {
        self.pairings
            .iter()
            .filter_map(|pairing| Some(pairing.example?.key))
            .collect()
    }

    pub(super) fn row(&self, bot: usize, mazes: &[SiteMaze], replays: &Replays) -> Vec<Square> {
        let pairings = self.pairings.iter().skip(bot).step_by(self.bots);
        pairings
            .zip(mazes)
            .map(|(pairing, maze)| pairing.square(maze, replays))
            .collect()
    }
}

impl Pairing {
    fn square(&self, maze: &SiteMaze, replays: &Replays) -> Square {
        let link = self.example.and_then(|example| replays.link(example.key));
        let (class, text, below, title) = match (self.scores.mean(), self.example) {
            (Some(score), _) => {
                let best = maze.optimal_race_steps;
                let over = score - f64::from(best);
                let percent = 100.0 * over / f64::from(best);
                let shade = SHADES.partition_point(|&limit| f64::from(limit) <= percent);
                let below = match self.matches - self.scores.count {
                    0 => format!("{score:.1}"),
                    failed => format!("✕ {failed} of {}", self.matches),
                };
                let title = format!("score {score:.3}, best race {best}");
                (
                    format!("shade-{shade}"),
                    format!("+{over:.1}"),
                    below,
                    title,
                )
            }
            (None, Some(Example { outcome, .. })) => (
                "failed".into(),
                "✕".into(),
                short(outcome).into(),
                outcome.to_string(),
            ),
            (None, None) => (
                String::new(),
                "–".into(),
                String::new(),
                "not played".into(),
            ),
        };
        Square {
            class,
            text,
            below,
            title,
            link,
        }
    }
}

fn short(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::OutOfSteps => "steps",
        Outcome::ProtocolError => "protocol",
        Outcome::MemoryLimit => "memory",
        Outcome::LaunchFailed => "launch",
        _ => outcome.as_str(),
    }
}

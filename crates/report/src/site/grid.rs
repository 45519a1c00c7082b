//! The grid of bots by mazes.

use std::collections::BTreeSet;

use mazeref_protocol::Outcome;
use mazeref_referee::Shapes;

use super::replays::Replays;
use super::{MatchKey, MatchResult, Scores, SiteMaze};

/// A grid of up to this many squares is whole. A larger one is cut to the limits below.
const MOST_SQUARES: usize = 10_000;
const MOST_BOTS: usize = 60;
const MOST_MAZES: usize = 50;
/// A square has no room to link to more.
const MOST_REPEATS: u32 = 12;
/// Where each shade gives way to the next, in percent over the best race. A share, unlike the
/// difference, compares between mazes of different sizes.
pub(super) const SHADES: [u32; 5] = [20, 35, 50, 100, 200];

/// The best bots on the first mazes.
pub(super) struct Grid {
    pub(super) bots: usize,
    pub(super) mazes: usize,
    pub(super) is_whole: bool,
    lists_repeats: bool,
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
    /// Every one, if there are few.
    repeats: BTreeSet<MatchKey>,
    is_misfit: bool,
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
    /// The seed and address of each repeat's replay.
    pub(super) repeats: Vec<(u32, String)>,
}

impl Grid {
    pub(super) fn new(bots: usize, mazes: usize, repeats: u32) -> Self {
        let is_whole = bots * mazes <= MOST_SQUARES;
        let lists_repeats = (2..=MOST_REPEATS).contains(&repeats)
            && bots * mazes * repeats as usize <= MOST_SQUARES;
        let (bots, mazes) = match is_whole {
            true => (bots, mazes),
            false => (bots.min(MOST_BOTS), mazes.min(MOST_MAZES)),
        };
        let pairings = vec![Pairing::default(); bots * mazes];
        Self {
            bots,
            mazes,
            is_whole,
            lists_repeats,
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
        pairing.is_misfit = result.is_misfit;
        if result.is_misfit {
            return;
        }
        pairing
            .repeats
            .extend(self.lists_repeats.then_some(result.key));
        let example = Example {
            finished: result.score.is_some(),
            key: result.key,
            outcome: result.outcome,
        };
        pairing.example = Some(pairing.example.map_or(example, |first| first.min(example)));
    }

    /// A maze at a time, so that where there are replays every bot has one to compare.
    pub(super) fn examples(&self) -> Vec<MatchKey> {
        let firsts = self.pairings.iter().filter_map(|it| Some(it.example?.key));
        let repeats = self
            .pairings
            .iter()
            .flat_map(|it| it.repeats.iter().copied());
        firsts.chain(repeats).collect()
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
                let best = maze.optimum.rounded();
                let over = score - best;
                let percent = 100.0 * over / best;
                let shade = SHADES.partition_point(|&limit| f64::from(limit) <= percent);
                let below = match self.matches - self.scores.count {
                    0 => format!("{score:.1}"),
                    failed => format!("✕ {failed} of {}", self.matches),
                };
                let title = format!("score {score:.3}, {} {best}", maze.rules.words().optimum);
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
            (None, None) if self.is_misfit => (
                String::new(),
                "–".into(),
                "cannot play".into(),
                Shapes::MISFIT.into(),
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
            repeats: self
                .repeats
                .iter()
                .filter_map(|&key| Some((key.seed, replays.link(key)?)))
                .collect(),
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

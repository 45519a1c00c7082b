//! The champion: it imagines the rest of the maze, and looks where that is likely to pay.
//!
//! A robot that stops on a cell knows the whole row and column through it, up to their walls: it
//! came along one and its side sensors see the other. So heading never matters, and the only
//! question is where to stop next. After each discovery the bot
//!
//! 1. draws whole mazes that fit what it has sensed (`imagined`),
//! 2. floods them (`costs`) to find what each look is worth (`race`, `search`), and
//! 3. takes the walk that is worth most for its length (`walks`), or resets if none is worth it.

mod costs;
mod race;
mod search;
#[cfg(test)]
mod tests;
mod tuning;
mod walks;
mod weigh;

use mazeref_maze::Cell;
use mazeref_protocol::{Bot, Mark, Start};

use crate::flood_fill::FloodFill;
use crate::imagined::{Board, Imagination, Leaning, shift};
use crate::kit::{Assume, Commentary, Map, Move, Robot, Side, Strategy, driver, fewest_moves};
use race::Races;
use search::Search;
use tuning::{Stage, Tuning};
use walks::{Stop, Walks};

pub(crate) const SUMMARY: &str = "the champion: imagines the maze, and looks where it pays";

/// A larger maze would use up the work allowed in a few steps.
const MAX_AREA: usize = 80 * 80;

/// The work allowed for a match, in cells flooded and sides drawn. It takes about six seconds.
const MAX_WORK: u64 = 40_000_000;

/// Above this area there are fewer samples behind each choice, so that the work allowed lasts.
const ROOMY_AREA: u32 = 512;

/// A generated maze may be over in twenty steps, while a designed one leaves time to think again.
const LEANING: Leaning = Leaning {
    designed: -3.0,
    walls: 0,
};

pub(crate) fn new(start: &Start) -> Box<dyn Bot> {
    if usize::from(start.width) * usize::from(start.height) > MAX_AREA {
        return driver(start, FloodFill::to_goal(start));
    }
    driver(start, Scout::new(start, MAX_WORK))
}

struct Scout {
    board: Board,
    imagination: Imagination,
    /// The walk in hand, its last stop first.
    walk: Vec<Cell>,
    /// The work done, besides the imagination's.
    work: u64,
    max_work: u64,
}

impl Strategy for Scout {
    fn explore(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Move> {
        // Only at the start can the side behind be unknown.
        if robot.map.unknown_sides(robot.pose.cell) > 0 {
            return Some(Move::TURN);
        }
        if self.board.update(&robot.map) || self.walk.is_empty() {
            // The driver takes over, and flood-fills to the goal if need be.
            if self.work + self.imagination.work > self.max_work {
                return None;
            }
            self.imagination.learn(&self.board);
            self.walk = self.plan(robot, commentary)?;
        }
        Some(robot.pose.move_to(self.walk.pop()?))
    }
}

impl Scout {
    fn new(start: &Start, max_work: u64) -> Self {
        let map = Map::new(start);
        let board = Board::new(map.grid());
        Self {
            imagination: Imagination::new(map.grid(), &board, start.seed, LEANING),
            board,
            walk: Vec::new(),
            work: 0,
            max_work,
        }
    }

    /// The walk to take, or `None` if exploring is over.
    fn plan(&mut self, robot: &Robot, commentary: &mut Commentary) -> Option<Vec<Cell>> {
        let map = &robot.map;
        let known_race = fewest_moves(map).map(|race| race.len());
        let (style, chance) = self.imagination.likelier();
        let tuning = Tuning::of(style);
        let stage = match known_race {
            None => &tuning.searching,
            Some(_) => &tuning.improving,
        };
        let mut walks = Walks::new(map.maze(Assume::Wall), robot.pose.cell);
        let stake = self.appraise(&mut walks.stops, known_race);
        walks.collect(stage.on_the_way);

        let lookouts = || (walks.stops.iter()).filter(|stop| map.unknown_sides(stop.cell) > 0);
        let (target, note) = match known_race {
            None => {
                let (percent, style) = (100.0 * chance, style.name());
                let note = format!("seeking the goal; {percent:.0}% sure that the maze is {style}");
                (best(lookouts(), stage)?, note)
            }
            Some(_) if !robot.has_reached_goal() => {
                let goal = (walks.stops.iter()).find(|stop| map.grid().is_goal(stop.cell))?;
                (goal, "the way to the goal is known".to_owned())
            }
            Some(race) if is_worth_going_on(lookouts(), stake, tuning) => {
                let note = format!("seeking a race shorter than {race}");
                (best(lookouts(), stage)?, note)
            }
            Some(_) => return None,
        };
        commentary.say(note);
        commentary.show(picture(&walks.stops, target));
        Some(walks.back_from(target))
    }

    /// Sets each stop's worth: that of the unknown lines through it, averaged over the samples.
    /// Returns what it is worth to find the best race.
    fn appraise(&mut self, stops: &mut [Stop], known_race: Option<usize>) -> f32 {
        let (board, work) = (&self.board, &mut self.work);
        let most = Tuning::of(self.imagination.likelier().0).rounds;
        let rounds = (most * ROOMY_AREA / board.cells().len() as u32).clamp(1, most);
        let robot = board.site(stops[0].cell);
        let mut stake = 0.0;
        self.imagination.imagine(rounds, |samples| {
            let races = Races::new(board, samples, known_race);
            let search = (known_race.is_none()).then(|| Search::new(board, samples, robot));
            stake += races.stake() / rounds as f32;
            *work +=
                board.cells().len() as u64 + races.work() + search.as_ref().map_or(0, Search::work);
            for stop in stops.iter_mut() {
                let cell = board.site(stop.cell);
                for way in board.ways() {
                    if board.side(shift(cell, way)) == Side::Unknown {
                        let to_search = (search.as_ref())
                            .map_or(0.0, |search| search.worth(cell, way, stop.steps));
                        stop.worth += (races.worth(cell, way) + to_search) / rounds as f32;
                    }
                }
            }
        });
        stake
    }
}

/// Weighs the best that one walk offers for each step, together with all that is left to gain.
fn is_worth_going_on<'a>(
    lookouts: impl Iterator<Item = &'a Stop>,
    stake: f32,
    tuning: &Tuning,
) -> bool {
    let rates = lookouts.map(|stop| stop.collected / (stop.steps as f32 + tuning.follow_up));
    let rate = rates.fold(0.0, f32::max);
    rate * libm::powf(stake, tuning.long_view) > tuning.least_rate
}

/// The stop whose walk is worth most for its length. Of equals, it is the nearest.
fn best<'a>(stops: impl DoubleEndedIterator<Item = &'a Stop>, stage: &Stage) -> Option<&'a Stop> {
    let rate = |stop: &Stop| {
        stop.collected / libm::powf(stop.steps as f32 + stage.overhead, stage.impatience)
    };
    stops.rev().max_by(|a, b| rate(a).total_cmp(&rate(b)))
}

/// The target in blue, and the other places worth a look in deepening orange.
fn picture(stops: &[Stop], target: &Stop) -> impl Iterator<Item = Mark> {
    const SHADES: [(f32, &str); 3] = [(0.6, "#f08a3c"), (0.3, "#f5b375"), (0.1, "#fadcb4")];
    let most = stops.iter().map(|stop| stop.worth).fold(0.0, f32::max);
    let others = stops.iter().filter(|stop| stop.cell != target.cell);
    let shaded = others.filter_map(move |stop| {
        let (_, color) = SHADES.iter().find(|shade| stop.worth > shade.0 * most)?;
        Some(Mark::new(stop.cell).with_color(*color))
    });
    let target = Mark::new(target.cell).with_color("#7cb7f0");
    std::iter::once(target.with_label("go")).chain(shaded)
}

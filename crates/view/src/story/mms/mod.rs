//! A match under mms's rules.

mod figures;

use std::cell::OnceCell;

use mazeref_maze::Cell;
use mazeref_record::mms::{Changes, Mms, Summary};
use mazeref_rules::mms::{
    Action, Command, Drawing, Event, Match, Point, Reply, Stats, Step, best_run,
};

use super::{Beam, Paint, Said, Sensed, Span, Story, Stride};

/// The different questions that a frame spells out.
const MOST_ASKED: usize = 12;

pub(super) struct Told<'a> {
    record: Mms<'a>,
    summary: Summary,
    frames: OnceCell<Vec<Frame<'a>>>,
}

struct Frame<'a> {
    /// As it stood before the step.
    game: Match<'a>,
    questions: &'a [Command],
    action: Option<Action>,
}

impl<'a> Told<'a> {
    pub(super) fn new(record: Mms<'a>) -> Self {
        Self {
            record,
            summary: record.summary(),
            frames: OnceCell::new(),
        }
    }

    fn frame(&self, frame: usize) -> &Frame<'a> {
        let frames = self.frames.get_or_init(|| {
            let (mut game, mut steps) = (Match::new(&self.record.record.maze), self.record.steps());
            let frames = self.record.questions().map(|questions| {
                let (before, action) = (game.clone(), steps.next().map(|step| step.action));
                action.map(|action| game.play(action));
                Frame {
                    game: before,
                    questions,
                    action,
                }
            });
            frames.collect()
        });
        &frames[frame]
    }

    fn step(&self, frame: usize) -> Step {
        let Frame { game, action, .. } = self.frame(frame);
        game.clone()
            .play(action.expect("only the last frame has no step"))
    }
}

impl Story for Told<'_> {
    fn strides(&self) -> Box<dyn Iterator<Item = Stride> + '_> {
        let best = self.summary.best.map(|best| &self.summary.runs[best].steps);
        Box::new(
            self.record
                .steps()
                .enumerate()
                .map(move |(index, step)| Stride {
                    from: step.from,
                    to: step.to,
                    drive: match step.action {
                        Action::Forward(_) => step.from.point.course_to(step.to.point),
                        _ => (step.from.bearing, 0),
                    },
                    explores: true,
                    races: best.is_some_and(|best| best.contains(&index)),
                    is_foul: step.crashed,
                    event: match (step.action, step.event) {
                        (Action::Reset, _) => Some(super::Event::Reset),
                        (_, Some(Event::Best | Event::Goal)) => Some(super::Event::Goal),
                        _ => None,
                    },
                }),
        )
    }

    fn spans(&self) -> Vec<Span> {
        let (mut spans, mut end) = (Vec::new(), 0);
        let between = |frames| Span {
            frames,
            name: "no run".into(),
            is_race: false,
        };
        for (index, run) in self.summary.runs.iter().enumerate() {
            let best = if self.summary.best == Some(index) {
                ", best"
            } else {
                ""
            };
            let (frames, name) = (run.steps.clone(), format!("run {}{best}", index + 1));
            spans.extend([
                between(end..frames.start),
                Span {
                    frames,
                    name,
                    is_race: true,
                },
            ]);
            end = run.steps.end;
        }
        spans.push(between(end..self.record.step_count()));
        spans.retain(|span| !span.frames.is_empty());
        spans
    }

    fn sensed(&self, frame: usize) -> Sensed {
        let (
            Frame {
                game, questions, ..
            },
            mut sensed,
        ) = (self.frame(frame), Sensed::default());
        let mut reaches = [0; 8];
        let mut different = Vec::new();
        for &question in *questions {
            if let Command::Wall(side, reach) = question {
                let (open, is_blocked) = game.look(side, reach);
                reaches[side as usize] = reaches[side as usize].max(open + usize::from(is_blocked));
            }
            if different.len() < MOST_ASKED && !different.contains(&question) {
                different.push(question);
            }
        }
        for (side, length) in mazeref_rules::mms::Side::ALL.into_iter().zip(reaches) {
            let (bearing, length) = (game.pose().bearing.toward(side), length as u16);
            sensed.beams.extend((length > 0).then_some(Beam {
                bearing,
                length,
                is_felt: false,
            }));
        }
        if let Some(step) = frame.checked_sub(1).map(|previous| self.step(previous))
            && let Action::Forward(1..) = step.action
        {
            let (bearing, length) = step.to.point.course_to(step.from.point);
            sensed.beams.push(Beam {
                bearing,
                length,
                is_felt: true,
            });
            sensed.beams.extend(step.crashed.then_some(Beam {
                bearing: step.to.bearing,
                length: 1,
                is_felt: true,
            }));
        }
        let answers = different
            .iter()
            .map(|&it| format!("{it}: {}", game.clone().answer(it)));
        let more = (questions.len() > different.len())
            .then(|| format!("and {} more", questions.len() - different.len()));
        sensed.asked = Vec::from_iter(answers.chain(more)).join(", ");
        sensed
    }

    fn said(&self, frame: usize) -> Said {
        let step = self.step(frame);
        let foul = match step.action {
            Action::Forward(..1) => "Crash: a move must be of at least a half step.",
            _ if step.from == step.to => "Crash: there is no room ahead, so nothing changes.",
            _ => "Crash: it stops short, and pays for the whole move.",
        };
        Said {
            reply: step.action.to_string(),
            answer: Some(step.reply().to_string()),
            fouls: Vec::from_iter((step.reply() == Reply::Crash).then(|| foul.into())),
            news: match (step.action, step.event) {
                (Action::Reset, _) => {
                    Some("Goes back to the start, which adds 15 to the next run.")
                }
                (_, Some(Event::Best)) => Some("Reaches the goal, in the best run so far."),
                (_, Some(Event::Goal)) => Some("Reaches the goal, in a run that is no better."),
                (_, Some(Event::Abandoned)) => Some("Is back at the start, which ends the run."),
                _ => step
                    .departed
                    .then_some("Leaves the start, and a run begins."),
            },
        }
    }

    fn kind(&self, frame: usize) -> [u64; 3] {
        let step = self.step(frame);
        let action = match step.action {
            Action::Forward(halves) => u64::from(halves.cast_unsigned()) << 3,
            Action::Turn(turn) => 1 + turn as u64,
            Action::Reset => 7,
        };
        let flags = u64::from(step.crashed) << 1 | u64::from(step.departed);
        [
            action,
            flags,
            step.event.map_or(0, |event| 1 + event as u64),
        ]
    }

    fn line(&self, frame: usize) -> String {
        format!("{:>4} {}", frame + 1, self.step(frame))
    }

    fn score(&self) -> String {
        figures::score(self.record, &self.summary)
    }

    fn figures(&self) -> Vec<(&'static str, String)> {
        figures::labelled(self.record, &self.summary)
    }

    fn explored_cells(&self) -> usize {
        self.summary.explored_cells
    }

    fn best_route(&self) -> Vec<Point> {
        let points = best_run(&self.record.maze).map_or(Vec::new(), |run| run.points);
        let turns = points
            .array_windows()
            .filter(|[a, b, c]| a.course_to(*b).0 != b.course_to(*c).0);
        let (first, last) = (points.first(), points.last());
        first
            .into_iter()
            .chain(turns.map(|[_, turn, _]| turn))
            .chain(last)
            .copied()
            .collect()
    }

    fn paint(&self, visit: &mut dyn FnMut(usize, Cell, Paint<'_>)) {
        for frame in 0..=self.record.step_count() {
            for change in self.record.play.drawings.before(frame) {
                match change {
                    Drawing::Color(cell, color) => visit(
                        frame,
                        cell,
                        Paint::Color(&color.map_or(String::new(), |it| it.to_string())),
                    ),
                    Drawing::Text(cell, label) => visit(frame, cell, Paint::Label(label.as_str())),
                    Drawing::Wall(cell, side, is_marked) => {
                        visit(frame, cell, Paint::Wall(side, is_marked))
                    }
                    Drawing::ClearAllColor | Drawing::ClearAllText => {}
                }
            }
        }
    }

    fn stats(&self, frame: usize) -> Option<Stats> {
        Some(*self.frame(frame).game.stats())
    }

    fn drawings(&self) -> Option<&Changes> {
        Some(&self.record.play.drawings)
    }
}

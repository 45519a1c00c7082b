//! A match under Udacity's rules.

mod figures;

use std::cell::OnceCell;

use mazeref_maze::{Cell, Rotation};
use mazeref_protocol::referee::{End, Request};
use mazeref_protocol::{Action, Belief, Phase, Reply, Sense, Start};
use mazeref_record::{Summary, Udacity};
use mazeref_rules::mms::{Bearing, Point};
use mazeref_rules::{Event, Match, Pose, Score, Step};
use mazeref_text::clip;
use serde::Serialize;

use super::{Beam, Paint, Said, Sensed, Span, Story, Stride};

/// A `start` message lists every goal cell, and there may be thousands.
const MESSAGE_CHARS: usize = 400;

pub(super) struct Told<'a> {
    record: Udacity<'a>,
    summary: Summary,
    /// The steps, and the one that a failed bot did not answer, if it answered any before.
    replayed: OnceCell<(Vec<Step>, Option<Sense>)>,
}

impl<'a> Told<'a> {
    pub(super) fn new(record: Udacity<'a>) -> Self {
        Self {
            record,
            summary: record.summary(),
            replayed: OnceCell::new(),
        }
    }

    fn replayed(&self) -> &(Vec<Step>, Option<Sense>) {
        self.replayed.get_or_init(|| {
            let mut game = Match::new(&self.record.maze, self.record.limits.max_steps);
            let actions = self.record.play.actions().iter();
            let steps: Vec<_> = actions.map_while(|&action| game.play(action)).collect();
            let unanswered = game.sense().filter(|_| !steps.is_empty());
            (steps, unanswered)
        })
    }

    fn step(&self, frame: usize) -> &Step {
        &self.replayed().0[frame]
    }

    fn sense(&self, frame: usize) -> Option<(Pose, Sense)> {
        let (steps, unanswered) = self.replayed();
        match steps.get(frame) {
            Some(step) => Some((step.from, step.sense)),
            None => Some((steps.last()?.to, (*unanswered)?)),
        }
    }
}

impl Story for Told<'_> {
    fn strides(&self) -> Box<dyn Iterator<Item = Stride> + '_> {
        Box::new(self.record.steps().map(|(step, _)| {
            let (way, length) =
                Point::centre(step.from.cell).course_to(Point::centre(step.to.cell));
            Stride {
                from: step.from.into(),
                to: step.to.into(),
                drive: (
                    way,
                    if step.action == Action::Reset {
                        0
                    } else {
                        length
                    },
                ),
                explores: step.sense.phase == Phase::Explore,
                races: step.sense.phase == Phase::Race,
                is_foul: step.fouls.iter().next().is_some(),
                event: step.event.map(|event| match event {
                    Event::Goal => super::Event::Goal,
                    Event::Reset => super::Event::Reset,
                    Event::Finish => super::Event::Finish,
                }),
            }
        }))
    }

    fn spans(&self) -> Vec<Span> {
        let (steps, unanswered) = self.replayed();
        let end = steps.len() + usize::from(unanswered.is_some());
        let reset = self.summary.explore_steps.map_or(end, |step| step as usize);
        let span = |(frames, phase): (_, Phase)| Span {
            frames,
            name: phase.to_string(),
            is_race: phase == Phase::Race,
        };
        [(0..reset, Phase::Explore), (reset..end, Phase::Race)]
            .map(span)
            .into()
    }

    fn sensed(&self, frame: usize) -> Sensed {
        let Some((pose, Sense { sensors, .. })) = self.sense(frame) else {
            return Sensed::default();
        };
        let beam = |way| Beam {
            bearing: Bearing::from(pose.heading.turned(way)),
            length: 2 * sensors.toward(way) + 1,
            is_felt: false,
        };
        Sensed {
            beams: Rotation::ALL.map(beam).into(),
            readings: Some(sensors.0),
            asked: String::new(),
        }
    }

    fn said(&self, frame: usize) -> Said {
        let step = self.step(frame);
        Said {
            reply: message(&Reply::from(step.action)),
            answer: None,
            fouls: step
                .fouls
                .iter()
                .map(|foul| format!("Foul: {foul}."))
                .collect(),
            news: step.event.map(|event| match event {
                Event::Goal => "Reaches the goal.",
                Event::Reset => "Reset is accepted, and the race begins.",
                Event::Finish => "Reaches the goal, and finishes.",
            }),
        }
    }

    fn kind(&self, frame: usize) -> [u64; 3] {
        let step = self.step(frame);
        let fouls: u64 = step.fouls.iter().map(|foul| 1 << foul as u8).sum();
        let rest = fouls << 8 | step.event.map_or(0, |event| event as u64 + 1);
        match step.action {
            Action::Move { rotation, movement } => [rotation.to_bits(), movement.to_bits(), rest],
            Action::Reset => [u64::MAX, u64::MAX, rest],
        }
    }

    fn line(&self, frame: usize) -> String {
        self.step(frame).to_string()
    }

    fn score(&self) -> String {
        figures::score(&self.summary)
    }

    fn figures(&self) -> Vec<(&'static str, String)> {
        figures::labelled(&self.record.maze, &self.summary)
    }

    fn explored_cells(&self) -> usize {
        self.summary.explored_cells
    }

    fn best_route(&self) -> Vec<Point> {
        let stops = self.record.maze.best_race().unwrap_or_default();
        stops.into_iter().map(Point::centre).collect()
    }

    fn paint(&self, visit: &mut dyn FnMut(usize, Cell, Paint<'_>)) {
        for (&frame, remark) in self.record.play.remarks() {
            for mark in &remark.marks {
                let [color, label] = [&mark.color, &mark.label].map(Option::as_deref);
                visit(frame, mark.cell, Paint::Color(color.unwrap_or_default()));
                visit(frame, mark.cell, Paint::Label(label.unwrap_or_default()));
            }
        }
    }

    fn greetings(&self) -> Option<[String; 2]> {
        let record = self.record;
        let start = Start::new(&record.maze, record.limits.max_steps, record.seed);
        let end = End {
            outcome: record.outcome,
            score: self.summary.score.map(Score::rounded),
        };
        Some([Request::Start(start), Request::End(end)].map(|request| message(&request)))
    }

    fn note(&self, frame: usize) -> Option<&str> {
        self.record.play.remarks().get(&frame)?.note.as_deref()
    }

    fn wrong_belief(&self, frame: usize) -> Option<Belief> {
        let belief = self.record.play.belief(frame)?;
        (belief != self.replayed().0.get(frame)?.from.into()).then_some(belief)
    }
}

fn message(message: &impl Serialize) -> String {
    let line = serde_json::to_string(message).expect("a message is plain data");
    clip(&line, MESSAGE_CHARS)
}

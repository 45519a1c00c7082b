//! How well a bot knew where it was.

use std::fmt;

use mazeref_protocol::Belief;
use mazeref_rules::{Pose, Step};

/// A match's beliefs, held against where the robot was.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Beliefs {
    /// The replies that carried one.
    pub sent: u32,
    /// Those that were wrong.
    pub wrong: u32,
    /// The first that was wrong.
    pub first_wrong: Option<WrongBelief>,
    /// Those that were where the robot ended up after the step.
    ahead: u32,
}

/// A step at which the bot was not where it thought.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WrongBelief {
    /// The step's number.
    pub step: u32,
    belief: Belief,
    truth: Pose,
    /// The step that the bot most likely lost track of.
    previous: Option<Step>,
}

impl Beliefs {
    pub(super) fn add(&mut self, belief: Belief, step: &Step, previous: Option<Step>) {
        self.sent += 1;
        self.ahead += u32::from(belief == step.to.into());
        if belief != step.from.into() {
            self.wrong += 1;
            self.first_wrong.get_or_insert(WrongBelief {
                step: step.sense.step,
                belief,
                truth: step.from,
                previous,
            });
        }
    }

    /// Whether the bot kept track, but sent where each move would end in place of where it began.
    pub fn are_a_step_ahead(&self) -> bool {
        self.wrong > 0 && self.ahead == self.sent
    }
}

/// A line on the mistake, and a line on the step before it.
impl fmt::Display for WrongBelief {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            step,
            belief,
            truth,
            previous,
        } = self;
        write!(
            f,
            "first wrong at step {step}: it thought {belief}, but was at {truth}"
        )?;
        let Some(Step {
            sense,
            action,
            from,
            fouls,
            ..
        }) = previous
        else {
            return Ok(());
        };
        write!(f, "\nstep {} was `{action}` from {from}", sense.step)?;
        fouls
            .iter()
            .try_for_each(|foul| write!(f, " (foul: {foul})"))
    }
}

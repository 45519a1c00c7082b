//! The loop of a match: the only place where a bot is waited for.

use std::time::Duration;

use mazeref_process::Remains;
use mazeref_record::Limits;

use crate::Played;
use crate::channel::Channel;
use crate::failure::{Failure, TimeLimit};

/// One set of rules' side of a match: what it sends, and what it makes of the bot's lines.
pub(crate) trait Dialogue {
    /// Sends what the bot is owed, waits for it until it is `due`, and plays what it wrote.
    async fn turn(&mut self, channel: &mut Channel, due: Due) -> Result<Turn, Failure>;

    /// Ends the bot's process.
    async fn dismiss(&self, channel: Channel, failure: Option<&Failure>) -> Remains;

    /// Fills in the play and the outcome. `stderr` is what the bot wrote after its last step.
    fn conclude(self, failure: Option<&Failure>, stderr: &str, played: &mut Played);
}

/// A time on the bot's clock, and the limit that runs out then.
pub(crate) type Due = (Duration, TimeLimit);

pub(crate) enum Turn {
    /// The bot has done what it was waited for to do.
    Taken,
    /// It has not, but gets up to this much longer for what it has done instead.
    Excused(Duration),
    /// The match is over, and went well.
    Last,
}

pub(crate) async fn converse(
    channel: &mut Channel,
    dialogue: &mut impl Dialogue,
    limits: Limits,
) -> Result<(), Failure> {
    let (mut due, mut total) = ((limits.startup_time, TimeLimit::Startup), None);
    loop {
        let turn = dialogue.turn(channel, due).await?;
        let after = |time| channel.clock().saturating_add(time);
        match turn {
            Turn::Taken => {
                let total =
                    *total.get_or_insert_with(|| (after(limits.total_time), TimeLimit::Total));
                due = total.min((after(limits.move_time), TimeLimit::Move));
            }
            Turn::Excused(time) => {
                let excused = (due.0 + time).min(after(limits.move_time)).max(due.0);
                due = total.into_iter().fold((excused, due.1), Due::min);
            }
            Turn::Last => return Ok(()),
        }
    }
}

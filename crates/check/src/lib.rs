//! Checks that a bot speaks the protocol well, and says how to cure it if not. It prints nothing.
//!
//! It must judge manners and never skill: a bot that never finds the goal can pass.

mod mazes;
mod mms;
mod subject;
mod udacity;
mod verdict;

use mazeref_referee::{Bot, Setup, Trouble};
use mazeref_rules::Rules;

use subject::Subject;
pub use verdict::{Check, Verdict};

/// Puts a bot through every check, and gives the verdicts in the order to show them.
pub async fn check(bot: &Bot, setup: &Setup) -> Result<Vec<(Check, Verdict)>, Trouble> {
    let subject = Subject { bot, setup };
    let (all, reached) = match setup.rules {
        Rules::Udacity => (&udacity::ALL[..], udacity::verdicts(subject).await?),
        Rules::Mms => (&mms::ALL[..], mms::verdicts(subject).await?),
    };
    // A later word on a check replaces an earlier one.
    let verdict_on = |check| reached.iter().rfind(|(other, _)| *other == check).cloned();
    let verdict_on = |&check| verdict_on(check).unwrap_or((check, Verdict::NotRun));
    Ok(all.iter().map(verdict_on).collect())
}

//! What an organiser should hear of a tournament besides its standings, each with its cure.

use std::collections::BTreeMap;

use mazeref_protocol::Outcome;
use mazeref_referee::Bot;
use mazeref_text::printable;
use mazeref_tournament::{Key, Plan, Standings, Store, StoreError};

/// One for each bot that is known, before any match, to be unable to start.
pub fn not_loaded(bots: &[Bot]) -> impl Iterator<Item = String> {
    bots.iter().filter_map(|bot| {
        let (name, why) = (whose(bot), bot.launch.as_ref().err()?);
        Some(format!(
            "{name} will lose every match as launch_failed: {why}"
        ))
    })
}

/// One for each bot that loaded and still did not start, as when its interpreter is not installed.
pub fn not_started(store: &Store, bots: &[Bot]) -> Result<Vec<String>, StoreError> {
    let (mut failures, mut warnings) = (BTreeMap::new(), Vec::new());
    store.for_each_result(|result| {
        if result.outcome == Outcome::LaunchFailed {
            failures.insert(store.plan().names(result.key).0, result.key);
        }
        Ok::<_, StoreError>(())
    })?;
    for bot in bots.iter().filter(|bot| bot.launch.is_ok()) {
        if let Some(&key) = failures.get(&*bot.name)
            && let Some(why) = store.record(key)?.and_then(|record| record.failure())
        {
            let name = whose(bot);
            warnings.push(format!(
                "{name} did not start, and will be tried again on the next run: {why}"
            ));
        }
    }
    Ok(warnings)
}

/// Many an entry keeps the name of its starter.
fn whose(bot: &Bot) -> String {
    match bot.name.contains(&bot.entry) {
        true => printable(&bot.name),
        false => printable(&format!("in {}, {}", bot.entry, bot.name)),
    }
}

/// Of matches whose bot was killed. A bot can send itself the same signal, so only the organiser
/// may grant another try.
pub fn killed(plan: &Plan, matches: &[Key]) -> Option<String> {
    let (bot, maze) = plan.names(*matches.first()?);
    Some(format!(
        "{} ended when the bot was killed by a signal that mazeref did not send, first {} on {}\n  \
         help: if the machine ran out of memory, or someone killed it, run the command again \
         with --retry crashed, and perhaps fewer --jobs",
        match matches.len() {
            1 => "1 match".into(),
            many => format!("{many} matches"),
        },
        printable(bot),
        printable(maze)
    ))
}

/// Of standings that lack some of the matches.
pub fn provisional(plan: &Plan, standings: &Standings) -> Option<String> {
    let help = match plan.terms.shard {
        Some(shard) => format!("this is shard {shard}; `mazeref merge` joins the shards"),
        None => "run the tournament's command again to play the rest".into(),
    };
    let (played, all) = (standings.matches, plan.size());
    (played < all).then(|| {
        format!("these standings are provisional: they rest on {played} of {all} matches\n  help: {help}")
    })
}

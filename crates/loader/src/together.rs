//! What holds for several loaded bots at once: their one set of rules, and what to say of them.

use mazeref_referee::Bot;
use mazeref_rules::Rules;
use mazeref_text::printable;

use crate::{Loaded, Trouble};

/// Past this many, hidden files are only counted.
const MAX_HIDDEN_LISTED: usize = 12;

/// Chooses the rules, and keeps each bot that cannot play by them from starting.
///
/// The first so many bots were `named` one by one, and the rest are entries. An entry for other
/// rules than those `asked` for loses alone, as does a stray among entries that are mostly for the
/// default ones.
pub fn agree_on_rules(
    loaded: &mut [Loaded],
    named: usize,
    asked: Option<Rules>,
) -> Result<Rules, Trouble> {
    let count = |is_default| {
        let of_entries = loaded
            .iter()
            .skip(named)
            .filter_map(|it| written_for(&it.bot));
        of_entries
            .filter(|rules| rules.is_default() == is_default)
            .count()
    };
    let has_strays = count(true) > count(false);
    let claim = |(index, Loaded { bot, .. }): (usize, &Loaded)| {
        let rules = match asked {
            _ if index < named => bot.rules,
            Some(_) => None,
            None if has_strays => written_for(bot).filter(Rules::is_default),
            None => written_for(bot),
        }?;
        Some((
            rules,
            format!("{} is for the {rules} rules", printable(&bot.name)),
        ))
    };
    let flag = asked.map(|rules| (rules, format!("--rules is {rules}")));
    let mut claims = flag
        .into_iter()
        .chain(loaded.iter().enumerate().filter_map(claim));
    let (rules, first) = claims.next().unwrap_or_default();
    if let Some((_, second)) = claims.find(|(other, _)| *other != rules) {
        return Err(Trouble::MixedRules(first, second));
    }
    for Loaded { bot, .. } in loaded {
        if let Some(why) = bot.refusal(rules) {
            bot.launch = Err(why);
        }
    }
    Ok(rules)
}

/// One that can start, and does not say, is for the default.
fn written_for(bot: &Bot) -> Option<Rules> {
    bot.rules.or(bot.launch.is_ok().then(Rules::default))
}

/// A note on each thing that was chosen, with the entries that it was chosen for, and one on all
/// the files that were hidden. Each is safe for a terminal.
pub fn notes_on(loaded: &[Loaded]) -> Vec<String> {
    let mut chosen = Vec::<(String, Vec<&str>)>::new();
    for Loaded { bot, notes, .. } in loaded.iter().filter(|it| !it.notes.is_empty()) {
        let note = notes.join("; ");
        match chosen.iter_mut().find(|(other, _)| *other == note) {
            Some((_, entries)) => entries.push(&bot.entry),
            None => chosen.push((note, vec![&bot.entry])),
        }
    }
    let chosen = chosen
        .iter()
        .map(|(note, entries)| format!("{}: {note}", entries.join(", ")));
    chosen
        .chain(on_hidden(loaded))
        .map(|note| printable(&note))
        .collect()
}

fn on_hidden(loaded: &[Loaded]) -> Option<String> {
    let mut hidden = Vec::new();
    for Loaded {
        bot, hidden: files, ..
    } in loaded
    {
        hidden.extend(files.iter().map(|file| format!("{file} in {}", bot.entry)));
    }
    if let Some(more @ 1..) = hidden.len().checked_sub(MAX_HIDDEN_LISTED) {
        hidden.splice(MAX_HIDDEN_LISTED.., [format!("and {more} more")]);
    }
    (!hidden.is_empty()).then(|| {
        format!(
            "a confined bot cannot see its copies of the mazes or the results, so these are hidden: {}",
            hidden.join(", ")
        )
    })
}

//! What may not change between the runs of a tournament, or between its shards.

use std::fmt::{self, Display};

use bytesize::ByteSize;
use humantime::format_duration;
use mazeref_protocol::Outcome;
use mazeref_referee::Bot;
use mazeref_text::printable;

use crate::{Plan, Terms};

/// The most changes to list.
const SHOWN: usize = 20;

/// Stored matches to give up.
#[derive(Clone, Debug, Default)]
pub struct Forget {
    /// Bots, by name or entry.
    pub bots: Vec<String>,
    /// Mazes, by name.
    pub mazes: Vec<String>,
    /// Those of every bot that ended in one of these ways.
    pub outcomes: Vec<Outcome>,
    /// Those whose bot did not start and now may: the machine could have lacked its toolchain.
    pub failed_launches: bool,
}

#[derive(Debug)]
struct Change {
    what: String,
    cure: String,
}

/// The ways in which a plan would make stored matches unfair or meaningless.
#[derive(Debug, Default)]
pub(crate) struct Changes(Vec<Change>);

impl Changes {
    /// More bots, more mazes and more repeats are no change: they only add matches.
    pub(crate) fn between(old: &Plan, new: &Plan, forget: &Forget) -> Self {
        let mut changes = Self::default();
        changes.compare_terms(&old.terms, &new.terms);
        for bot in old
            .bots
            .iter()
            .filter(|bot| !forget.bots.contains(&bot.name))
        {
            let (what, purpose) = match new.bot(&bot.name).map(|index| &new.bots[index]) {
                None => ("is not entered", "withdraw it"),
                // It never played, so finding a bot in it gives its author no second try.
                Some(_) if forget.failed_launches && bot.fingerprint == Bot::NOT_FOUND => continue,
                Some(now) if !now.has_code_of(bot) && bot.is_reference() && now.is_reference() => {
                    changes.reference(&bot.name);
                    continue;
                }
                Some(now) if !now.has_code_of(bot) => {
                    ("has different code", "play just that bot again")
                }
                Some(now) if bot.launchable && !now.launchable => {
                    ("can no longer be built", "score that against it")
                }
                Some(_) => continue,
            };
            changes.named("bot", &bot.name, what, purpose);
        }
        for maze in old
            .mazes
            .iter()
            .filter(|maze| !forget.mazes.contains(&maze.name))
        {
            let (what, purpose) = match new.maze(&maze.name).map(|index| &new.mazes[index]) {
                None => ("is not among the mazes", "drop it"),
                Some(now) if now.maze != maze.maze => ("is different", "play just that maze again"),
                Some(_) => continue,
            };
            changes.named("maze", &maze.name, what, purpose);
        }
        changes
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What changed, without the cures, which are flags of `tournament`.
    pub(crate) fn facts(&self) -> String {
        self.list(|change| format!("\n  {}", change.what))
    }

    fn list(&self, show: impl Fn(&Change) -> String) -> String {
        let mut text: String = self.0.iter().take(SHOWN).map(show).collect();
        if self.0.len() > SHOWN {
            text += &format!("\n  and {} more", self.0.len() - SHOWN);
        }
        text
    }

    fn compare_terms(&mut self, old: &Terms, new: &Terms) {
        let (was, is) = (old.limits, new.limits);
        self.flag("--rules", old.rules, new.rules, |rules| rules);
        let limit = old.rules.limit_flag();
        self.flag(&limit, was.of(old.rules), is.of(old.rules), |most| most);
        self.flag(
            "--startup-time",
            was.startup_time,
            is.startup_time,
            format_duration,
        );
        self.flag("--move-time", was.move_time, is.move_time, format_duration);
        self.flag(
            "--total-time",
            was.total_time,
            is.total_time,
            format_duration,
        );
        self.flag("--memory", was.memory, is.memory, ByteSize);
        self.flag("--seed", old.seed, new.seed, |seed| seed);
        if new.repeats < old.repeats {
            self.flag("--repeats", old.repeats, new.repeats, |repeats| repeats);
        }
        self.flag("--shard", old.shard, new.shard, |shard| {
            shard.map_or("not given".into(), |shard| shard.to_string())
        });
        let given = |words: &[String]| match words {
            [] => "not given".into(),
            _ => printable(&words.join(" ")),
        };
        self.flag(
            "--allow-read",
            &old.allow_read[..],
            &new.allow_read[..],
            given,
        );
        self.flag(
            "--python",
            old.python.as_slice(),
            new.python.as_slice(),
            given,
        );
        self.flag("--no-sandbox", old.sandboxed, new.sandboxed, |sandboxed| {
            if sandboxed { "not given" } else { "given" }
        });
    }

    fn flag<T: PartialEq, D: Display>(
        &mut self,
        flag: &str,
        old: T,
        new: T,
        show: impl Fn(T) -> D,
    ) {
        if old != new {
            self.0.push(Change {
                what: format!("{flag} was {}, and is {}", show(old), show(new)),
                cure: "put it back as it was".into(),
            });
        }
    }

    /// Nobody can put a reference bot back but by changing mazeref.
    fn reference(&mut self, name: &str) {
        let name = printable(name);
        self.0.push(Change {
            what: format!("the reference bot {name} plays differently in another version of mazeref"),
            cure: format!(
                "add --forget-bot={name} to play just that bot again, or go on with the version that \
                 stored its matches"
            ),
        });
    }

    fn named(&mut self, kind: &str, name: &str, what: &str, purpose: &str) {
        let word = printable(&shlex::try_quote(name).unwrap_or(name.into()));
        let name = printable(name);
        self.0.push(Change {
            what: format!("the {kind} {name} {what}"),
            cure: format!("put it back, or add --forget-{kind}={word} to {purpose}"),
        });
    }
}

impl Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.list(|Change { what, cure }| format!("\n  {what}\n    help: {cure}")))
    }
}

//! A bot, ready to be started.

use std::path::{MAIN_SEPARATOR, Path};

use mazeref_process::Command;
use mazeref_rules::Rules;

use crate::{Hint, Shapes};

/// A bot, ready to be started any number of times.
#[derive(Clone, Debug)]
pub struct Bot {
    /// What to call it.
    pub name: String,
    /// The name of the folder, archive or file that it came in, less any extension.
    pub entry: String,
    /// How to start it, or why it cannot be: then each of its matches is `launch_failed`.
    pub launch: Result<Command, String>,
    /// Changes when its code does.
    pub fingerprint: String,
    /// For a confined bot: changes when any file that it can read does.
    pub contents: Option<String>,
    /// What messages call the folders that it runs from.
    pub aliases: Vec<Alias>,
    /// The rules that it was written for, if that is known.
    pub rules: Option<Rules>,
    /// The mazes that it can be told about.
    pub shapes: Shapes,
    /// What is known of its files that could explain a failure.
    pub hints: Vec<Hint>,
}

impl Bot {
    /// The fingerprint of an entry in which no bot was found.
    pub const NOT_FOUND: &str = "no bot";

    /// A bot that is its own entry, and can play any maze.
    pub fn new(name: String, launch: Result<Command, String>, fingerprint: String) -> Self {
        Self {
            entry: name.clone(),
            name,
            launch,
            fingerprint,
            contents: None,
            aliases: Vec::new(),
            rules: None,
            shapes: Shapes::Any,
            hints: Vec::new(),
        }
    }

    /// Why it cannot play under these rules, if it is known to be for others.
    pub fn refusal(&self, rules: Rules) -> Option<String> {
        let own = self.rules.filter(|&own| own != rules)?;
        Some(format!(
            "the bot is written for the {own} rules, and these are the {rules} rules\n  \
             help: each has its own protocol; play it with --rules {own}"
        ))
    }
}

/// A name for a path that would mean nothing to a reader, and differs from run to run.
#[derive(Clone, Debug)]
pub struct Alias {
    path: String,
    shown: String,
}

impl Alias {
    /// Has `path`, and what is under it, shown as `shown`.
    pub fn new(path: &Path, shown: String) -> Self {
        let path = path.to_string_lossy().into();
        let shown = shown.trim_end_matches(['/', MAIN_SEPARATOR]).into();
        Self { path, shown }
    }

    /// Replaces each path in the text by the first alias that it has.
    pub fn apply(aliases: &[Self], text: &str) -> String {
        let goes_on =
            |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || "-_".contains(c));
        let text = mazeref_process::relative_to_home(text);
        let (mut done, mut rest) = (String::new(), &*text);
        while let Some(next) = rest.chars().next() {
            let mut found = aliases.iter().filter_map(|alias| {
                let after = rest
                    .strip_prefix(&alias.path)
                    .filter(|after| !goes_on(after))?;
                Some((&alias.shown, after))
            });
            if let Some((shown, after)) = found.next() {
                done += shown;
                rest = after;
            } else {
                done.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
        done
    }
}

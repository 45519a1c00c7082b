//! Advice that rests on what is known of a bot's files and of its confinement.

use crate::Bot;

/// What the sandbox's refusals look like, in the words of the common runtimes.
const DENIALS: [&str; 8] = [
    "permission denied",
    "not permitted",
    "eacces",
    "eperm",
    "accessdenied",
    "permissiondenied",
    "function not implemented",
    "file too large",
];
/// An older refusal may be one that the bot got over.
const LAST_LINES: usize = 20;

/// A fact about a bot that explains some failures.
#[derive(Clone, Debug)]
pub struct Hint {
    /// The fact applies if the bot's stderr has one of these, or always if there are none.
    pub signs: Vec<String>,
    /// The fact.
    pub cause: String,
    /// Its cure.
    pub help: String,
}

/// The lines to add to the detail of a failure, if the evidence supports any.
pub(crate) fn explain(bot: &Bot, confined: bool, stderr: &str) -> Option<String> {
    let last: Vec<_> = stderr.trim_end().lines().rev().take(LAST_LINES).collect();
    let shows = |sign: &String| last.iter().any(|line| line.contains(sign));
    let applies = |hint: &&Hint| hint.signs.is_empty() || hint.signs.iter().any(shows);
    if let Some(Hint { cause, help, .. }) = bot.hints.iter().find(applies) {
        return Some(format!("\n  note: {cause}\n  help: {help}"));
    }
    let last = last.join("\n").to_lowercase();
    (confined && DENIALS.iter().any(|sign| last.contains(sign))).then(|| {
        "\n  help: the sandbox may have denied it something. It can write only in $TMPDIR; \
         --allow-read PATH lets it read more"
            .into()
    })
}

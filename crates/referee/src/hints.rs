//! Advice that rests on what is known of a bot's files and of its confinement.

use std::fmt;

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

/// As lines to add to a failure.
impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n  note: {}\n  help: {}", self.cause, self.help)
    }
}

/// The lines to add to the detail of a failure, if the evidence supports any.
pub(crate) fn explain(bot: &Bot, confined: bool, stderr: &str) -> Option<String> {
    let last: Vec<_> = stderr.trim_end().lines().rev().take(LAST_LINES).collect();
    let last = last.join("\n");
    let shows = |sign: &String| {
        last.match_indices(sign)
            .any(|(at, _)| stands_alone(&last, at, sign))
    };
    let by_sign = bot.hints.iter().find(|hint| hint.signs.iter().any(shows));
    if let Some(hint) = by_sign.or_else(|| bot.hints.iter().find(|hint| hint.signs.is_empty())) {
        return Some(hint.to_string());
    }
    (confined && tells_of_denial(&last)).then(|| {
        "\n  help: the sandbox may have denied it something. It can write only in $TMPDIR; \
         --allow-read PATH lets it read more"
            .into()
    })
}

/// Whether a program's output has the words for a refusal by the sandbox.
pub fn tells_of_denial(output: &str) -> bool {
    let output = output.to_lowercase();
    DENIALS.iter().any(|sign| output.contains(sign))
}

/// `a.txt` is no sign in `data.txt`, nor `named helper` in `named helpers`.
fn stands_alone(text: &str, at: usize, sign: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let runs_on = sign.ends_with(is_word) && text[at + sign.len()..].starts_with(is_word);
    !text[..at].ends_with(is_word) && !runs_on
}

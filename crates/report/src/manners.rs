//! What `check` found in one bot, as text and as JSON.

use std::fmt;

use anstyle::{AnsiColor, Style};
use mazeref_check::{Check, Verdict};
use mazeref_referee::Bot;
use mazeref_text::{printable, printable_lines};
use serde_json::{Value, json};

/// A bot that has been checked. As text it carries colour codes.
pub struct Manners<'a> {
    /// The bot.
    pub bot: &'a Bot,
    /// In the order to show them.
    pub verdicts: &'a [(Check, Verdict)],
}

impl Manners<'_> {
    /// Whether it met every check.
    pub fn passed(&self) -> bool {
        self.count(Verdict::is_met) == self.verdicts.len()
    }

    /// What `check --json` prints.
    pub fn json(&self) -> Value {
        let (bot, checks) = (self.bot, checks_json(self.verdicts));
        json!({"entry": bot.entry, "bot": bot.name, "passed": self.passed(), "checks": checks})
    }

    fn count(&self, is: fn(&Verdict) -> bool) -> usize {
        self.verdicts.iter().filter(|(_, it)| is(it)).count()
    }
}

impl fmt::Display for Manners<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (Check { name, demand }, verdict) in self.verdicts {
            let (word, color) = match verdict {
                Verdict::Passed => ("pass", AnsiColor::Green),
                Verdict::Warning(_) => ("warn", AnsiColor::Yellow),
                Verdict::Failed(_) => ("FAIL", AnsiColor::Red),
                Verdict::NotRun => ("skip", AnsiColor::BrightBlack),
            };
            let style = Style::new().bold().fg_color(Some(color.into()));
            writeln!(f, "{style}{word}{style:#}  {name:<16}{demand}")?;
            for line in printable_lines(verdict.detail().unwrap_or_default()).lines() {
                writeln!(f, "        {line}")?;
            }
        }
        let warnings = match self.count(|verdict| matches!(verdict, Verdict::Warning(_))) {
            0 => String::new(),
            count => format!(", {count} with a warning"),
        };
        let (name, met, all) = (
            printable(&self.bot.name),
            self.count(Verdict::is_met),
            self.verdicts.len(),
        );
        writeln!(f, "\n{name} passed {met} of {all} checks{warnings}")
    }
}

/// Each check's `name`, `result` and `detail`.
pub(crate) fn checks_json(verdicts: &[(Check, Verdict)]) -> Value {
    let check = |(check, verdict): &(Check, Verdict)| json!({"name": check.name, "result": verdict.word(), "detail": verdict.detail()});
    verdicts.iter().map(check).collect()
}

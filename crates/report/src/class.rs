//! What `check` found in a folder of entries: a table, JSON, and a page for each author.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;

use askama::Template;
use comfy_table::{Table, presets};
use mazeref_check::{Check, Verdict};
use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_text::{printable, printable_lines};
use mazeref_tournament::{Entry, Key, Standing};
use serde_json::{Value, json};

use crate::causes::label;
use crate::json::rounded;
use crate::manners::checks_json;
use crate::pages::{self, GENERATOR, STYLE, name};
use crate::{Report, ReportError};

/// What is known of an entry besides its matches.
#[derive(Default)]
pub struct Checked {
    /// An index into the plan's bots.
    pub bot: usize,
    /// What was chosen for it in loading it.
    pub notes: Vec<String>,
    /// Its manners.
    pub verdicts: Vec<(Check, Verdict)>,
    /// The Python modules that it lacks.
    pub missing: BTreeSet<String>,
    /// The packages that its `requirements.txt` asks for.
    pub requirements: BTreeSet<String>,
}

/// A folder of entries that has been checked, and has played a few public mazes.
pub struct Class<'a> {
    /// Those matches.
    pub report: &'a Report<'a>,
    /// In the order to show them.
    pub entries: Vec<Checked>,
    /// The command that would install what they lack.
    pub pip_install: Option<String>,
}

/// One entry, with its line of the standings.
struct Row<'a> {
    checked: &'a Checked,
    bot: &'a Entry,
    label: &'a str,
    standing: &'a Standing,
    passed: bool,
    cause: Option<String>,
}

#[derive(Template)]
#[template(path = "feedback.html")]
struct Page<'a> {
    row: &'a Row<'a>,
    records: Vec<Record>,
}

impl Class<'_> {
    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let Report {
            store,
            standings,
            causes,
            ..
        } = self.report;
        self.entries.iter().filter_map(|checked| {
            let standing = standings.rows.iter().find(|row| row.bot == checked.bot)?;
            let lapse = checked
                .verdicts
                .iter()
                .find_map(|(check, verdict)| match verdict {
                    Verdict::Failed(why) => Some(format!("{}: {}", check.name, cause_in(why))),
                    _ => None,
                });
            // As for one bot, it is manners that are judged, and getting lost is no lapse.
            let broke = standing
                .failures
                .keys()
                .any(|&it| it != Outcome::OutOfSteps);
            let cause = causes
                .commonest(checked.bot)
                .map(|cause| cause.line.clone());
            Some(Row {
                checked,
                bot: &store.plan().bots[checked.bot],
                label: label(store.plan(), checked.bot),
                standing,
                passed: !broke && lapse.is_none(),
                cause: if broke {
                    cause.or(lapse)
                } else {
                    lapse.or(cause)
                },
            })
        })
    }

    /// Whether every entry passed.
    pub fn passed(&self) -> bool {
        self.rows().all(|row| row.passed)
    }

    /// The entries that lack each module.
    fn missing(&self) -> BTreeMap<&str, Vec<&str>> {
        let mut missing = BTreeMap::<_, Vec<_>>::new();
        for row in self.rows() {
            for module in &row.checked.missing {
                missing.entry(&**module).or_default().push(row.label);
            }
        }
        missing
    }

    /// A row for each entry, then what is missing.
    pub fn table(&self) -> String {
        let mut table = Table::new();
        table
            .load_style(presets::NOTHING)
            .set_header(["entry", "result", "finished", "cause"]);
        for row in self.rows() {
            table.add_row([
                printable(row.label),
                if row.passed { "pass" } else { "FAIL" }.into(),
                format!("{}/{}", row.standing.finished, row.standing.matches),
                row.cause.unwrap_or_default(),
            ]);
        }
        for column in table.column_iter_mut() {
            column.set_padding((0, 2));
        }
        let passed = self.rows().filter(|row| row.passed).count();
        let mut text = format!(
            "{}\n\n{passed} of {} entries passed\n",
            table.trim_fmt(),
            self.entries.len()
        );
        for (module, entries) in self.missing() {
            text += &format!(
                "{module} is missing for {}\n",
                printable(&entries.join(", "))
            );
        }
        if let Some(line) = &self.pip_install {
            text += "\nThese names come from the entries' imports and requirements, so read them before you run this:\n";
            text += &format!("  {}\n", printable(line));
        }
        text
    }

    /// What `check --bots --json` prints.
    pub fn json(&self) -> Value {
        let entry = |row: Row<'_>| {
            json!({
                "entry": row.bot.entry,
                "bot": row.bot.name,
                "passed": row.passed,
                "cause": row.cause,
                "matches": row.standing.matches,
                "finished": row.standing.finished,
                "mean_score": row.standing.mean_score.map(rounded),
                "notes": row.checked.notes,
                "missing_modules": row.checked.missing,
                "requirements": row.checked.requirements,
                "checks": checks_json(&row.checked.verdicts),
            })
        };
        json!({
            "passed": self.passed(),
            "entries": Vec::from_iter(self.rows().map(entry)),
            "missing_modules": Vec::from_iter(self.missing().into_keys()),
            "pip_install": self.pip_install,
        })
    }

    /// Writes `ENTRY.html` for each entry. No page tells of another entry.
    pub fn write_pages(&self, dir: &Path) -> Result<(), ReportError> {
        let (store, mut taken) = (self.report.store, HashSet::new());
        for row in self.rows() {
            let (bot, seed) = (row.checked.bot, store.plan().terms.seed);
            let records =
                (0..store.plan().mazes.len()).map(|maze| store.record(Key { seed, maze, bot }));
            let mut records: Vec<_> = records
                .filter_map(Result::transpose)
                .collect::<Result<_, _>>()?;
            // The launch check tells of that already.
            records.retain(|record| record.outcome != Outcome::LaunchFailed);
            for record in &mut records {
                record.bot.clone_from(&row.bot.entry);
            }
            let page = Page { row: &row, records }.to_string();
            pages::save(&dir.join(file_name(row.label, &mut taken)), &page)?;
        }
        Ok(())
    }
}

/// The gist of a check's failure, which quotes the end of the bot's stderr.
fn cause_in(failure: &str) -> String {
    let stderr = Vec::from_iter(
        failure
            .lines()
            .filter_map(|line| line.strip_prefix("    | ")),
    );
    mazeref_referee::cause(failure, &stderr.join("\n"))
}

/// Safe on any system, and unlike those `taken` even where case does not count.
fn file_name(entry: &str, taken: &mut HashSet<String>) -> String {
    let plain = |c: char| {
        if c.is_alphanumeric() || " -_.".contains(c) {
            c
        } else {
            '_'
        }
    };
    let stem: String = entry
        .trim_start_matches('.')
        .chars()
        .take(60)
        .map(plain)
        .collect();
    let mark = if mazeref_text::is_device_name(&stem) {
        "_"
    } else {
        ""
    };
    let stem = format!("{mark}{stem}");
    let mut names = [stem.clone()]
        .into_iter()
        .chain((2..).map(|n| format!("{stem}-{n}")));
    names
        .find(|name| taken.insert(name.to_lowercase()))
        .unwrap_or_default()
        + ".html"
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_failed_check_is_summed_up_by_its_exception() {
        let stderr = "Traceback (most recent call last):\n  File \"robot.py\", line 20, in next_move\nIndexError: pop";
        let what = "the bot exited with status 1 before it answered step 33";
        let failure = mazeref_record::with_stderr(what.into(), stderr);
        assert_eq!(super::cause_in(&failure), "IndexError: pop (robot.py:20)");
    }
}

//! What a script could rely on in one command's result, as lines of text.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{Folder, Ran};

pub(super) type Facts = BTreeSet<String>;

/// Runs `mazeref ARGS`. Words for people are no facts: they may change.
pub(super) fn of(folder: &Folder, args: &str) -> Facts {
    let before = files(folder.root(), "");
    let Ran { status, stdout, .. } = folder.mazeref(shlex::split(args).unwrap());
    let mut facts = Facts::from([format!("exits {}", status.unwrap())]);
    let has = |flag| args.split(' ').any(|word| word == flag);
    if stdout.is_empty() {
        facts.insert("prints nothing".into());
    } else if has("--help") {
        flags(&stdout, &mut facts);
    } else if has("--csv") {
        columns(&stdout, &mut facts);
    } else if has("--json") || args.starts_with("export") {
        for value in serde_json::Deserializer::from_str(&stdout).into_iter() {
            fields("", &value.unwrap(), &mut facts);
        }
    }
    let after = files(folder.root(), "");
    facts.extend(after.difference(&before).map(|it| format!("writes {it}")));
    facts
}

/// Less hidden files, the store's side files, and the pages that only `index.html` leads to.
fn files(dir: &Path, prefix: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for entry in fs::read_dir(dir).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let is_side_file = [".lock", "-wal", "-shm"]
            .iter()
            .any(|it| name.ends_with(it));
        if name.starts_with('.') || is_side_file || name == "replays" {
            continue;
        }
        if entry.path().is_dir() {
            names.extend(files(&entry.path(), &format!("{prefix}{name}/")));
        } else {
            names.insert(format!("{prefix}{name}"));
        }
    }
    names
}

/// Each flag, whether it takes a value, its default, and the values that it lists.
fn flags(help: &str, facts: &mut Facts) {
    let mut entries = Vec::<String>::new();
    for line in help.lines() {
        let words = line.trim_start();
        let indent = line.len() - words.len();
        match entries.last_mut() {
            Some(entry) if indent > 6 => entry.extend([" ", words]),
            _ => entries.push(words.into()),
        }
    }
    for entry in entries.iter().filter(|it| it.starts_with(['-', '<'])) {
        let (usage, about) = entry.split_once("  ").unwrap_or((entry, ""));
        let (name, value) = usage.split_once(" <").unwrap_or((usage, ""));
        let noted = |label| Some(about.split_once(label)?.1.split_once(']')?.0);
        let name = match name.starts_with('<') {
            true => "an argument",
            false => name,
        };
        for name in [name].into_iter().chain(noted("[alias: ")) {
            facts.insert(match value {
                "" => format!("takes {name}"),
                _ => format!("takes {name} with a value"),
            });
            if let Some(default) = noted("[default: ").filter(|it| !it.contains(' ')) {
                facts.insert(format!("{name} defaults to {default}"));
            }
            let values = noted("[possible values: ").into_iter();
            facts.extend(
                (values.flat_map(|it| it.split(", "))).map(|it| format!("{name} may be {it}")),
            );
        }
    }
}

/// Each column by its place, since a script may cut by that. More may follow the last.
fn columns(csv: &str, facts: &mut Facts) {
    let rows = Vec::from_iter(csv.lines().map(|row| Vec::from_iter(row.split(','))));
    for index in 0..rows[0].len() {
        let cells = Vec::from_iter(rows.iter().map(|row| row[index]));
        facts.insert(format!("column {:02}: {}", index + 1, cells.join("|")));
    }
}

/// Each field's path with its value, which shows its type too.
fn fields(path: &str, value: &Value, facts: &mut Facts) {
    let shown = match value {
        Value::Object(map) => {
            for (key, value) in map {
                fields(&format!("{path}.{key}"), value, facts);
            }
            "an object".into()
        }
        Value::Array(items) if items.iter().any(|it| it.is_object() || it.is_string()) => {
            for item in items {
                fields(&format!("{path}[]"), item, facts);
            }
            "a list".into()
        }
        Value::String(text) if text.contains(' ') => "a string".into(),
        // A format may take a new version, and stay readable to a script.
        Value::Number(_) if path == ".version" => "a number".into(),
        _ => value.to_string(),
    };
    facts.insert(format!("json{path} is {shown}"));
}

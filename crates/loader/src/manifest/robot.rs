//! The keys of `bot.toml` that describe a Udacity robot.

use std::path::{Component, Path, PathBuf};

use toml::{Table, Value};

use super::Mistake;
use crate::search::ROBOT_FILE;

pub(super) const KEYS: [&str; 4] = ["robot", "python", "args", "init"];

/// A robot for Udacity's tester, and how to start it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Robot {
    /// From the manifest's folder.
    pub(crate) file: PathBuf,
    /// A version, such as `2` or `3.8`.
    pub(crate) python: Option<String>,
    /// For `sys.argv[2:]`.
    pub(crate) args: Vec<String>,
    /// For `Robot`, after `maze_dim`.
    pub(crate) init: Vec<Value>,
}

impl Robot {
    pub(super) fn parse(table: &Table) -> Result<Self, Mistake> {
        let file = table.get("robot").map(|value| inner_path("robot", value));
        let list = |key: &str| match table.get(key) {
            None => Ok(Vec::new()),
            Some(Value::Array(list)) if !format!("{list:?}").contains("\\0") => Ok(list.clone()),
            Some(_) => Err((
                format!("has an `{key}` that is not a list"),
                format!(r#"write it like {key} = ["fast", 2]"#),
            )),
        };
        let word = |value: &Value| value.as_str().map_or_else(|| value.to_string(), Into::into);
        Ok(Self {
            file: file.transpose()?.unwrap_or(ROBOT_FILE.into()),
            python: table.get("python").map(version).transpose()?,
            args: list("args")?.iter().map(word).collect(),
            init: list("init")?,
        })
    }
}

/// A version only: the path of an interpreter is for the organiser to give.
fn version(value: &Value) -> Result<String, Mistake> {
    let text = match value {
        Value::String(text) => text.trim().to_lowercase(),
        // As a number, 3.10 is 3.1.
        Value::Float(number) => number.trunc().to_string(),
        other => other.to_string(),
    };
    let parts: Vec<_> = text
        .trim_start_matches("python")
        .trim()
        .split('.')
        .collect();
    match parts[..] {
        ["2", ..] | ["3"] if parts.iter().all(|part| part.parse::<u8>().is_ok()) => {
            Ok(parts[0].into())
        }
        ["3", minor, ..] if minor.parse::<u8>().is_ok() => Ok(format!("3.{minor}")),
        _ => Err((
            "has a `python` that is not a version".into(),
            r#"write python = 2, python = 3 or python = "3.8"; --python names an interpreter"#
                .into(),
        )),
    }
}

/// A path below the manifest's folder, written on any system.
pub(super) fn inner_path(key: &str, value: &Value) -> Result<PathBuf, Mistake> {
    let text = value.as_str().unwrap_or_default().replace('\\', "/");
    let parts = Path::new(&text).components();
    let path: PathBuf = parts.filter(|part| *part != Component::CurDir).collect();
    let is_below = path
        .components()
        .all(|it| matches!(it, Component::Normal(_)));
    if is_below && !path.as_os_str().is_empty() && !text.contains('\0') {
        return Ok(path);
    }
    let example = if key == "robot" {
        "src/robot.py"
    } else {
        "final"
    };
    Err((
        format!("has a `{key}` that is not a path inside its folder"),
        format!(r#"write it like {key} = "{example}""#),
    ))
}

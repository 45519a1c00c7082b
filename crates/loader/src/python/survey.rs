//! What one interpreter makes of a bot's files, without running any.

use std::env;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::memo::{Memo, stamp_of};
use super::{Probe, Python, Script, probe};
use crate::error::Stop;
use crate::fingerprint::Digest;
use crate::search::visible_in;

const SCRIPT: &str = include_str!("survey.py");

/// The answer of `survey.py`.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Survey {
    pub(super) failures: Vec<Failure>,
    pub(super) signs: Vec<Sign>,
    /// The modules that the bot imports whatever happens, and that cannot be found.
    pub(super) missing: Vec<String>,
    /// Whether `/` could give the bot one number under 2, and another under 3.
    pub(super) divides: bool,
    /// The folders that it looked in, from the script's.
    folders: Vec<PathBuf>,
    /// Where the interpreter looks for modules.
    path: Vec<PathBuf>,
}

/// A file that does not compile.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Failure {
    pub(super) file: String,
    pub(super) line: i64,
    pub(super) role: Role,
    /// The error is what Python 3 says of code for 2.
    pub(super) is_old: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Role {
    /// The bot's own file, or one that it imports.
    Needed,
    /// It imports the bot, as a tester does.
    Driver,
    Other,
}

/// Code that was written for one version, though it may compile under both.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Sign {
    pub(super) major: u8,
    /// It would fail under the other.
    pub(super) is_firm: bool,
    pub(super) text: String,
}

impl Survey {
    pub(super) async fn of(script: &Script<'_>, python: &Python) -> Result<Self, Stop> {
        let scope = if script.own == script.file {
            "alone"
        } else {
            "folder"
        };
        let scope = if script.is_apart() { "apart" } else { scope };
        let mut question = Digest::default();
        let settings = ["PYTHONPATH", "PYTHONHOME", "PYTHONUSERBASE"].map(env::var_os);
        let (command, name) = (&python.command, script.file.file_name());
        question.add(format!(
            "{command:?} {settings:?} {} {name:?} {scope} {SCRIPT}",
            script.key
        ));
        question.add_stamp(Path::new(&command.program));
        let memo = Memo::new(script.loader, question)?;
        let stamp = |survey: &Self| survey.stamp(script);
        if let Some(survey) = memo.get(stamp) {
            return Ok(survey);
        }

        let mut command = command.clone();
        command.readable.push(script.own.into());
        let args = ["-B", "-c", SCRIPT, scope]
            .map(Path::new)
            .into_iter()
            .chain([script.file]);
        let survey = match probe(script.loader, command, args, None).await? {
            Probe::Said(json) => serde_json::from_str(&json).ok(),
            _ => None,
        };
        survey.iter().for_each(|survey| memo.put(survey, stamp));
        // Running the bot will show its author what is wrong.
        Ok(survey.unwrap_or_default())
    }

    /// Goes by content, as the same files may be in another copy.
    fn stamp(&self, script: &Script<'_>) -> String {
        let mut digest = stamp_of(&self.path);
        digest.add_contents(script.file, 4 << 20);
        for folder in &self.folders {
            for path in visible_in(&script.dir().join(folder)) {
                let is_python = path.extension().is_some_and(|ending| ending == "py");
                if is_python || path.is_dir() {
                    digest.add(path.file_name().unwrap_or_default().as_encoded_bytes());
                }
                if is_python && path.is_file() {
                    digest.add_contents(&path, 4 << 20);
                }
            }
        }
        digest.finish()
    }

    /// The file that keeps the bot from starting.
    pub(super) fn fatal(&self) -> Option<&Failure> {
        self.failures.iter().find(|it| it.role == Role::Needed)
    }
}

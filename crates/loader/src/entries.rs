//! A folder of entries, one bot each.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Source;
use crate::listing::{is_binary, is_clutter, read_start};
use crate::source::{Language, bot_file_in, language};

/// What a folder of entries holds, sorted by name.
#[derive(Debug, Default)]
pub(crate) struct Entries {
    /// Each folder, script and program.
    pub(crate) bots: Vec<Source>,
    /// Everything else, such as `README.md`.
    pub(crate) strays: Vec<PathBuf>,
}

/// Sorts the contents of `dir` into bots and strays. A folder that has no bot, but is or holds
/// one of the organiser's `secrets`, is a stray: it is there for the mazes or the results.
pub(crate) fn list_entries(dir: &Path, secrets: &[PathBuf]) -> io::Result<Entries> {
    let secrets: Vec<_> = secrets.iter().flat_map(fs::canonicalize).collect();
    let is_organisers = |path: &Path| {
        let holds_secret = |real: PathBuf| secrets.iter().any(|secret| secret.starts_with(&real));
        bot_file_in(path).is_none() && fs::canonicalize(path).is_ok_and(holds_secret)
    };
    let paths = fs::read_dir(dir)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let mut entries = Entries::default();
    for path in paths {
        if is_entry(&path) && !is_organisers(&path) {
            entries.bots.push(Source::among_rivals(path));
        } else {
            entries.strays.push(path);
        }
    }
    Ok(entries)
}

fn is_entry(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    // A bot's folder may be a virtualenv too.
    let is_clutter = is_clutter(path) && bot_file_in(path).is_none();
    if name.as_encoded_bytes().starts_with(b".") || is_clutter {
        return false;
    }
    // Some drives and archives mark every file as executable, and some mark none.
    let is_program = || {
        let is_script = read_start(path, 2).is_ok_and(|start| start == b"#!");
        is_script || (is_binary(path) && path.extension().is_none_or(|ending| ending == "exe"))
    };
    match language(path) {
        Some(Language::Executable) | None => path.is_dir() || is_program(),
        Some(_) => true,
    }
}

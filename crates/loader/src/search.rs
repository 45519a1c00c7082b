//! Finds the bot within an entry's folder.

use std::fs;
use std::path::{Path, PathBuf};

use mazeref_text::printable;

use crate::copy::MAX_FILES;
use crate::error::Flaw;
use crate::language::{Language, is_runnable, source_text};
use crate::listing::{Item, Listing, is_clutter};
use crate::{archive, manifest};

pub(crate) const ROBOT_FILE: &str = "robot.py";
const MAX_FILES_NAMED: usize = 10;

/// The file that makes `dir` itself a bot.
pub(crate) fn bot_file_in(dir: &Path) -> Option<PathBuf> {
    let files = [manifest::FILE_NAME, ROBOT_FILE].map(|name| dir.join(name));
    files.into_iter().find(|file| file.is_file())
}

/// What a folder holds, less clutter and hidden files, by name.
pub(crate) fn visible_in(dir: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(dir).into_iter().flatten().flatten();
    let mut paths: Vec<_> = paths.map(|entry| entry.path()).collect();
    paths.retain(|path| is_visible(path));
    paths.sort();
    paths
}

pub(crate) fn is_visible(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    // A bot's folder may be a virtualenv too.
    !name.as_encoded_bytes().starts_with(b".") && (!is_clutter(path) || bot_file_in(path).is_some())
}

/// Goes down through folders that hold nothing but one more, as archives do.
pub(crate) fn below_top_folders(dir: &Path) -> PathBuf {
    let mut dir = dir.to_owned();
    while let [only] = &visible_in(&dir)[..]
        && only.is_dir()
        && !only.is_symlink()
    {
        dir = only.clone();
    }
    dir
}

/// The `bot.toml`, robot or lone script in the real path `root`, if there is one.
pub(crate) fn find(root: &Path) -> Result<Option<PathBuf>, Flaw> {
    if let Some(file) = bot_file_in(root) {
        return Ok(Some(file));
    }
    let listing = searched(root);
    let files: Vec<_> = listing.files().collect();
    for test in [is_bot, has_class] {
        match &best(&files, test)[..] {
            [] => {}
            [only] => return Ok(Some(only.path.clone())),
            tied => return Err(tie(root, tied)),
        }
    }
    let mut scripts = files.iter().filter(|file| is_runnable(&file.path));
    let lone = scripts.next().filter(|_| scripts.next().is_none());
    Ok(lone.map(|file| file.path.clone()))
}

/// A line on what was sent in place of a bot, as a teacher sees no more than the message.
pub(crate) fn note_on_contents(root: &Path) -> String {
    let listing = searched(root);
    let (scripts, others): (Vec<_>, Vec<_>) =
        listing.files().partition(|file| is_runnable(&file.path));
    let (what, files) = match scripts.len() {
        0 if others.is_empty() => return String::new(),
        0 => ("no script or program, only", others),
        _ => ("more than one script or program:", scripts),
    };
    let names = printable(&first_names(&files).join(", "));
    format!("\n  note: it holds {what} {names}")
}

/// The archives in the shallowest folder that has any.
pub(crate) fn archives_in(root: &Path) -> Vec<PathBuf> {
    let listing = searched(root);
    let paths = listing.files().map(|file| file.path.clone());
    let mut archives: Vec<_> = paths
        .filter(|path| archive::is_archive(path) && !path.is_symlink())
        .collect();
    let first = archives.first().cloned().unwrap_or_default();
    archives.retain(|path| path.parent() == first.parent());
    archives
}

/// What under `root` a bot is looked for in.
pub(crate) fn searched(root: &Path) -> Listing {
    Listing::up_to(MAX_FILES, root, |item| {
        is_visible(&item.path) && !item.path.ends_with("node_modules")
    })
}

pub(crate) fn is_bot(file: &Path) -> bool {
    file.ends_with(manifest::FILE_NAME) || Language::of(file) == Some(Language::Robot)
}

/// Whether it is a robot whose `next_move` is inherited.
pub(crate) fn has_class(file: &Path) -> bool {
    let is_python = file.extension().is_some_and(|ending| ending == "py");
    is_python && mazeref_udacity::has_robot_class(&source_text(file))
}

/// The shallowest files that pass the test, and of those the ones with the most usual name.
fn best<'a>(files: &[&'a Item], test: fn(&Path) -> bool) -> Vec<&'a Item> {
    let depth = |file: &Item| file.name.matches('/').count();
    let mut levels = files.chunk_by(|a, b| depth(a) == depth(b));
    let passing = |level: &[&'a Item]| {
        let passed: Vec<_> = level
            .iter()
            .copied()
            .filter(|file| test(&file.path))
            .collect();
        (!passed.is_empty()).then_some(passed)
    };
    let mut found = levels.find_map(passing).unwrap_or_default();
    let oddness = |file: &Item| match file.name.rsplit('/').next().unwrap_or_default() {
        manifest::FILE_NAME => 0,
        ROBOT_FILE => 1,
        name if name.eq_ignore_ascii_case(ROBOT_FILE) => 2,
        _ => 3,
    };
    let least = found.iter().map(|file| oddness(file)).min();
    found.retain(|file| Some(oddness(file)) == least);
    found
}

fn first_names<'a>(files: &[&'a Item]) -> Vec<&'a str> {
    let names = files.iter().take(MAX_FILES_NAMED).map(|file| &*file.name);
    let more = (files.len() > MAX_FILES_NAMED).then_some("…");
    names.chain(more).collect()
}

fn tie(root: &Path, tied: &[&Item]) -> Flaw {
    let candidates = first_names(tied);
    let is_packed = |name: &&str| {
        name.split('/')
            .next()
            .is_some_and(|top| archive::stem(top.as_ref()).is_some())
    };
    if candidates.iter().any(is_packed) {
        return Flaw::Archives(root.into(), candidates.join(", "));
    }
    let (key, value) = match candidates[0].strip_suffix("/bot.toml") {
        Some(folder) => ("folder", folder),
        None => ("robot", candidates[0]),
    };
    Flaw::Tie {
        root: root.into(),
        candidates: candidates.join(", "),
        line: format!("{key} = {}", toml::Value::from(value)),
    }
}

//! Keeps a slip of the arguments from costing a file.

use std::fs::{self, File};
use std::path::{self, Path};

use anyhow::{Context, ensure};
use mazeref_record::{ReadError, Record};

/// Checks `--record FILE`, before a match is played for nothing.
pub(crate) fn check_for_record(path: &Path) -> anyhow::Result<()> {
    if is_record(path) {
        Ok(())
    } else {
        check(path, "jsonl")
    }
}

/// Whether two flags name one file, which need not exist yet.
pub(crate) fn is_same(a: Option<&Path>, b: Option<&Path>) -> bool {
    let whole = |path| {
        fs::canonicalize(path)
            .or_else(|_| path::absolute(path))
            .ok()
    };
    a.and_then(whole)
        .is_some_and(|a| Some(a) == b.and_then(whole))
}

/// Whether the path's extension is this one, in any case.
pub(crate) fn is_named(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case(extension))
}

/// Checks that the path is free, or has the `extension` of what is to replace it.
pub(crate) fn check(path: &Path, extension: &str) -> anyhow::Result<()> {
    let cannot = || format!("cannot write {}", path.display());
    if let Some(folder) = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
    {
        fs::metadata(folder).with_context(cannot)?;
    }
    ensure!(!path.is_dir(), "{}: it is a folder", cannot());
    ensure!(
        !is_record(path),
        "{}: it is a record\n  help: choose another name, or delete that first",
        cannot()
    );
    let has_contents = fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0);
    // Such as /dev/stdout, which may lead to a log.
    let is_device = path.starts_with("/dev");
    ensure!(
        !has_contents || is_named(path, extension) || is_device,
        "{}: it holds something else\n  help: choose another name, such as match.{extension}",
        cannot()
    );
    Ok(())
}

/// Even a damaged one.
fn is_record(path: &Path) -> bool {
    let reads = |file| {
        !matches!(
            Record::read(file),
            Err(ReadError::NotARecord | ReadError::Io(_))
        )
    };
    path.is_file() && File::open(path).is_ok_and(reads)
}

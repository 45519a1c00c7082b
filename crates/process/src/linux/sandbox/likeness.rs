//! A writable likeness of a child's folder. The child makes it once it is confined, so it can copy nothing that it
//! could not read.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, symlink};
use std::path::{Path, PathBuf};

use crate::home::HOME;

/// Past these, the rest is linked to. Each entry and each byte counts against the scratch folder's quota.
const MOST_ENTRIES: usize = 1000;
const MOST_BYTES: u64 = 32 << 20;
/// A larger file is not worth its time in every match, unless it looks made to be added to.
const SMALL: u64 = 256 << 10;
const WRITTEN: [&str; 6] = ["log", "txt", "csv", "json", "jsonl", "out"];

/// Gives the likeness of `dir`, unless that cannot be listed or has too many files.
pub(super) fn make(dir: &Path, scratch: &Path) -> Option<PathBuf> {
    let home = scratch.join(HOME);
    let (mut entries, mut bytes) = (MOST_ENTRIES, MOST_BYTES);
    let mut folders = VecDeque::from([(dir.to_owned(), home.clone())]);
    while let Some((from, to)) = folders.pop_front() {
        let Some(names) = list(&from, entries) else {
            if to == home {
                return None;
            }
            symlink(from, to).ok()?;
            continue;
        };
        entries -= names.len();
        fs::create_dir(&to).ok()?;
        for name in names {
            let (from, to) = (from.join(&name), to.join(&name));
            let about = from.symlink_metadata().ok()?;
            let is_written = || {
                WRITTEN
                    .iter()
                    .any(|it| name.extension() == Some(it.as_ref()))
            };
            if about.is_dir() {
                folders.push_back((from, to));
            } else if about.is_file()
                && about.len() <= bytes
                && (about.len() < SMALL || is_written())
                && copy(&from, &to, about.mode()).is_ok()
            {
                bytes -= about.len();
            } else {
                symlink(from, to).ok()?;
            }
        }
    }
    Some(home)
}

fn list(dir: &Path, most: usize) -> Option<Vec<PathBuf>> {
    let entries = fs::read_dir(dir).ok()?.flatten().take(most + 1);
    let mut names: Vec<PathBuf> = entries.map(|entry| entry.file_name().into()).collect();
    names.sort();
    (names.len() <= most).then_some(names)
}

/// Unlike `fs::copy`, this does not carry over that the original is read-only.
fn copy(from: &Path, to: &Path, mode: u32) -> io::Result<()> {
    let contents = fs::read(from)?;
    let mut options = File::options();
    options
        .write(true)
        .create_new(true)
        .mode(mode & 0o100 | 0o600);
    options.open(to)?.write_all(&contents)
}

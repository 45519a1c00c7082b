//! The files in a folder of snapshots.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::text::Header;
use crate::{ParseError, Snapshot};

const EXTENSION: &str = "snap";
/// More than a million steps take.
const MAX_BYTES: u64 = 256 << 20;
/// More than any header takes.
const HEADER_BYTES: u64 = 16 << 10;

/// Why a snapshot's file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum FolderError {
    /// The system's own error.
    #[error("cannot use {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// The text is wrong.
    #[error("{} {}", .0.display(), .1)]
    Text(PathBuf, ParseError),
}

/// What some system forbids in a name is written as `%` and hex digits.
pub(crate) fn file_name(maze: &str) -> String {
    let escape = |c: char| match c.is_control() || r#"/\:*?"<>|%"#.contains(c) {
        true => format!("%{:02X}", u32::from(c)),
        false => c.to_string(),
    };
    let mut name: String = maze.chars().map(escape).collect();
    if mazeref_text::is_device_name(&name) {
        name = format!("%{:02X}{}", name.as_bytes()[0], &name[1..]);
    }
    format!("{name}.{EXTENSION}")
}

/// The snapshot at this path, if there is a file.
pub(crate) fn read(path: &Path) -> Result<Option<Snapshot>, FolderError> {
    match read_text(path, MAX_BYTES) {
        Ok(text) => (text.parse().map(Some)).map_err(|error| FolderError::Text(path.into(), error)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(FolderError::Io(path.into(), error)),
    }
}

/// Stores a snapshot in one step, so that an interruption leaves the old one whole.
pub(crate) fn write(path: &Path, snapshot: &Snapshot) -> Result<(), FolderError> {
    let draft = path.with_extension("new");
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(&draft, snapshot.to_string()))
        .and_then(|()| fs::rename(&draft, path))
        .map_err(|error| FolderError::Io(path.into(), error))
}

/// Every snapshot in the folder whose header can be read, in order. Other tools' files are not.
pub(crate) fn list(folder: &Path) -> Vec<(PathBuf, Header)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = (entries.map(|entry| entry.path()))
        .filter(|path| path.extension().is_some_and(|end| end == EXTENSION) && path.is_file())
        .collect();
    paths.sort();
    let with_header = |path: PathBuf| {
        let header = read_text(&path, HEADER_BYTES).ok()?.parse().ok()?;
        Some((path, header))
    };
    paths.into_iter().filter_map(with_header).collect()
}

fn read_text(path: &Path, most: u64) -> io::Result<String> {
    // Opening a named pipe would block.
    let about = path.metadata()?;
    if !about.is_file() {
        return Err(io::Error::other("it is not a file"));
    } else if about.len() > MAX_BYTES {
        return Err(io::Error::other("a snapshot is at most 256 MiB"));
    }
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    let decoded = DecodeReaderBytesBuilder::new().strip_bom(true).build(file);
    decoded.take(most).read_to_end(&mut bytes)?;
    Ok(String::from_utf8(bytes).unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into()))
}

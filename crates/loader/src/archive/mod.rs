//! Unpacks a stranger's archive, within limits and without leaving the folder that it is given.

mod names;
mod read;
mod write;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use bytesize::ByteSize;

use crate::content::Packing;
use crate::copy::{MAX_BYTES, MAX_FILES};
use crate::error::{Flaw, Stop};
pub(crate) use names::safe_start;
use write::Writer;

const ENDINGS: [&str; 4] = [".tar.gz", ".tgz", ".tar", ".zip"];
/// People send these too. They are entries, so that their authors hear why they lost.
const OTHER_ENDINGS: [&str; 6] = [".tar.bz2", ".tar.xz", ".tar.zst", ".tbz2", ".7z", ".rar"];

/// The archives that may lie one within another in an entry.
pub(crate) const MAX_NESTING: usize = 3;

/// What archives may still take. One entry's share it, however they are nested.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    packed: u64,
    bytes: u64,
    files: u64,
    spent_bytes: u64,
    spent_files: u64,
}

impl Budget {
    pub(crate) const ENTRY: Self = Self::new(256 << 20, MAX_BYTES, MAX_FILES as u64);
    pub(crate) const CLASS: Self = Self::new(2 << 30, 4 << 30, 250_000);

    const fn new(packed: u64, bytes: u64, files: u64) -> Self {
        Self {
            packed,
            bytes,
            files,
            spent_bytes: 0,
            spent_files: 0,
        }
    }

    fn spend(&mut self, files: u64, bytes: u64) -> Result<(), Damage> {
        self.spent_files += files;
        self.spent_bytes = self.spent_bytes.saturating_add(bytes);
        if self.spent_files > self.files {
            Err(Damage::TooMany(self.files))
        } else if self.spent_bytes > self.bytes {
            Err(Damage::Swells(ByteSize(self.bytes)))
        } else {
            Ok(())
        }
    }
}

/// What is wrong with an archive, in words that follow its name.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Damage {
    #[error("is larger than {0}\n  help: leave out data, videos and installed packages")]
    TooLarge(ByteSize),
    #[error("unpacks to more than {0}\n  help: leave out data, videos and installed packages")]
    Swells(ByteSize),
    #[error("holds more than {0} files\n  help: leave out data and installed packages")]
    TooMany(u64),
    #[error(
        "has archives nested more than {MAX_NESTING} deep\n  help: put the bot's files in one archive"
    )]
    TooNested,
    #[error("is empty\n  help: pack it and send it again")]
    Empty,
    #[error(
        "is not a zip, tar or tar.gz archive\n  help: pack the bot's folder again as one of those"
    )]
    Foreign,
    #[error("is damaged or cut short: {0}\n  help: pack it and send it again")]
    Corrupt(String),
    #[error("is locked with a password\n  help: pack it again without one")]
    Locked,
    #[error("is compressed in a way that mazeref cannot read\n  help: pack it again with Deflate")]
    Method,
    #[error(
        "has a path that leads out of it: {0:.200}\n  help: pack the bot's folder from the folder above it"
    )]
    Escapes(String),
    #[error("has a path that {1}: {0:.200}\n  help: rename that file, or leave it out")]
    BadPath(String, &'static str),
}

impl Damage {
    fn corrupt(error: impl ToString) -> Self {
        Self::Corrupt(mazeref_text::clip(&error.to_string(), 200))
    }
}

/// What was left out of an archive that could otherwise be read.
#[derive(Debug, Default)]
pub(crate) struct LeftOut {
    /// Files that could not be unpacked, by their names in the archive.
    pub(crate) damaged: Vec<(String, Damage)>,
    /// Links that lead out of the archive.
    pub(crate) links: Vec<String>,
}

/// Why unpacking stopped.
enum Failure {
    Archive(Damage),
    Disk(io::Error),
}

impl From<Damage> for Failure {
    fn from(damage: Damage) -> Self {
        Self::Archive(damage)
    }
}

/// The file's name less an archive's extension, if it has one.
pub(crate) fn stem(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy();
    let strip = |ending: &&str| {
        let (stem, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
        (end.eq_ignore_ascii_case(ending) && !stem.is_empty()).then(|| stem.to_owned())
    };
    ENDINGS.iter().chain(&OTHER_ENDINGS).find_map(strip)
}

pub(crate) fn is_archive(path: &Path) -> bool {
    stem(path).is_some() && path.is_file()
}

/// Unpacks all that can be unpacked into the empty folder `to`.
pub(crate) fn unpack(archive: &Path, to: &Path, budget: &mut Budget) -> Result<LeftOut, Stop> {
    let file = File::open(archive).map_err(Flaw::unreadable(archive))?;
    let mut writer = Writer::new(to, *budget);
    match read_any(file, &mut writer).and_then(|()| writer.finish(budget)) {
        Ok(left_out) => Ok(left_out),
        Err(Failure::Archive(damage)) => Err(Flaw::Archive(archive.into(), damage).into()),
        Err(Failure::Disk(error)) => Err(Stop::files(to)(error)),
    }
}

fn read_any(mut file: File, writer: &mut Writer<'_>) -> Result<(), Failure> {
    let size = file.metadata().map_err(Damage::corrupt)?.len();
    if size > writer.budget.packed {
        return Err(Damage::TooLarge(ByteSize(writer.budget.packed)).into());
    }
    let mut start = Vec::new();
    let read = (&file).take(512).read_to_end(&mut start);
    read.and_then(|_| file.rewind()).map_err(Damage::corrupt)?;
    let file = io::BufReader::new(file);
    match Packing::of(&start) {
        Some(Packing::Tar) => read::tar(file, writer),
        Some(Packing::Zip) => read::zip(file, writer),
        Some(Packing::TarGz) => read::tar(flate2::bufread::MultiGzDecoder::new(file), writer),
        None if start.is_empty() => Err(Damage::Empty.into()),
        None => Err(Damage::Foreign.into()),
    }
}

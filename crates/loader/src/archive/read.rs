//! Reads the members of a zip or a tar.

use std::cell::Cell;
use std::io::{self, Read, Seek};

use bytesize::ByteSize;
use zip::CompressionMethod::{Deflate64, Deflated, Stored};
use zip::ZipArchive;

use super::names::{guess_encoding, is_dos_latin};
use super::write::{Member, Writer};
use super::{Damage, Failure};
use crate::copy::{MAX_BYTES, MAX_PATH_BYTES};

/// What a tar may spend on the headers of one member. The crate holds them in memory.
const MAX_HEADER_BYTES: u64 = 1 << 20;
/// What it may spend on them before they count as contents.
const FREE_HEADER_BYTES: u64 = 4 << 10;

pub(super) fn zip(file: impl Read + Seek, writer: &mut Writer<'_>) -> Result<(), Failure> {
    let mut zip = ZipArchive::new(file).map_err(Damage::corrupt)?;
    // Its index tells of a bomb before a byte is unpacked.
    let mut trial = writer.budget;
    for index in 0..zip.len() {
        let size = zip.by_index_data(index).map_err(Damage::corrupt)?.size();
        trial.spend(1, if size > MAX_BYTES { 0 } else { size })?;
    }
    let encoding = guess_encoding(zip.file_names_raw());
    let is_legacy = |name: &&[u8]| str::from_utf8(name).is_err();
    let is_dos = zip.file_names_raw().filter(is_legacy).all(is_dos_latin);
    for index in 0..zip.len() {
        let data = zip.by_index_data(index).map_err(Damage::corrupt)?;
        let name = match str::from_utf8(data.name_raw()) {
            Ok(name) => name.to_owned(),
            Err(_) if is_dos && let Ok(name) = data.name() => name.into_owned(),
            Err(_) => (encoding.decode_without_bom_handling(data.name_raw()).0).into_owned(),
        };
        if data.encrypted() {
            writer.refuse(name, Damage::Locked);
            continue;
        }
        if !matches!(data.compression(), Stored | Deflated | Deflate64) {
            writer.refuse(name, Damage::Method);
            continue;
        }
        match zip.by_index(index) {
            Ok(_) if name.ends_with(['/', '\\']) => writer.add(name, Member::Folder)?,
            Ok(link) if link.is_symlink() => {
                let mut target = Vec::new();
                let read = link.take(MAX_PATH_BYTES as u64).read_to_end(&mut target);
                read.map_err(Damage::corrupt)?;
                writer.add(name, Member::Link(String::from_utf8_lossy(&target).into()))?;
            }
            Ok(mut file) => {
                let member = Member::File {
                    size: file.size(),
                    runs: file.unix_mode().is_some_and(|mode| mode & 0o111 != 0),
                    contents: &mut file,
                };
                writer.add(name, member)?;
            }
            Err(error) => writer.refuse(name, Damage::corrupt(error)),
        }
    }
    Ok(())
}

pub(super) fn tar(stream: impl Read, writer: &mut Writer<'_>) -> Result<(), Failure> {
    let allowed = Cell::new(MAX_HEADER_BYTES);
    let mut tar = tar::Archive::new(Rationed(stream, &allowed));
    for entry in tar.entries().map_err(Damage::corrupt)? {
        let mut entry = entry.map_err(Damage::corrupt)?;
        let (name, size) = (decode(&entry.path_bytes()), entry.size());
        let header = MAX_HEADER_BYTES - allowed.get();
        writer
            .budget
            .spend(0, header.saturating_sub(FREE_HEADER_BYTES))?;
        // Even a member that is left out must be read through.
        if size > writer.budget.bytes {
            return Err(Damage::Swells(ByteSize(writer.budget.bytes)).into());
        }
        allowed.set(size + MAX_HEADER_BYTES);
        let target = entry.link_name_bytes().map(|target| decode(&target));
        let kind = entry.header().entry_type();
        let member = match target {
            _ if kind.is_dir() || (kind.is_file() && name.ends_with('/')) => Member::Folder,
            Some(target) if kind.is_symlink() => Member::Link(target),
            Some(target) if kind.is_hard_link() => Member::Twin(target),
            _ if kind.is_file() || kind.is_contiguous() || kind.is_gnu_sparse() => Member::File {
                size,
                runs: entry.header().mode().is_ok_and(|mode| mode & 0o111 != 0),
                contents: &mut entry,
            },
            _ => Member::Other,
        };
        writer.add(name, member)?;
        let mut rest = entry.take(writer.budget.bytes - writer.budget.spent_bytes + 1);
        let skipped = io::copy(&mut rest, &mut io::sink()).map_err(Damage::corrupt)?;
        writer.budget.spend(0, skipped)?;
        allowed.set(MAX_HEADER_BYTES);
    }
    // Gzip's checksum comes last.
    let mut padding = tar.into_inner().take(MAX_HEADER_BYTES / 2);
    io::copy(&mut padding, &mut io::sink()).map_err(Damage::corrupt)?;
    Ok(())
}

/// Keeps only enough of a name to show that it is too long.
fn decode(name: &[u8]) -> String {
    let name = &name[..name.len().min(MAX_PATH_BYTES + 1)];
    let guess = || guess_encoding([name].into_iter()).decode_without_bom_handling(name);
    str::from_utf8(name).map_or_else(|_| guess().0.into_owned(), str::to_owned)
}

/// Fails once it has given as many bytes as the cell allows.
struct Rationed<'a, R>(R, &'a Cell<u64>);

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        let left = self.1.get().checked_sub(count as u64);
        (self.1).set(left.ok_or_else(|| io::Error::other("a header is too long"))?);
        Ok(count)
    }
}

//! Makes archives, with names that honest tools would refuse.

use std::io::{Cursor, Write};

use flate2::{Compression, write::GzEncoder};
use tar::{EntryType, Header};
use zip::write::SimpleFileOptions;

type Files<'a> = &'a [(&'a str, &'a dyn AsRef<[u8]>)];

/// No file has its run bit.
pub(crate) fn zip(files: Files<'_>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) fn header(name: &str, size: u64, link: Option<(EntryType, &str)>) -> Header {
    let mut header = Header::new_gnu();
    header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
    header.set_size(size);
    header.set_mode(0o644);
    if let Some((kind, target)) = link {
        header.set_entry_type(kind);
        header.set_link_name_literal(target).unwrap();
    }
    header.set_cksum();
    header
}

/// A name such as `a -> b` is a symbolic link, and `a => b` a hard one.
pub(crate) fn tar(files: Files<'_>) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, contents) in files {
        let contents = contents.as_ref();
        let header = match (name.split_once(" -> "), name.split_once(" => ")) {
            (Some((name, to)), _) => header(name, 0, Some((EntryType::Symlink, to))),
            (_, Some((name, to))) => header(name, 0, Some((EntryType::Link, to))),
            _ => header(name, contents.len() as u64, None),
        };
        tar.append(&header, contents).unwrap();
    }
    tar.into_inner().unwrap()
}

pub(crate) fn tar_gz(files: Files<'_>) -> Vec<u8> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(&tar(files)).unwrap();
    gzip.finish().unwrap()
}

/// Overwrites the bytes at `offset` from each place where `mark` is.
pub(crate) fn patched(mut archive: Vec<u8>, mark: &[u8], offset: usize, new: &[u8]) -> Vec<u8> {
    for at in 0..archive.len() {
        if archive[at..].starts_with(mark) {
            archive[at + offset..][..new.len()].copy_from_slice(new);
        }
    }
    archive
}

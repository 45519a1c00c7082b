//! Packs a bot, or any files, to be sent.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Source;
use crate::copy::{Kind, MAX_BYTES, select};
use crate::error::{Flaw, Stop, Trouble};
use crate::manifest::{self, Manifest};

/// Writes a zip.
pub struct Packer<W: Write + Seek>(ZipWriter<W>);

impl<W: Write + Seek> Packer<W> {
    /// An empty one.
    pub fn new(to: W) -> Self {
        Self(ZipWriter::new(to))
    }

    /// Adds a file, whose path has `/` between its parts.
    pub fn add(&mut self, path: &str, contents: impl Read) -> io::Result<()> {
        self.add_with_mode(path, contents, 0o644)
    }

    fn add_with_mode(&mut self, path: &str, mut contents: impl Read, mode: u32) -> io::Result<()> {
        self.0
            .start_file(path, SimpleFileOptions::default().unix_permissions(mode))?;
        io::copy(&mut contents, &mut self.0).map(drop)
    }

    /// Ends the zip.
    pub fn finish(self) -> io::Result<W> {
        Ok(self.0.finish()?)
    }
}

impl Source {
    /// The bot as one file, and a name for that. A folder becomes a zip of what a confined bot
    /// would be given. Each link that leads out of it is left out, with a note.
    pub fn pack(&self, notes: &mut Vec<String>) -> Result<(String, Vec<u8>), Trouble> {
        let path = self.location();
        let packed = match path.is_dir() {
            true => zip(&path, notes).map(|zip| (self.entry() + ".zip", zip)),
            false => mazeref_text::read_whole(&path, MAX_BYTES)
                .map_err(Flaw::unreadable(&path))
                .map(|bytes| {
                    (
                        path.file_name().unwrap_or_default().display().to_string(),
                        bytes,
                    )
                }),
        };
        packed.map_err(|flaw| Stop::from(flaw).into_trouble())
    }
}

fn zip(dir: &Path, notes: &mut Vec<String>) -> Result<Vec<u8>, Flaw> {
    let root = mazeref_process::real_path(dir).map_err(Flaw::unreadable(dir))?;
    let manifest = Some(root.join(manifest::FILE_NAME)).filter(|file| file.is_file());
    let manifest = manifest.map(|file| Manifest::read(&file)).transpose()?;
    let (mut zip, plain) = (
        Packer::new(Cursor::new(Vec::new())),
        SimpleFileOptions::default(),
    );
    for node in select(&root, manifest.as_ref(), &[])?.nodes {
        let path = root.join(&node.path);
        let added = match node.kind {
            Kind::Folder => zip.0.add_directory(node.name, plain).map_err(Into::into),
            Kind::Link {
                target,
                stays: true,
            } => zip
                .0
                .add_symlink(node.name, target.display().to_string(), plain)
                .map_err(Into::into),
            Kind::Link { .. } => {
                notes.push(format!(
                    "leaving out {}, a link that leads out of the bot's folder",
                    node.name
                ));
                Ok(())
            }
            Kind::File(_) => File::open(&path).and_then(|file| {
                let runs = mazeref_process::has_run_bit(&file.metadata()?);
                zip.add_with_mode(&node.name, file, if runs { 0o755 } else { 0o644 })
            }),
        };
        added.map_err(Flaw::unreadable(&path))?;
    }
    Ok(zip.finish().map_err(Flaw::unreadable(dir))?.into_inner())
}

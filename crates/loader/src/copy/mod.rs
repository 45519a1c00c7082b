//! Makes the private copy of an entry that a confined bot plays from.
//!
//! The author may own the original and be changing it, and we may be root. So every file is opened
//! beneath one handle on the folder, and no link is followed.

mod secrets;
mod selection;
mod tree;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use sha2::{Digest as _, Sha256};

use crate::content::is_program;
use crate::error::{Flaw, Stop};
use crate::fingerprint::Digest;
pub(crate) use secrets::Secret;
pub use secrets::Secrets;
pub(crate) use selection::select;
use tree::Node;
pub(crate) use tree::{Kind, Tree};

pub(crate) const MAX_BYTES: u64 = 512 << 20;
pub(crate) const MAX_FILES: usize = 50_000;
/// Leaves room in the longest path for the folder that it is copied into.
pub(crate) const MAX_PATH_BYTES: usize = 1024;
/// No maze is larger.
const EXAMINED_BYTES: u64 = 4 << 20;

/// What a copy turned out to hold.
#[derive(Debug, Default)]
pub(crate) struct Copied {
    /// Of its files and links, and the mazes that were kept back, so that it does not depend on
    /// which mazes are played.
    pub(crate) digest: String,
    /// The files that were kept back, by their names in the tree.
    pub(crate) hidden: Vec<(String, Secret)>,
}

/// Copies the tree into the folder `to`, less the files for which `secret` names a reason. It is
/// given a file's name, size and start.
pub(crate) fn copy(
    tree: &Tree,
    to: &Path,
    secret: impl Fn(&str, u64, &[u8]) -> Option<Secret>,
) -> Result<Copied, Stop> {
    let (mut digest, mut hidden) = (Digest::default(), Vec::new());
    fs::create_dir_all(to).map_err(Stop::files(to))?;
    for node in &tree.nodes {
        let target = to.join(&node.path);
        match &node.kind {
            Kind::Folder => fs::create_dir(target).map_err(Stop::files(to))?,
            Kind::Link {
                target: text,
                stays,
            } => {
                match mazeref_process::make_link(text, &target) {
                    // That must not stop everyone. The bot will say what it misses.
                    Err(error) if error.kind() == io::ErrorKind::Unsupported => {}
                    made => made.map_err(Stop::files(to))?,
                }
                // Where a link out leads differs from machine to machine.
                let text = if *stays { text } else { Path::new("") };
                digest.add(format!("{} -> {}", node.name, text.display()));
            }
            // What we cannot read, the bot could not have read either.
            &Kind::File(size) if let Ok(file) = tree.open(node) => {
                let mut file = file.take(size);
                let mut start = Vec::new();
                let read = file.by_ref().take(EXAMINED_BYTES).read_to_end(&mut start);
                read.map_err(Flaw::unreadable(&tree.root.join(&node.path)))?;
                let reason = secret(&node.name, size, &start);
                hidden.extend(reason.map(|reason| (node.name.clone(), reason)));
                let contents = match reason {
                    Some(Secret::Results) => continue,
                    Some(Secret::Maze) => Sha256::new_with_prefix(&start),
                    None => copy_file(&start, file, &target).map_err(Stop::files(to))?,
                };
                digest.add(&node.name);
                digest.add(contents.finalize());
            }
            Kind::File(_) => {}
        }
    }
    let digest = digest.finish();
    Ok(Copied { digest, hidden })
}

fn copy_file(start: &[u8], mut rest: io::Take<File>, target: &Path) -> io::Result<Sha256> {
    let (mut copy, mut digest) = (File::create_new(target)?, Sha256::new_with_prefix(start));
    copy.write_all(start)?;
    let mut buffer = vec![0; rest.limit().min(64 << 10) as usize];
    while let count @ 1.. = rest.read(&mut buffer)? {
        digest.update(&buffer[..count]);
        copy.write_all(&buffer[..count])?;
    }
    let original = rest.get_ref().metadata()?;
    if mazeref_process::has_run_bit(&original) || is_program(start) {
        mazeref_process::set_run_bit(&copy)?;
    }
    // Make goes by times.
    copy.set_modified(original.modified()?)?;
    Ok(digest)
}

impl Node {
    fn file_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }
}

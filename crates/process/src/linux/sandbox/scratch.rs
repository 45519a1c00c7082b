//! The folder that a confined tree writes in. What the tree leaves there is hostile: it may be nested past the longest
//! path, or have no permissions.

use std::collections::HashMap;
use std::fs::{self, Metadata, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use super::system::entries;
use crate::home::{SCRATCH_LETTERS, SCRATCH_PREFIX};

/// The least that a file or folder counts for, so that a limit on bytes limits their number too.
const LEAST: u64 = 16 << 10;

/// Is removed when dropped, which must be after its tree has gone.
pub(super) struct Scratch(pub(super) PathBuf);

impl Scratch {
    pub(super) fn new(parent: &Path) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        builder
            .prefix(SCRATCH_PREFIX)
            .rand_bytes(SCRATCH_LETTERS)
            .permissions(owner_only());
        Ok(Self(builder.tempdir_in(parent)?.keep()))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove_tree(&self.0);
    }
}

/// Removes a folder in which a child that has gone could write, however deep or locked it left it.
pub fn remove_tree(root: &Path) {
    if fs::remove_dir(root).is_ok() || !stays(root) {
        return;
    }
    let mut tops: Vec<_> = entries(root).filter(|path| stays(path)).collect();
    let names = (0u64..).map(|number| root.join(number.to_string()));
    let mut free_names = names.filter(|name| name.symlink_metadata().is_err());
    while let Some(top) = tops.pop() {
        // Each inner folder is lifted to the top, so that depth costs no stack, descriptor or length of path.
        for inner in entries(&top).filter(|path| stays(path)) {
            tops.extend(
                free_names
                    .next()
                    .filter(|name| fs::rename(&inner, name).is_ok()),
            );
        }
        let _ = fs::remove_dir(top);
    }
    let _ = fs::remove_dir(root);
}

/// Removes `path` unless it is a folder, which it opens up.
fn stays(path: &Path) -> bool {
    if path.symlink_metadata().is_ok_and(|file| file.is_dir()) {
        return fs::set_permissions(path, owner_only()).is_ok();
    }
    let _ = fs::remove_file(path);
    false
}

fn owner_only() -> Permissions {
    Permissions::from_mode(0o700)
}

/// The bytes in `folders`, and in the deleted files that `threads` hold open. Stops counting once past `limit`.
pub(in crate::platform) fn usage(folders: &[PathBuf], threads: &[i32], limit: u64) -> u64 {
    let weight = |file: &Metadata| (file.blocks() * 512).max(LEAST);
    let descriptors = threads
        .iter()
        .flat_map(|id| entries(Path::new(&format!("/proc/{id}/fd"))));
    let open = descriptors.filter_map(|fd| fs::metadata(fd).ok());
    let deleted = open.filter(|file| file.is_file() && file.nlink() == 0);
    let deleted: HashMap<_, _> = deleted.map(|file| (file.ino(), weight(&file))).collect();
    let mut total = deleted.values().sum();
    let mut unseen = folders.to_vec();
    while let Some(folder) = unseen.pop() {
        let listing = match fs::read_dir(folder) {
            Ok(listing) => listing,
            Err(error) if is_hiding(&error) => return u64::MAX,
            Err(_) => continue,
        };
        for entry in listing.flatten() {
            match entry.metadata() {
                Ok(file) => {
                    total += weight(&file);
                    unseen.extend(file.is_dir().then(|| entry.path()));
                }
                Err(error) if is_hiding(&error) => return u64::MAX,
                Err(_) => {}
            }
            if total > limit {
                return total;
            }
        }
    }
    total
}

/// A folder that we cannot look into could hold any amount.
fn is_hiding(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::InvalidFilename
    )
}

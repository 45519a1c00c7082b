//! The files in a child's folder that lead out of it in ways that Landlock, which goes by path, cannot see.

use std::collections::HashMap;
use std::fs;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::PathBuf;

use super::system::entries;

#[derive(Debug, Default)]
pub(super) struct LinksAndDevices {
    /// Files that have several names, by device and inode.
    pub(super) links: HashMap<(u64, u64), PathBuf>,
    /// A device node.
    pub(super) device: Option<PathBuf>,
}

impl LinksAndDevices {
    pub(super) fn find(mut unseen: Vec<PathBuf>) -> Self {
        let mut found = Self::default();
        while let Some(path) = unseen.pop() {
            let Ok(file) = fs::symlink_metadata(&path) else {
                continue;
            };
            if file.is_dir() {
                unseen.extend(entries(&path));
            } else if file.file_type().is_block_device() || file.file_type().is_char_device() {
                found.device = Some(path);
            } else if file.nlink() > 1 {
                found.links.insert((file.dev(), file.ino()), path);
            }
        }
        found
    }
}

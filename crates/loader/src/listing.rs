//! Lists and copies a stranger's folder, with bounded work and without leaving it.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const MAX_ITEMS: usize = 20_000;
/// Leaves room in the longest path for the folder that it is copied into.
const MAX_NAME_BYTES: usize = 1024;
const MAX_COPIED_BYTES: u64 = 512 << 20;

/// What version control, editors, systems and tools leave in a folder.
const CLUTTER: &str = ".git .hg .svn .jj .idea .vscode .DS_Store Thumbs.db desktop.ini __MACOSX \
                       __pycache__ .ipynb_checkpoints .mazeref";

/// A file or folder in a listing.
#[derive(Debug)]
pub(crate) struct Item {
    /// From the root, with `/` between the parts on every system.
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    /// Of a link's target.
    pub(crate) metadata: fs::Metadata,
}

/// The files and folders under a root: the shallowest first, and then by name.
#[derive(Debug)]
pub(crate) struct Listing {
    root: PathBuf,
    pub(crate) items: Vec<Item>,
    /// The links that lead out of the root, which are not among the items.
    pub(crate) outward: Vec<PathBuf>,
    /// False if there were too many to list.
    pub(crate) complete: bool,
}

impl Listing {
    /// Lists what `keep` accepts. A link counts as its target, if that is under `root`.
    pub(crate) fn of(root: &Path, keep: impl Fn(&Item) -> bool) -> Self {
        let root = fs::canonicalize(root).unwrap_or_else(|_| root.to_owned());
        let (mut items, mut complete, mut room) = (Vec::new(), true, MAX_ITEMS);
        let mut outward = Vec::new();
        let mut folders = VecDeque::from([(root.clone(), String::new(), false)]);
        while let Some((folder, prefix, via_link)) = folders.pop_front() {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten();
            let mut paths: Vec<_> = entries.take(room + 1).map(|entry| entry.path()).collect();
            if paths.len() > room {
                complete = false;
                break;
            }
            room -= paths.len();
            paths.sort();
            for path in paths {
                let is_link = path.is_symlink();
                let stays = || fs::canonicalize(&path).is_ok_and(|real| real.starts_with(&root));
                let Some(metadata) = path.metadata().ok().filter(|_| !is_link || stays()) else {
                    outward.extend(is_link.then_some(path));
                    continue;
                };
                let name = prefix.clone() + &path.file_name().unwrap_or_default().to_string_lossy();
                // One link to a folder is followed, and no more, so that a loop ends.
                let is_folder = metadata.is_dir() && !(is_link && via_link);
                let item = Item {
                    name,
                    path,
                    metadata,
                };
                if (is_folder || item.metadata.is_file()) && keep(&item) {
                    if is_folder {
                        let prefix = format!("{}/", item.name);
                        folders.push_back((item.path.clone(), prefix, via_link || is_link));
                    }
                    items.push(item);
                }
            }
        }
        Self {
            root,
            items,
            outward,
            complete,
        }
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.metadata.is_file())
    }

    pub(crate) fn is_small_enough_to_copy(&self) -> bool {
        let sizes = self.files().map(|file| file.metadata.len());
        let is_shallow = self
            .items
            .iter()
            .all(|item| item.name.len() <= MAX_NAME_BYTES);
        self.complete && is_shallow && sizes.fold(0, u64::saturating_add) <= MAX_COPIED_BYTES
    }

    /// Copies everything that can be read into the folder `to`.
    pub(crate) fn copy(&self, to: &Path) -> io::Result<()> {
        for item in &self.items {
            let target = to.join(
                item.path
                    .strip_prefix(&self.root)
                    .map_err(io::Error::other)?,
            );
            if item.metadata.is_dir() {
                fs::create_dir(target)?;
            } else if File::open(&item.path).is_ok() {
                fs::copy(&item.path, target)?;
            }
        }
        Ok(())
    }
}

pub(crate) fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // Cargo and most linters tag their folders; a virtualenv and a tournament have their own marks.
    let is_marked = |mark| path.join(mark).exists();
    CLUTTER.split(' ').any(|clutter| name == clutter)
        || ["._", ".#"].iter().any(|start| name.starts_with(start))
        || ["~", ".swp"].iter().any(|end| name.ends_with(end))
        || ["CACHEDIR.TAG", "pyvenv.cfg", "tournament.sqlite"]
            .into_iter()
            .any(is_marked)
}

pub(crate) fn is_binary(path: &Path) -> bool {
    read_start(path, 256).is_ok_and(|start| start.contains(&0))
}

/// Up to `most` bytes of an ordinary file.
pub(crate) fn read_start(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    // Opening a named pipe would block.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

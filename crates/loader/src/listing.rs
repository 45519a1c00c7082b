//! Lists and reads a stranger's folder, with bounded work and without leaving it.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use mazeref_process::real_path;
pub(crate) use mazeref_text::read_start;

const MAX_ITEMS: usize = 20_000;

/// The folders of version control and editors.
const TOOLS: &str = ".git .hg .svn .jj .idea .vscode";
/// What systems and tools leave in any folder.
const LITTER: &str =
    ".DS_Store Thumbs.db desktop.ini __MACOSX __pycache__ .ipynb_checkpoints .mazeref";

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
    pub(crate) items: Vec<Item>,
    /// The links that lead out of the root, which are not among the items.
    pub(crate) outward: Vec<PathBuf>,
    /// False if there were too many to list.
    pub(crate) complete: bool,
}

impl Listing {
    /// Lists what `keep` accepts. A link counts as its target, if that is under `root`.
    pub(crate) fn of(root: &Path, keep: impl Fn(&Item) -> bool) -> Self {
        Self::up_to(MAX_ITEMS, root, keep)
    }

    /// The same, with another bound on the work.
    pub(crate) fn up_to(most: usize, root: &Path, keep: impl Fn(&Item) -> bool) -> Self {
        let root = real_path(root).unwrap_or_else(|_| root.to_owned());
        let (mut items, mut complete, mut room) = (Vec::new(), true, most);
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
                let stays = || real_path(&path).is_ok_and(|real| real.starts_with(&root));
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
            items,
            outward,
            complete,
        }
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.metadata.is_file())
    }
}

pub(crate) fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    TOOLS.split(' ').any(|tool| name == tool) || is_litter(&name) || is_cache(path)
}

pub(crate) fn is_litter(name: &str) -> bool {
    LITTER.split(' ').any(|litter| name == litter)
        || ["._", ".#"].iter().any(|start| name.starts_with(start))
        || ["~", ".swp"].iter().any(|end| name.ends_with(end))
}

/// Cargo and most linters tag their folders; a virtualenv and a tournament have their own marks.
pub(crate) fn is_cache(path: &Path) -> bool {
    let marks = ["CACHEDIR.TAG", "pyvenv.cfg", "tournament.sqlite"];
    marks.iter().any(|mark| path.join(mark).exists())
}

pub(crate) fn is_binary(path: &Path) -> bool {
    read_start(path, 256).is_ok_and(|start| start.contains(&0))
}

/// The start of a small text file, however it was saved.
pub(crate) fn read_text(path: &Path) -> Option<String> {
    let bytes = read_start(path, 64 << 10).ok()?;
    Some(mazeref_text::decode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into()))
}

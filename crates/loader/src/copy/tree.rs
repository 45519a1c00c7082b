//! Lists a folder as it is, links included, through a handle that cannot be led out of it.

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::path::{Component, Path, PathBuf};

use cap_fs_ext::{FollowSymlinks, OpenOptionsFollowExt, OpenOptionsSyncExt};
use cap_std::ambient_authority;
use cap_std::fs::{Dir, OpenOptions};
use mazeref_process::real_path;

use super::{MAX_BYTES, MAX_FILES, MAX_PATH_BYTES};
use crate::error::Flaw;

/// What is under a root: the shallowest first, and then by name.
#[derive(Debug)]
pub(crate) struct Tree {
    pub(crate) root: PathBuf,
    handle: Dir,
    pub(crate) nodes: Vec<Node>,
}

#[derive(Debug)]
pub(crate) struct Node {
    /// From the root, with `/` between the parts on every system.
    pub(crate) name: String,
    /// From the root.
    pub(crate) path: PathBuf,
    pub(crate) kind: Kind,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Folder,
    /// With its size.
    File(u64),
    Link {
        /// Leads to the same place from a copy.
        target: PathBuf,
        /// False if it leads out of the root.
        stays: bool,
    },
}

impl Tree {
    /// Lists what `keep` accepts under the real path `root`. Devices and pipes are left out.
    pub(crate) fn of(root: &Path, keep: impl Fn(&Node) -> bool) -> Result<Self, Flaw> {
        let mut tree = Self::empty(root)?;
        let (mut folders, mut seen, mut bytes) = (VecDeque::from([PathBuf::new()]), 0, 0_u64);
        while let Some(folder) = folders.pop_front() {
            let entries = tree.handle.read_dir(Path::new(".").join(&folder));
            let entries = entries.into_iter().flatten().flatten().take(MAX_FILES + 1);
            let mut paths: Vec<_> = entries.map(|it| folder.join(it.file_name())).collect();
            paths.sort();
            seen += paths.len();
            for path in paths {
                let Some(node) = tree.node(path).filter(&keep) else {
                    continue;
                };
                match node.kind {
                    Kind::Folder => folders.push_back(node.path.clone()),
                    Kind::File(size) => bytes = bytes.saturating_add(size),
                    Kind::Link { .. } => {}
                }
                if let Some(excess) = excess(seen, bytes, &node.name) {
                    return Err(Flaw::TooLarge("the bot's folder", excess));
                }
                tree.nodes.push(node);
            }
        }
        Ok(tree)
    }

    /// Just this file, whose path is real, in its folder.
    pub(crate) fn of_file(file: &Path) -> Result<Self, Flaw> {
        let mut tree = Self::empty(file.parent().unwrap_or(file))?;
        let node = tree.node(file.file_name().unwrap_or_default().into());
        match node.as_ref().map(|node| &node.kind) {
            Some(Kind::File(..=MAX_BYTES)) => tree.nodes.extend(node),
            Some(Kind::File(_)) => return Err(Flaw::TooLarge("the bot", too_many_bytes())),
            _ => return Err(Flaw::Link(file.into())),
        }
        Ok(tree)
    }

    fn empty(root: &Path) -> Result<Self, Flaw> {
        let handle = Dir::open_ambient_dir(root, ambient_authority());
        Ok(Self {
            root: root.into(),
            handle: handle.map_err(Flaw::unreadable(root))?,
            nodes: Vec::new(),
        })
    }

    fn node(&self, path: PathBuf) -> Option<Node> {
        let metadata = self.handle.symlink_metadata(&path).ok()?;
        let kind = if metadata.is_symlink() {
            self.link(&path)?
        } else if metadata.is_dir() {
            Kind::Folder
        } else {
            metadata.is_file().then(|| Kind::File(metadata.len()))?
        };
        let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
        let name = parts.join("/");
        Some(Node { name, path, kind })
    }

    /// A link out stays a link, which the sandbox keeps shut unless it leads to a toolchain.
    fn link(&self, path: &Path) -> Option<Kind> {
        let text = self.handle.read_link_contents(path).ok()?;
        let mut depth = Some(path.iter().count() - 1);
        for part in text.components() {
            depth = match part {
                Component::Normal(_) => depth.map(|depth| depth + 1),
                Component::CurDir => depth,
                Component::ParentDir => depth.and_then(|depth| depth.checked_sub(1)),
                Component::RootDir | Component::Prefix(_) => None,
            };
        }
        if depth.is_some() {
            let (target, stays) = (text, true);
            return Some(Kind::Link { target, stays });
        }
        // The last part is not resolved: a virtualenv is known by the name of its interpreter.
        let whole = self.root.join(path.parent()?).join(text);
        let real = match (whole.parent().map(real_path), whole.file_name()) {
            (Some(Ok(folder)), Some(name)) => folder.join(name),
            _ => real_path(&whole).ok()?,
        };
        let inside = real.strip_prefix(&self.root).map(|inside| {
            let up: PathBuf = path.iter().skip(1).map(|_| "..").collect();
            Path::new(".").join(up).join(inside)
        });
        let stays = inside.is_ok();
        let target = inside.unwrap_or(real.clone());
        Some(Kind::Link { target, stays })
    }

    /// Fails if the file has become a link or a pipe since it was listed.
    pub(super) fn open(&self, node: &Node) -> io::Result<File> {
        let mut options = OpenOptions::new();
        options.read(true).follow(FollowSymlinks::No).nonblock(true);
        let file = self.handle.open_with(&node.path, &options)?.into_std();
        let is_file = file.metadata()?.is_file();
        is_file.then_some(file).ok_or(io::ErrorKind::Other.into())
    }
}

/// The limit that a listing has passed, if it has.
fn excess(files: usize, bytes: u64, path: &str) -> Option<String> {
    if files > MAX_FILES {
        Some(format!("more than {MAX_FILES} files"))
    } else if bytes > MAX_BYTES {
        Some(too_many_bytes())
    } else {
        (path.len() > MAX_PATH_BYTES)
            .then(|| format!("a path of more than {MAX_PATH_BYTES} bytes, {path:.60}…"))
    }
}

fn too_many_bytes() -> String {
    format!("more than {} MiB", MAX_BYTES >> 20)
}

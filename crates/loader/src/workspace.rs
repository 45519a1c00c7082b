//! The private folder that holds unpacked archives and copies of entries while they play.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::{env, fs};

use mazeref_process::PrivateFolder;
use tokio::sync::RwLock;

use crate::error::Stop;

/// Holds the files that loaded bots play from. They are removed with its last clone, so keep one
/// for as long as the bots play.
///
/// It is in the temporary folder, not in the cache, because toolchains look for settings in every
/// folder above their own, and the sandbox denies them those in the home folder.
#[derive(Clone, Debug, Default)]
pub struct Workspace(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    root: OnceLock<PrivateFolder>,
    made: AtomicU64,
    disk: RwLock<()>,
    has_builds: bool,
}

impl Workspace {
    /// One that also holds what its bots' builds make, which then never reaches the user's cache.
    pub fn with_its_builds() -> Self {
        Self(Arc::new(Shared {
            has_builds: true,
            ..Shared::default()
        }))
    }

    pub(crate) fn has_builds(&self) -> bool {
        self.0.has_builds
    }

    /// Its folder, which is made when first asked for.
    pub(crate) fn root(&self) -> Result<&Path, Stop> {
        if self.0.root.get().is_none() {
            let made = PrivateFolder::new("mazeref-entries-");
            // If another job was first, ours is dropped.
            let _ = (self.0.root).set(made.map_err(Stop::files(&env::temp_dir()))?);
        }
        Ok(self.0.root.wait().path())
    }

    /// A new, empty folder.
    pub(crate) fn scratch(&self) -> Result<Scratch, Stop> {
        let number = self.0.made.fetch_add(1, Ordering::Relaxed);
        // Of one width, so that no folder's path begins another's.
        let path = self.root()?.join(format!("{number:06}"));
        fs::create_dir(&path).map_err(Stop::files(&path))?;
        Ok(Scratch(path))
    }

    /// Loads share this, and one that ran out of room takes it for itself to try again.
    pub(crate) fn disk(&self) -> &RwLock<()> {
        &self.0.disk
    }
}

/// A folder that is removed when dropped, however a hostile build has left it.
#[derive(Debug)]
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    pub(crate) fn path(&self) -> &Path {
        &self.0
    }

    /// Gives back its room early.
    pub(crate) fn empty(&self) {
        mazeref_process::remove_tree(&self.0);
    }

    /// Leaves the folder until the workspace goes.
    pub(crate) fn keep(mut self) {
        self.0.clear();
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if !self.0.as_os_str().is_empty() {
            mazeref_process::remove_tree(&self.0);
        }
    }
}

//! The user's cache: things that are named for their inputs, and removed once long unused.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use mazeref_process::{open_folder, real_path};

use crate::Workspace;
use crate::error::Stop;

const KEPT_UNUSED: Duration = Duration::from_secs(30 * 24 * 60 * 60);

/// The real path of our part of the user's cache, if it can be made.
pub(crate) fn home() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
    let usual = env::home_dir().map(|home| home.join(".cache"));
    let base = chosen
        .into_iter()
        .chain(usual)
        .find(|it| it.is_absolute())?;
    let home = base.join("mazeref");
    fs::create_dir_all(&home)
        .and_then(|()| real_path(home))
        .ok()
}

pub(crate) struct Cache(PathBuf);

impl Cache {
    /// `place` ends in the version of its layout. With no cache that can be written, it lasts only
    /// as long as the workspace.
    pub(crate) fn open(place: &str, workspace: &Workspace) -> Result<Self, Stop> {
        let is_writable = |root: &PathBuf| {
            fs::create_dir_all(root).is_ok() && tempfile::tempfile_in(root).is_ok()
        };
        if let Some(root) = home().map(|home| home.join(place)).filter(is_writable) {
            return Ok(Self(root));
        }
        Self::within(place, workspace)
    }

    /// One that lasts as long as the workspace.
    pub(crate) fn within(place: &str, workspace: &Workspace) -> Result<Self, Stop> {
        let root = workspace.root()?.join(place);
        fs::create_dir_all(&root).map_err(Stop::files(&root))?;
        Ok(Self(root))
    }

    pub(crate) fn get(&self, key: &str) -> Option<PathBuf> {
        let path = Some(self.0.join(key)).filter(|path| path.is_dir())?;
        // Its time says when it was last used. If that fails, it is only made again sooner.
        let _ = open_folder(&path).and_then(|folder| folder.set_modified(SystemTime::now()));
        Some(path)
    }

    /// Has `fill` make the folder, which appears whole, by a rename. Of two referees that race, the
    /// first wins.
    pub(crate) fn put(
        &self,
        key: &str,
        fill: impl FnOnce(&Path) -> Result<(), Stop>,
    ) -> Result<PathBuf, Stop> {
        self.forget_unused();
        let place = self.0.join(key);
        let draft = tempfile::tempdir_in(&self.0).map_err(Stop::files(&self.0))?;
        fill(draft.path())?;
        match fs::rename(draft.path(), &place) {
            Err(error) if !place.is_dir() => Err(Stop::files(&self.0)(error)),
            _ => Ok(place),
        }
    }

    fn forget_unused(&self) {
        for entry in fs::read_dir(&self.0).into_iter().flatten().flatten() {
            let used = entry.metadata().and_then(|metadata| metadata.modified());
            if used.is_ok_and(|used| used.elapsed().is_ok_and(|idle| idle > KEPT_UNUSED))
                // Moved first, so that half a folder is never found under its key.
                && let Ok(bin) = tempfile::tempdir_in(&self.0)
            {
                let _ = fs::rename(entry.path(), bin.path().join("old"));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_folder_of_a_key_stays_until_it_goes_unused() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache(root.path().to_owned());
        let put = |key, text| {
            let fill = |dir: &Path| fs::write(dir.join("bot"), text).map_err(Stop::files(dir));
            cache.put(key, fill).unwrap()
        };
        put("used", "first");
        let used = put("used", "second");
        assert_eq!(fs::read_to_string(used.join("bot")).unwrap(), "first");

        for built in [&used, &put("unused", "")] {
            let long_ago = SystemTime::now() - 2 * KEPT_UNUSED;
            open_folder(built).unwrap().set_modified(long_ago).unwrap();
        }
        assert_eq!(cache.get("used"), Some(used));
        put("new", "");
        assert_eq!(cache.get("unused"), None);
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 2);
    }
}

//! Finished builds, each in a folder that is named for its inputs and never changes.

use std::env;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, SystemTime};

use tempfile::TempDir;

use crate::error::Trouble;
use crate::listing::Listing;

/// The last part is the layout's version.
const PLACE: &str = "mazeref/builds-1";
const KEPT_UNUSED: Duration = Duration::from_secs(30 * 24 * 60 * 60);

/// Holds builds when the user's cache cannot be written. They are removed with its last clone, so
/// keep one for as long as the bots play.
#[derive(Clone, Debug, Default)]
pub struct SpareCache(Arc<OnceLock<TempDir>>);

impl SpareCache {
    fn path(&self) -> io::Result<PathBuf> {
        let dir = match self.0.get() {
            Some(dir) => dir,
            None => {
                let new = TempDir::with_prefix("mazeref-builds-")?;
                self.0.get_or_init(|| new)
            }
        };
        Ok(dir.path().to_owned())
    }
}

pub(super) struct Cache(PathBuf);

impl Cache {
    pub(super) fn open(spare: &SpareCache) -> Result<Self, Trouble> {
        let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
        let usual = env::home_dir().map(|home| home.join(".cache"));
        let base = chosen
            .into_iter()
            .chain(usual)
            .find(|path| path.is_absolute());
        let is_writable = |root: &PathBuf| {
            fs::create_dir_all(root).is_ok() && tempfile::tempfile_in(root).is_ok()
        };
        let root = base.map(|base| base.join(PLACE)).filter(is_writable);
        let root = root
            .map_or_else(|| spare.path(), Ok)
            .and_then(fs::canonicalize);
        root.map(Self).map_err(Trouble::files(&env::temp_dir()))
    }

    pub(super) fn get(&self, key: &str) -> Option<PathBuf> {
        let built = Some(self.0.join(key)).filter(|path| path.is_dir())?;
        // Its time says when it was last used. If that fails, it is only built again sooner.
        let _ = File::open(&built).and_then(|folder| folder.set_modified(SystemTime::now()));
        Some(built)
    }

    /// A build appears whole, by a rename. Of two referees that race, the first wins.
    pub(super) fn put(&self, key: &str, built: &Listing) -> Result<PathBuf, Trouble> {
        self.forget_unused();
        let place = self.0.join(key);
        let stored = tempfile::tempdir_in(&self.0).and_then(|draft| {
            built.copy(draft.path())?;
            fs::rename(draft.path(), &place)
        });
        match stored {
            Err(error) if !place.is_dir() => Err(Trouble::files(&self.0)(error)),
            _ => Ok(place),
        }
    }

    fn forget_unused(&self) {
        for entry in fs::read_dir(&self.0).into_iter().flatten().flatten() {
            let used = entry.metadata().and_then(|metadata| metadata.modified());
            if used.is_ok_and(|used| used.elapsed().is_ok_and(|idle| idle > KEPT_UNUSED))
                // Moved first, so that half a build is never found under its key.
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
    fn the_first_build_of_a_key_stays_until_it_goes_unused() {
        let [root, bot] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let cache = Cache(root.path().to_owned());
        let put = |key, text| {
            fs::write(bot.path().join("bot"), text).unwrap();
            cache.put(key, &Listing::of(bot.path(), |_| true)).unwrap()
        };
        put("used", "first");
        let used = put("used", "second");
        assert_eq!(fs::read_to_string(used.join("bot")).unwrap(), "first");

        for built in [&used, &put("unused", "")] {
            let long_ago = SystemTime::now() - 2 * KEPT_UNUSED;
            File::open(built).unwrap().set_modified(long_ago).unwrap();
        }
        assert_eq!(cache.get("used"), Some(used));
        put("new", "");
        assert_eq!(cache.get("unused"), None);
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 2);
    }
}

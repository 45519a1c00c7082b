//! A tournament's folder: one SQLite file, with the plan and enough to replay every match.

mod error;
mod matches;
mod packed;
mod plan;
mod reconcile;
mod replies;

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rusqlite::{Connection, OpenFlags};

use crate::{Forget, Plan};
use error::Problem;
pub use error::StoreError;
pub use matches::{Failure, MatchResult};
pub(crate) use packed::Packed;

const FILE: &str = "tournament.sqlite";
const LOCK: &str = "tournament.lock";
const VERSION: u32 = 2;

/// A tournament's plan, and the matches played so far.
pub struct Store {
    dir: PathBuf,
    db: Connection,
    plan: Plan,
    /// Held by the one writer. The system lets go of it however the process ends.
    _lock: Option<File>,
}

impl Store {
    /// Whether a tournament has been begun in this folder.
    pub fn exists(dir: &Path) -> bool {
        dir.join(FILE).is_file()
    }

    /// Changes when the store in this folder does, whoever writes it. A reader leaves only an empty log.
    pub fn stamp(dir: &Path) -> Vec<(u64, SystemTime)> {
        let files = ["", "-wal"].map(|ending| fs::metadata(dir.join(format!("{FILE}{ending}"))));
        let written = files.into_iter().flatten().filter(|file| file.len() > 0);
        written
            .filter_map(|file| Some((file.len(), file.modified().ok()?)))
            .collect()
    }

    /// Opens a folder for reading, as it is at this moment, even while a tournament writes to it.
    pub fn open(dir: &Path) -> Result<Self, StoreError> {
        in_folder(dir, || {
            if !Self::exists(dir) {
                return Err(Problem::Absent);
            }
            let db = connect_to_read(&dir.join(FILE))?;
            let plan = plan::read_plan(&db)?.ok_or(Problem::Absent)?;
            Ok(Self {
                dir: dir.into(),
                db,
                plan,
                _lock: None,
            })
        })
    }

    /// Begins a tournament in a folder, or takes up the one there if the plan only adds to it.
    pub fn enter(dir: &Path, plan: Plan, forget: &Forget) -> Result<Self, StoreError> {
        in_folder(dir, || {
            fs::create_dir_all(dir)?;
            let lock = mazeref_process::open_lock(&dir.join(LOCK))?;
            lock.try_lock().map_err(|error| match error {
                TryLockError::WouldBlock => Problem::Busy,
                TryLockError::Error(error) => error.into(),
            })?;
            let mut db = connect(&dir.join(FILE), OpenFlags::SQLITE_OPEN_CREATE)?;
            // A power cut may lose the latest matches, which are played again; it damages none.
            db.execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;")?;
            let transaction = db.transaction()?;
            plan::write_plan(&transaction, &plan, forget)?;
            transaction.commit()?;
            Ok(Self {
                dir: dir.into(),
                db,
                plan,
                _lock: Some(lock),
            })
        })
    }

    /// Which matches the tournament has.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }
}

fn in_folder<T>(dir: &Path, work: impl FnOnce() -> Result<T, Problem>) -> Result<T, StoreError> {
    work().map_err(|problem| StoreError {
        dir: dir.into(),
        problem,
    })
}

fn connect(file: &Path, flags: OpenFlags) -> Result<Connection, Problem> {
    // SQLite would take a relative path that begins with `file:` for a URI.
    let file = std::path::absolute(file)?;
    let db = Connection::open_with_flags(file, flags | OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    db.busy_timeout(Duration::from_secs(30))?;
    Ok(db)
}

fn connect_to_read(file: &Path) -> Result<Connection, Problem> {
    const SNAPSHOT: &str = "PRAGMA query_only = ON; BEGIN; PRAGMA user_version;";
    let usual = connect(file, OpenFlags::empty()).and_then(|db| {
        db.execute_batch(SNAPSHOT)?;
        Ok(db)
    });
    if !matches!(usual, Err(Problem::Io(_))) {
        return usual;
    }
    // A reader shares an index of the log through a side file, which a full or read-only disk
    // refuses. No writer can be at work there, so take no lock, and keep the index in memory.
    let system = if cfg!(windows) {
        "win32-none"
    } else {
        "unix-none"
    };
    let (file, flags) = (std::path::absolute(file)?, OpenFlags::SQLITE_OPEN_READ_ONLY);
    let has_log = fs::metadata(file.with_extension("sqlite-wal")).is_ok_and(|log| log.len() > 0);
    let db = if has_log {
        Connection::open_with_flags_and_vfs(file, flags, system)?
    } else {
        // Otherwise SQLite would try to make a log.
        let path = file.into_os_string().into_encoded_bytes();
        let escaped: String = path.iter().map(|byte| format!("%{byte:02x}")).collect();
        let uri = format!("file:{escaped}?immutable=1");
        Connection::open_with_flags(uri, flags | OpenFlags::SQLITE_OPEN_URI)?
    };
    db.execute_batch(&format!("PRAGMA locking_mode = EXCLUSIVE; {SNAPSHOT}"))?;
    Ok(db)
}

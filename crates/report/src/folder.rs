//! The files that a tournament's folder gets beside its store.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use mazeref_tournament::{Standings, Store, StoreError};

use crate::site::{self, PAGE, PROJECTOR, REPLAYS};
use crate::{Causes, ReportError, csv};

const STANDINGS_CSV: &str = "standings.csv";
const MATCHES_CSV: &str = "matches.csv";

/// Refuses a folder in which [`Report::write`] would overwrite something that is not a tournament's.
pub fn check_out_folder(dir: &Path) -> Result<(), ReportError> {
    let ours = [STANDINGS_CSV, MATCHES_CSV, PAGE, PROJECTOR, REPLAYS].map(|name| dir.join(name));
    match ours.into_iter().find(|path| path.exists()) {
        Some(path) if !Store::exists(dir) => Err(ReportError::InTheWay(path)),
        _ => Ok(()),
    }
}

/// What a tournament's pages and files are made from.
pub struct Report<'a> {
    /// The tournament.
    pub store: &'a Store,
    /// Its standings.
    pub standings: Standings,
    /// Why its bots failed.
    pub causes: Causes,
    /// The heading of its pages.
    pub title: String,
}

impl<'a> Report<'a> {
    /// Reads the tournament as it is now.
    pub fn of(store: &'a Store) -> Result<Self, StoreError> {
        Ok(Self {
            store,
            standings: store.standings()?,
            causes: Causes::of(store)?,
            title: "Tournament".into(),
        })
    }

    /// Writes the site and the CSV files into the tournament's folder, and gives the front page.
    pub fn write(&self, dir: &Path) -> Result<PathBuf, ReportError> {
        let create = |name| {
            let path = dir.join(name);
            File::create(&path).map_err(|error| ReportError::Io(path, error))
        };
        csv::standings(self.store.plan(), &self.standings, create(STANDINGS_CSV)?)?;
        csv::matches(self.store, create(MATCHES_CSV)?)?;
        site::write(self, dir)?;
        Ok(dir.join(PAGE))
    }

    /// Writes a site that can be published while the mazes stay secret, and gives its front page.
    pub fn write_public(&self, dir: &Path) -> Result<PathBuf, ReportError> {
        let holds_store = |inner: fs::DirEntry| Store::exists(&inner.path());
        let mut inside = fs::read_dir(dir).into_iter().flatten().flatten();
        let has_secrets = [MATCHES_CSV, REPLAYS]
            .iter()
            .any(|it| dir.join(it).exists());
        if has_secrets || Store::exists(dir) || inside.any(holds_store) {
            return Err(ReportError::NotPublic(dir.into()));
        }
        site::board(self).write_public(dir)?;
        Ok(dir.join(PAGE))
    }
}

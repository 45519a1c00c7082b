//! The files that a tournament's folder gets beside its store.

use std::fs::File;
use std::path::{Path, PathBuf};

use mazeref_contest::{Standings, Store};

use crate::site::{self, PAGE, REPLAYS};
use crate::{ReportError, csv};

const STANDINGS_CSV: &str = "standings.csv";
const MATCHES_CSV: &str = "matches.csv";

/// Refuses a folder in which [`publish`] would overwrite something that is not a tournament's.
pub fn check_room(dir: &Path) -> Result<(), ReportError> {
    let ours = [STANDINGS_CSV, MATCHES_CSV, PAGE, REPLAYS].map(|name| dir.join(name));
    match ours.into_iter().find(|path| path.exists()) {
        Some(path) if !Store::exists(dir) => Err(ReportError::InTheWay(path)),
        _ => Ok(()),
    }
}

/// Writes the report and the CSV files into the tournament's folder, and gives the front page.
pub fn publish(store: &Store, standings: &Standings, dir: &Path) -> Result<PathBuf, ReportError> {
    let create = |name| {
        let path = dir.join(name);
        File::create(&path).map_err(|error| ReportError::Io(path, error))
    };
    csv::standings(store.plan(), standings, create(STANDINGS_CSV)?)?;
    csv::matches(store, create(MATCHES_CSV)?)?;
    site::write(store, standings, dir)?;
    Ok(dir.join(PAGE))
}

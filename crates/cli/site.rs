//! Builds the tournament report from the store.

use std::path::Path;

use mazeref_contest::{Standings, Store};

pub(crate) fn write(_store: &Store, _standings: &Standings, _dir: &Path) -> anyhow::Result<()> {
    Ok(())
}

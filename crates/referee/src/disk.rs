//! Whether the temporary folder has room, which every bot and build is owed.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// Few honest bots write more in a match.
const ENOUGH: usize = 1 << 20;

/// Fails if the folder's disk is full. It measures, since a bot could say so to be played again.
pub fn check_disk_space(dir: &Path) -> io::Result<()> {
    let written = tempfile::tempfile_in(dir).and_then(|mut file| file.write_all(&vec![1; ENOUGH]));
    match written {
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded
            ) =>
        {
            Err(error)
        }
        _ => Ok(()),
    }
}

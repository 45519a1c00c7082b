//! Reads a file that may turn out to be huge, endless or a pipe.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bytesize::ByteSize;

/// Up to `most` bytes of an ordinary file.
pub fn read_start(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    // Opening a named pipe would block.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The whole of an ordinary file, unless it has more than `most` bytes.
pub fn read_whole(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    if path.metadata()?.len() > most {
        return Err(io::Error::other(format!(
            "it is larger than {}",
            ByteSize(most)
        )));
    }
    read_start(path, most)
}

//! Finds the file that a command names, and reads its `#!` line.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::{Command, SpawnError};

/// A command's working folder and program, as absolute paths.
pub(crate) struct Located {
    pub(crate) dir: PathBuf,
    pub(crate) program: PathBuf,
}

impl Located {
    pub(crate) fn find(command: &Command) -> Result<Self, SpawnError> {
        let dir = command.dir.as_deref().filter(|dir| *dir != Path::new(""));
        let dir = std::path::absolute(dir.unwrap_or(Path::new("."))).map_err(SpawnError::Ours)?;
        let program = if is_bare(&command.program) {
            look_up(&command.program, &search_path(command), &dir)
                .ok_or_else(|| SpawnError::not_in_path(&command.program, &dir))?
        } else {
            dir.join(&command.program).components().collect()
        };
        Ok(Self { dir, program })
    }
}

/// Whether `program` is a name to look up, not a path.
pub(crate) fn is_bare(program: &OsStr) -> bool {
    Path::new(program).file_name() == Some(program)
}

fn search_path(command: &Command) -> OsString {
    let added = command.env.iter().rfind(|(name, _)| name == "PATH");
    added.map_or_else(our_path, |(_, value)| value.clone())
}

/// Our `PATH`, or the usual one if we have none.
pub(crate) fn our_path() -> OsString {
    std::env::var_os("PATH").unwrap_or_else(|| "/usr/local/bin:/usr/bin:/bin".into())
}

pub(crate) fn look_up(name: &OsStr, path: &OsStr, dir: &Path) -> Option<PathBuf> {
    which::which_in(name, Some(path), dir).ok()
}

/// What follows `#!` on a script's first line, with any carriage return left in, as the kernel leaves it.
pub(crate) fn shebang(script: &Path) -> Option<String> {
    let head = head(script)?;
    let line = head.strip_prefix(b"#!")?.split(|&b| b == b'\n').next()?;
    let line = String::from_utf8_lossy(line);
    Some(line.trim_matches([' ', '\t']).to_owned())
}

/// As much of a program as the kernel reads to tell its kind.
pub(crate) fn head(program: &Path) -> Option<Vec<u8>> {
    // Opening a named pipe would block.
    if !program.is_file() {
        return None;
    }
    let mut head = Vec::new();
    let file = File::open(program).ok()?;
    file.take(256).read_to_end(&mut head).ok()?;
    Some(head)
}

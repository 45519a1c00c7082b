//! Finds the file that a command names, and reads its `#!` line.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::{Command, SpawnError};

/// A command's working folder and program, as absolute paths.
pub(crate) struct Located {
    pub(crate) dir: PathBuf,
    pub(crate) program: PathBuf,
}

impl Located {
    pub(crate) fn find(command: &Command) -> Result<Self, SpawnError> {
        Self::find_in(command, &search_path(command))
    }

    /// Looks a bare name up in `path`.
    pub(crate) fn find_in(command: &Command, path: &OsStr) -> Result<Self, SpawnError> {
        let dir = working_folder(command).map_err(SpawnError::Ours)?;
        let program = if is_bare(&command.program) {
            which::which_in(&command.program, Some(path), &dir)
                .map_err(|_| SpawnError::not_in_path(&command.program, &dir))?
        } else {
            let path: PathBuf = dir.join(&command.program).components().collect();
            // On Windows `./bot` means `bot.exe`.
            let completed = cfg!(windows).then(|| which::which(&path).ok());
            completed.flatten().unwrap_or(path)
        };
        Ok(Self { dir, program })
    }
}

pub(crate) fn working_folder(command: &Command) -> io::Result<PathBuf> {
    let dir = command.dir.as_deref().filter(|dir| *dir != Path::new(""));
    std::path::absolute(dir.unwrap_or(Path::new(".")))
}

/// Whether `program` is a name to look up, not a path.
fn is_bare(program: &OsStr) -> bool {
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

/// What follows `#!` on a script's first line, with any carriage return left in, as the kernel leaves it.
pub(crate) fn shebang(script: &Path) -> Option<String> {
    let head = head(script)?;
    let line = head.strip_prefix(b"#!")?.split(|&b| b == b'\n').next()?;
    let line = String::from_utf8_lossy(line);
    Some(line.trim_matches([' ', '\t']).to_owned())
}

/// The program that a script's `#!` line names.
pub(crate) fn interpreter(script: &Path) -> Option<String> {
    Some(shebang(script)?.split([' ', '\t']).next()?.to_owned())
}

/// The first few kilobytes of a file that may be anything.
pub(crate) fn head(program: &Path) -> Option<Vec<u8>> {
    // Opening a named pipe would block.
    if !program.is_file() {
        return None;
    }
    let mut head = Vec::new();
    let file = File::open(program).ok()?;
    file.take(4096).read_to_end(&mut head).ok()?;
    Some(head)
}

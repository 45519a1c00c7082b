//! Why a child could not be started, told so that a beginner can cure it.

use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::program::{self, Located};

/// Why a child could not be started.
#[derive(Debug, thiserror::Error)]
pub enum SpawnError {
    /// The command is at fault.
    #[error("cannot start {program:?}: {cause}\n  help: {help}")]
    Program {
        /// The program, as the command names it.
        program: String,
        /// What is wrong with it.
        cause: String,
        /// The likely cure.
        help: String,
    },
    /// The machine ran out of something.
    #[error(
        "cannot start a process: {0}\n  help: look for a full disk, or a limit on memory, processes or open files"
    )]
    Ours(io::Error),
}

impl SpawnError {
    /// Whether this is our own trouble, for which the command is not to blame.
    pub fn is_ours(&self) -> bool {
        !matches!(self, Self::Program { .. })
    }

    pub(crate) fn program(name: &OsStr, cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Program {
            program: name.to_string_lossy().into_owned(),
            cause: cause.into(),
            help: help.into(),
        }
    }

    pub(crate) fn not_in_path(name: &OsStr, dir: &Path) -> Self {
        let help = if dir.join(name).is_file() {
            let path = Path::new(".").join(name);
            format!("to run the file of that name, write {path:?}")
        } else {
            "check the spelling, and that it is installed".to_owned()
        };
        Self::program(name, "there is no such program in PATH", help)
    }

    /// Looks for the reason behind `error`, since the system's own word often misleads: a script whose interpreter
    /// is missing is itself said not to exist.
    pub(crate) fn diagnose(name: &OsStr, at: &Located, error: io::Error, confined: bool) -> Self {
        if is_shortage(&error) {
            return Self::Ours(error);
        }
        let (cause, help) = file_flaw(at)
            .or_else(|| content_flaw(&at.program, &error))
            .unwrap_or_else(|| {
                let help = if confined && error.kind() == ErrorKind::PermissionDenied {
                    "the sandbox keeps it or its interpreter out of reach; --allow-read PATH opens a path"
                } else {
                    "check that the command runs in a terminal"
                };
                (error.to_string(), help)
            });
        Self::program(name, cause, help)
    }
}

type Flaw = (String, &'static str);

fn file_flaw(at: &Located) -> Option<Flaw> {
    if !at.dir.is_dir() {
        let cause = format!("its working folder {:?} does not exist", at.dir);
        return Some((cause, "check the path"));
    }
    let (cause, help) = match at.program.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => (
            "it does not exist",
            "check the path, and that the program has been built",
        ),
        Ok(file) if file.is_dir() => ("it is a folder", "name the program inside it"),
        #[cfg(unix)]
        Ok(file) if std::os::unix::fs::MetadataExt::mode(&file) & 0o111 == 0 => (
            "it is not executable",
            "run `chmod +x` on it, or put its interpreter first, as in `python3 bot.py`",
        ),
        _ => return None,
    };
    Some((cause.to_owned(), help))
}

fn content_flaw(program: &Path, error: &io::Error) -> Option<Flaw> {
    if let Some(line) = program::shebang(program) {
        let interpreter = program::interpreter(program)?;
        return if line.ends_with('\r') {
            let cause = "its #! line ends in a carriage return";
            Some((cause.into(), "save it with Unix (LF) line endings"))
        } else if error.kind() == ErrorKind::NotFound {
            let cause = format!("its #! line names {interpreter:?}, which does not exist");
            Some((cause, "install that interpreter, or correct the line"))
        } else {
            None
        };
    }
    let head = program::head(program)?;
    let (cause, help) = if head.starts_with(b"\xef\xbb\xbf#!") {
        (
            "a byte-order mark hides its #! line",
            "save it as UTF-8 without a byte-order mark",
        )
    } else if error.kind() != ErrorKind::NotFound && !is_bad_format(error) {
        return None;
    } else if head.contains(&0) {
        (
            "it was built for another system",
            "build it again on this machine",
        )
    } else {
        (
            "it is a text file with no #! line",
            "begin it with a line such as `#!/usr/bin/env python3`, or put its interpreter first",
        )
    };
    Some((cause.to_owned(), help))
}

fn is_bad_format(error: &io::Error) -> bool {
    // ERROR_BAD_EXE_FORMAT and ERROR_EXE_MACHINE_TYPE_MISMATCH.
    let numbers: &[i32] = if cfg!(windows) {
        &[193, 216]
    } else {
        &[libc::ENOEXEC]
    };
    error
        .raw_os_error()
        .is_some_and(|number| numbers.contains(&number))
}

fn is_shortage(error: &io::Error) -> bool {
    let no_descriptors = matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE));
    (cfg!(unix) && no_descriptors)
        || matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::WouldBlock)
}

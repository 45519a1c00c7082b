//! What to start, and under which limits.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::Sandbox;

/// Variables in which shells and `sudo` describe our own command line, and so the paths on it.
const TELLTALES: [&str; 4] = ["_", "OLDPWD", "PWD", "SUDO_COMMAND"];

/// A program to start.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Command {
    /// A name to look up in `PATH`, or a path. A relative path starts from `dir`.
    pub program: OsString,
    /// The arguments after the program.
    pub args: Vec<OsString>,
    /// The working folder, if not ours.
    pub dir: Option<PathBuf>,
    /// Added to the environment.
    pub env: Vec<(OsString, OsString)>,
    /// What it may read when confined: its own folder, and other paths that the caller vouches for.
    pub readable: Vec<PathBuf>,
    /// The folder of which `readable` is a copy. Its author controls it, so no toolchain there leads out of it.
    pub original: Option<PathBuf>,
    /// The user named the program, not a stranger's file. Confined, it may then read itself and the installation that
    /// it belongs to, wherever that is.
    pub trusted: bool,
}

impl Command {
    /// Runs `program` with no arguments, in our working folder.
    pub fn new(program: impl Into<OsString>) -> Self {
        Self {
            program: program.into(),
            args: Vec::new(),
            dir: None,
            env: Vec::new(),
            readable: Vec::new(),
            original: None,
            trusted: false,
        }
    }

    /// The whole environment of an unconfined child.
    pub(crate) fn open_environment(&self) -> Vec<(OsString, OsString)> {
        let inherited = std::env::vars_os().filter(|(name, _)| {
            !TELLTALES.iter().any(|telltale| name == telltale)
                && !self.env.iter().any(|(added, _)| name == added)
        });
        inherited.chain(self.env.iter().cloned()).collect()
    }
}

/// How a child is limited.
#[derive(Clone, Debug)]
pub struct Options {
    /// The most resident memory, in bytes, that the child and its descendants may hold together.
    pub memory: u64,
    /// Confines the child.
    pub sandbox: Option<Sandbox>,
    /// Confined, the child works in a throwaway likeness of [`Command::dir`], in which it can write.
    pub writes_at_home: bool,
    /// The longest reply, in bytes, without its line ending.
    pub max_line: usize,
    /// Is given the child's stderr as it comes, unfiltered.
    pub echo_stderr: Option<fn(&[u8])>,
}

impl Default for Options {
    /// Unconfined, with 1 GiB of memory and lines of 64 KiB.
    fn default() -> Self {
        Self {
            memory: 1 << 30,
            sandbox: None,
            writes_at_home: false,
            max_line: 64 << 10,
            echo_stderr: None,
        }
    }
}

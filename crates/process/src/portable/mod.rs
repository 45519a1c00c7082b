//! The backend for systems other than Linux: real time for a clock, and no sandbox.
//!
//! The tests compile and run its Unix form on Linux too.

#[cfg(unix)]
#[path = "group.rs"]
mod family;
#[cfg(windows)]
#[path = "job.rs"]
mod family;
#[cfg(windows)]
mod windows_stderr;

use std::io;
use std::path::{Path, PathBuf};
use std::pin::pin;
use std::process::Stdio;
use std::task::{Context, Poll, ready};

use crate::program::Located;
use crate::runtimes::{self, Hushed};
use crate::tree::{Activity, End, Launched, Purpose, Tree};
use crate::{Command, Doing, Fault, Options, SandboxError, SpawnError};
use family::Family;

/// Would confine children, which only Linux can do.
#[derive(Clone, Debug)]
pub enum Sandbox {}

impl Sandbox {
    /// Always refuses.
    pub fn new(_allow_read: &[PathBuf]) -> Result<Self, SandboxError> {
        Err(SandboxError::Unsupported)
    }

    /// Cannot be called, as there is no sandbox.
    pub fn check_hidden(&self, _: &Command, _secret: &Path) -> Result<(), SandboxError> {
        match *self {}
    }

    /// Cannot be called, as there is no sandbox.
    pub fn allowed(&self) -> &[PathBuf] {
        match *self {}
    }

    /// Cannot be called, as there is no sandbox.
    pub fn toolchain_paths(&self, _: &Command) -> Vec<PathBuf> {
        match *self {}
    }
}

/// The cores that this thread may run on.
pub fn allowed_cores() -> Vec<usize> {
    (0..std::thread::available_parallelism().map_or(1, usize::from)).collect()
}

/// Would raise the limit on open files to suit that many children at once.
pub fn allow_open_files_for(_children: usize) {}

/// Would keep this thread and its children on `core`, which only Linux can do.
pub fn pin_thread(_core: usize) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Does nothing here.
pub struct Pinned;

impl Pinned {
    /// Leaves the thread as it is.
    pub fn here() -> Self {
        Self
    }
}

/// Would keep a confined child from leaving notes in the access times of the files under a folder.
pub fn freeze_access_times(_root: &Path) -> io::Result<()> {
    Ok(())
}

/// Removes a folder in which a child that has gone could write.
pub fn remove_tree(root: &Path) {
    let _ = std::fs::remove_dir_all(root);
}

pub(crate) fn launch(
    command: &Command,
    options: &Options,
    _: Purpose,
) -> Result<Launched, SpawnError> {
    let located = Located::find(command)?;
    let mut environment = command.open_environment();
    runtimes::tell_limit(&mut environment, options.memory);
    let mut builder = tokio::process::Command::new(&located.program);
    builder
        .args(&command.args)
        .current_dir(&located.dir)
        .env_clear()
        .envs(environment)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut family = Family::spawn(builder)
        .map_err(|error| SpawnError::diagnose(&command.program, &located, error, false))?;
    let (stdin, stdout, stderr) = family.pipes().expect("they are piped");
    #[cfg(windows)]
    let stderr = windows_stderr::Peeked::new(stderr).map_err(SpawnError::Ours)?;
    Ok(Launched {
        stdin: Box::new(stdin),
        stdout: Box::new(stdout),
        stderr: Box::new(Hushed(stderr)),
        tree: Box::new(Limited {
            family,
            max_memory: options.memory,
            killed: false,
        }),
    })
}

/// What one process holds, in bytes.
#[derive(Clone, Copy, Default)]
struct Memory {
    now: u64,
    peak: u64,
}

/// A family, and its limit. Dropping the family kills it.
struct Limited {
    family: Family,
    max_memory: u64,
    killed: bool,
}

impl Tree for Limited {
    fn poll_end(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<End>> {
        let status = ready!(pin!(self.family.wait()).poll(cx))?;
        let end = End {
            exit: status.into(),
            killed: self.killed,
            peak_memory: self.family.first_peak(),
        };
        self.kill();
        Poll::Ready(Ok(end))
    }

    fn kill(&mut self) {
        self.killed = true;
        self.family.kill();
    }

    fn interrupt(&mut self) {
        self.family.interrupt();
    }

    fn waiting_for(&mut self) -> Doing {
        Doing::Unknown
    }

    fn inspect(&mut self) -> Result<Activity, Fault> {
        let members = self.family.memory();
        let together = members.iter().map(|member| member.now).sum();
        let peaks = members.iter().map(|member| member.peak);
        match peaks.fold(together, u64::max) {
            used if used > self.max_memory => Err(Fault::Memory { used }),
            _ => Ok(Activity::default()),
        }
    }
}

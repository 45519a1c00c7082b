//! The backend for systems other than Linux: real time for a clock, and no limit on memory.
//!
//! The tests compile and run it on Linux too.

use std::io;
use std::path::{Path, PathBuf};
use std::pin::pin;
use std::process::Stdio;
use std::task::{Context, Poll, ready};

use crate::program::Located;
use crate::tree::{Activity, End, Launched, Purpose, Tree};
use crate::{Command, Doing, Fault, Options, SandboxError, SpawnError};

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
pub fn make_room_for(_children: usize) {}

/// Would keep this thread and its children on `core`, which only Linux can do.
pub fn pin_thread(_core: usize) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Would keep a confined child from leaving notes in the access times of the files under a folder.
pub fn freeze_access_times(_root: &Path) -> io::Result<()> {
    Ok(())
}

/// Removes a folder in which a child that has gone could write.
pub fn remove_tree(root: &Path) {
    let _ = std::fs::remove_dir_all(root);
}

/// No [`Sandbox`] can be made where this backend is used, so the options have nothing to add.
pub(crate) fn launch(command: &Command, _: &Options, _: Purpose) -> Result<Launched, SpawnError> {
    let located = Located::find(command)?;
    let mut builder = tokio::process::Command::new(&located.program);
    builder
        .args(&command.args)
        .current_dir(&located.dir)
        .env_clear()
        .envs(command.open_environment())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    #[cfg(unix)]
    // SAFETY: `heed_interrupts` makes only calls that are safe after a fork.
    unsafe {
        builder.process_group(0).pre_exec(heed_interrupts);
    }
    let mut child = builder
        .spawn()
        .map_err(|error| SpawnError::diagnose(&command.program, &located, error, false))?;
    Ok(Launched {
        stdin: Box::new(child.stdin.take().expect("stdin is piped")),
        stdout: Box::new(child.stdout.take().expect("stdout is piped")),
        stderr: Box::new(child.stderr.take().expect("stderr is piped")),
        tree: Box::new(Group {
            id: child.id(),
            child,
            killed: false,
        }),
    })
}

/// A shell starts its background jobs with SIGINT ignored, which their children would inherit.
#[cfg(unix)]
fn heed_interrupts() -> io::Result<()> {
    // SAFETY: the pointers are to a live local, and no handler is installed.
    unsafe {
        let mut none = std::mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::sigprocmask(libc::SIG_SETMASK, &none, std::ptr::null_mut());
        libc::signal(libc::SIGINT, libc::SIG_DFL);
    }
    Ok(())
}

/// A child, and its process group where there are such.
struct Group {
    child: tokio::process::Child,
    /// `None` once the group has been killed.
    id: Option<u32>,
    killed: bool,
}

impl Tree for Group {
    fn poll_end(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<End>> {
        let status = ready!(pin!(self.child.wait()).poll(cx))?;
        let end = End {
            exit: status.into(),
            killed: self.killed,
            peak_memory: 0,
        };
        self.kill();
        Poll::Ready(Ok(end))
    }

    fn kill(&mut self) {
        self.killed = true;
        if let Some(_id) = self.id.take() {
            #[cfg(unix)]
            // SAFETY: `killpg` takes no pointer.
            unsafe {
                libc::killpg(_id.cast_signed(), libc::SIGKILL);
            }
            let _ = self.child.start_kill();
        }
    }

    fn interrupt(&mut self) {
        #[cfg(unix)]
        if let Some(id) = self.child.id() {
            // SAFETY: `kill` takes no pointer.
            unsafe { libc::kill(id.cast_signed(), libc::SIGINT) };
        }
    }

    fn waiting_for(&mut self) -> Doing {
        Doing::Unknown
    }

    fn inspect(&mut self) -> Result<Activity, Fault> {
        Ok(Activity::default())
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
    }
}

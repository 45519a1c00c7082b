//! Why a child cannot be confined.

use std::io;
use std::path::PathBuf;

/// Why a child cannot be confined as promised.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SandboxError {
    /// This system has no sandbox.
    #[error("the sandbox needs Linux, on x86-64 or AArch64")]
    Unsupported,
    /// The kernel lacks Landlock.
    #[error(
        "the sandbox cannot keep a bot from your files: Landlock is not available\n  \
         the kernel said: {0}\n  \
         help: it needs Linux 5.13 or later, with `landlock` in /sys/kernel/security/lsm, \
         and a container must allow its system calls"
    )]
    NoLandlock(io::Error),
    /// The kernel lacks seccomp filters.
    #[error(
        "the sandbox cannot keep a bot from the network and other processes: seccomp is not available\n  \
         the kernel said: {0}\n  \
         help: it needs a kernel with CONFIG_SECCOMP_FILTER"
    )]
    NoSeccomp(io::Error),
    /// A path that children are to read cannot be found.
    #[error("cannot let bots read {0:?}: {1}\n  help: check the path given to --allow-read")]
    Missing(PathBuf, io::Error),
    /// There is nowhere to put scratch folders.
    #[error(
        "cannot keep scratch folders in {0:?}: {1}\n  help: set TMPDIR to a folder that exists"
    )]
    NoScratch(PathBuf, io::Error),
    /// A secret lies where a child can read.
    #[error(
        "a confined bot could read {secret:?}\n  it may read all of {readable:?}, {reason}\n  \
         help: move {secret:?} out of there, or {other_cure}"
    )]
    Exposed {
        /// What must be hidden.
        secret: PathBuf,
        /// The readable path that holds it.
        readable: PathBuf,
        /// Why that is readable.
        reason: &'static str,
        /// What else would do.
        other_cure: &'static str,
    },
    /// A child's folder holds a hard link to a secret.
    #[error(
        "a confined bot could read {secret:?}\n  {link:?} is a hard link to it\n  help: remove that link"
    )]
    Linked {
        /// What must be hidden.
        secret: PathBuf,
        /// Its other name.
        link: PathBuf,
    },
}

impl SandboxError {
    /// Whether this system has no sandbox at all.
    pub fn is_lack(&self) -> bool {
        matches!(
            self,
            Self::Unsupported | Self::NoLandlock(_) | Self::NoSeccomp(_)
        )
    }
}

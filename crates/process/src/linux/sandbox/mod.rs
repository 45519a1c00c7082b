//! The sandbox. We decide what a child may read (`grants`), and its keeper builds the walls (`enclosure`).

mod access_times;
mod bpf;
mod broker;
mod calls;
mod enclosure;
mod filter;
mod grants;
mod installation;
mod likeness;
mod links_and_devices;
mod managers;
mod policy;
mod rule_cache;
mod scratch;
mod system;

use std::collections::HashMap;
use std::ffi::OsString;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, fs, io};

pub use access_times::freeze_access_times;
pub(super) use broker::Broker;
pub(super) use enclosure::{Confinement, Enclosure, Quota};
use grants::{Grants, Host, Reason};
pub(super) use rule_cache::RuleCache;
pub use scratch::remove_tree;
pub(super) use scratch::usage as scratch_usage;

use super::check;

use crate::program::Located;
use crate::tree::Purpose;
use crate::{Command, Options, SandboxError, SpawnError};

/// Confines children: they can read little, write only in a scratch folder, and reach no network or other process.
///
/// Clones share what has been worked out about each command.
#[derive(Clone, Debug)]
pub struct Sandbox(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    landlock_abi: i32,
    scratch_parent: PathBuf,
    host: Host,
    known: Mutex<HashMap<Command, Arc<Grants>>>,
}

/// All that confinement decides about one launch.
pub(super) struct Confined {
    pub(super) located: Located,
    pub(super) environment: Vec<(OsString, OsString)>,
    pub(super) confinement: Confinement,
}

impl Sandbox {
    /// Makes a sandbox whose children may also read `allow_read`. Fails if the kernel lacks a protection.
    pub fn new(allow_read: &[PathBuf]) -> Result<Self, SandboxError> {
        Self::with_abi(landlock_abi()?, allow_read)
    }

    /// Uses Landlock as a kernel with this version of it would.
    pub(super) fn with_abi(
        landlock_abi: i32,
        allow_read: &[PathBuf],
    ) -> Result<Self, SandboxError> {
        filter::probe().map_err(SandboxError::NoSeccomp)?;
        let real = |path: &PathBuf| {
            fs::canonicalize(path).map_err(|error| SandboxError::Missing(path.clone(), error))
        };
        let allowed = allow_read.iter().map(real).collect::<Result<_, _>>()?;
        let temp = env::temp_dir();
        let scratch_parent =
            fs::canonicalize(&temp).map_err(|error| SandboxError::NoScratch(temp, error))?;
        Ok(Self(Arc::new(Shared {
            landlock_abi,
            scratch_parent,
            host: Host::new(allowed),
            known: Mutex::default(),
        })))
    }

    /// Refuses, and says what to move, if `command` could read `secret`, which need not exist yet.
    pub fn check_hidden(&self, command: &Command, secret: &Path) -> Result<(), SandboxError> {
        let grants = self.grants(command);
        if let Some(grant) = grants.grant_over(&resolve(secret)) {
            let (reason, other_cure) = grant.reason.explain();
            return Err(SandboxError::Exposed {
                secret: secret.into(),
                readable: grant.path.clone(),
                reason,
                other_cure,
            });
        }
        let file = fs::metadata(secret).ok();
        let linked = file.filter(|file| file.is_file() && file.nlink() > 1);
        match linked.and_then(|file| grants.own_link_to(&file)) {
            Some(link) => Err(SandboxError::Linked {
                secret: secret.into(),
                link: link.into(),
            }),
            None => Ok(()),
        }
    }

    /// The real paths, in order, on which what `command` does may depend besides its own folder and the system: its
    /// toolchains, the paths allowed to every child, and the program that it would run, unless that is its own.
    pub fn toolchain_paths(&self, command: &Command) -> Vec<PathBuf> {
        self.grants(command).toolchain_paths(command)
    }

    /// The real paths that every child may also read.
    pub fn allowed(&self) -> &[PathBuf] {
        &self.0.host.allowed
    }

    /// Finds `command` among what it may read, and works out its walls and its environment.
    pub(super) fn confine(
        &self,
        command: &Command,
        options: &Options,
        purpose: Purpose,
    ) -> Result<Confined, SpawnError> {
        let grants = self.grants(command);
        let located = grants.locate(command)?;
        // Only a folder that was named is ever writable: never our own working folder.
        let workshop = command.dir.as_ref().filter(|_| purpose == Purpose::Build);
        let paths = |installed: bool| {
            let is_installed = |reason| matches!(reason, Reason::System | Reason::Toolchain);
            let wanted = grants
                .paths
                .iter()
                .filter(|it| is_installed(it.reason) == installed);
            wanted.map(|grant| grant.path.clone().into()).collect()
        };
        let confinement = Confinement {
            landlock_abi: self.0.landlock_abi,
            readable: paths(false),
            installed: paths(true),
            workshop: workshop.and_then(|dir| Some(fs::canonicalize(dir).ok()?.into())),
            scratch_parent: self.0.scratch_parent.clone().into(),
            works_in_likeness: options.writes_at_home && command.dir.is_some(),
            memory: options.memory,
            quota: Quota::of(purpose),
        };
        Ok(Confined {
            located,
            environment: grants.environment.clone(),
            confinement,
        })
    }

    fn grants(&self, command: &Command) -> Arc<Grants> {
        let mut known = self.0.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(grants) = known.get(command) {
            return grants.clone();
        }
        let grants = Arc::new(Grants::of(command, &self.0.host));
        known.insert(command.clone(), grants.clone());
        grants
    }
}

/// The kernel's version of Landlock, or the latest that we know.
pub(super) fn landlock_abi() -> Result<i32, SandboxError> {
    const ASK_VERSION: u32 = 1;
    const LATEST: i32 = 7;
    // SAFETY: with this flag the kernel reads through no pointer.
    let version = unsafe {
        libc::syscall(
            libc::SYS_landlock_create_ruleset,
            0usize,
            0usize,
            ASK_VERSION,
        )
    };
    let version = check(version).map_err(SandboxError::NoLandlock)?;
    Ok(LATEST.min(version as i32))
}

/// The real path that `path` has, or will have once it is made.
fn resolve(path: &Path) -> PathBuf {
    let mut real = PathBuf::new();
    for part in std::path::absolute(path).as_deref().unwrap_or(path) {
        if part == ".." {
            real.pop();
            continue;
        }
        real.push(part);
        match fs::canonicalize(&real) {
            Ok(canonical) => real = canonical,
            // Writing through a dangling link makes its target.
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                if let Ok(target) = fs::read_link(&real) {
                    real = resolve(&real.with_file_name(target));
                }
            }
            Err(_) => {}
        }
    }
    real
}

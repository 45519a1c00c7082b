//! The walls around one tree: built by the keeper, and entered by the child just before its `exec`.

use std::ffi::OsString;
use std::io;
use std::os::fd::OwnedFd;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use landlock::{
    ABI, Access, AccessFs, AccessNet, BitFlags, CompatLevel, Compatible, PathBeneath, Ruleset,
    RulesetAttr, RulesetCreated, RulesetCreatedAttr, RulesetError, Scope,
};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use rustix::thread::{CapabilitySet, CapabilitySets};
use serde::{Deserialize, Serialize};

use super::filter::Filter;
use super::rule_cache::{Handle, RuleCache};
use super::scratch::Scratch;
use super::{Broker, likeness};
use crate::tree::Purpose;

/// The child's own files in `/proc` that runtimes read. The rest tells of the machine's mounts and connections.
const OWN_PROC: [&str; 5] = ["cmdline", "maps", "stat", "statm", "status"];

/// How a child is to be confined.
#[derive(Serialize, Deserialize)]
pub(in crate::platform) struct Confinement {
    pub(super) landlock_abi: i32,
    pub(super) readable: Vec<OsString>,
    /// Also readable: the system and the toolchains.
    pub(super) installed: Vec<OsString>,
    /// The real path of a folder that it may write in, besides its scratch folder.
    pub(super) workshop: Option<OsString>,
    pub(super) scratch_parent: OsString,
    pub(super) works_in_likeness: bool,
    pub(super) memory: u64,
    pub(super) quota: Quota,
}

/// What a confined tree may have at once.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(in crate::platform) struct Quota {
    /// Processes and threads.
    pub(in crate::platform) tasks: usize,
    /// Bytes in all its files.
    pub(in crate::platform) disk: u64,
    /// Bytes in one file.
    file: u64,
    /// Descriptors in one process. Each can pin a buffer in the kernel.
    descriptors: u64,
}

impl Quota {
    pub(in crate::platform) fn of(purpose: Purpose) -> Self {
        match purpose {
            Purpose::Converse => Self {
                tasks: 256,
                disk: 256 << 20,
                file: 64 << 20,
                descriptors: 256,
            },
            Purpose::Build => Self {
                tasks: 2048,
                disk: 4 << 30,
                file: 1 << 30,
                descriptors: 4096,
            },
        }
    }
}

pub(in crate::platform) struct Enclosure<'a> {
    confinement: &'a Confinement,
    ruleset: RulesetCreated,
    filter: Rc<Filter>,
    scratch: Scratch,
}

impl<'a> Enclosure<'a> {
    pub(in crate::platform) fn new(
        confinement: &'a Confinement,
        cache: &mut RuleCache,
    ) -> io::Result<Self> {
        let abi = ABI::from(confinement.landlock_abi);
        let mut enclosure = Self {
            confinement,
            ruleset: deny_all(abi).map_err(io::Error::other)?,
            filter: cache.filter(confinement.landlock_abi),
            scratch: Scratch::new(confinement.scratch_parent.as_ref())?,
        };
        cache.for_each(&confinement.installed, |handle| {
            add_rule(&mut enclosure.ruleset, handle, AccessFs::from_read(abi))
        })?;
        for path in &confinement.readable {
            allow(
                &mut enclosure.ruleset,
                path.as_ref(),
                AccessFs::from_read(abi),
            )?;
        }
        let special =
            AccessFs::MakeChar | AccessFs::MakeBlock | AccessFs::MakeSock | AccessFs::IoctlDev;
        for path in enclosure.writable() {
            allow(
                &mut enclosure.ruleset,
                &path,
                AccessFs::from_all(abi) & !special,
            )?;
        }
        allow(
            &mut enclosure.ruleset,
            "/dev/null".as_ref(),
            AccessFs::ReadFile | AccessFs::WriteFile,
        )?;
        Ok(enclosure)
    }

    pub(in crate::platform) fn scratch(&self) -> &Path {
        &self.scratch.0
    }

    /// Where a child that has entered is to work, in place of `dir`.
    pub(in crate::platform) fn home(&self, dir: &Path) -> PathBuf {
        let wanted = self.confinement.works_in_likeness;
        let likeness = wanted.then(|| likeness::make(dir, self.scratch()));
        likeness.flatten().unwrap_or_else(|| dir.into())
    }

    pub(in crate::platform) fn writable(&self) -> Vec<PathBuf> {
        let workshop = self.confinement.workshop.iter().map(PathBuf::from);
        workshop.chain([self.scratch.0.clone()]).collect()
    }

    /// Whether the child can use the keeper's memory until its `exec`. Making a likeness may need the broker, which
    /// would be stopped. And the keeper's few MiB then count in the child's peak, so they must be far below its limit.
    pub(in crate::platform) fn may_share_memory(&self) -> bool {
        !self.confinement.works_in_likeness && self.confinement.memory >= 64 << 20
    }

    /// Confines the calling process for good. `hand_over` is to send the keeper the descriptor for a [`Broker`], if the
    /// kernel gave one, and the process's own files: `/proc` makes one anew, without our rule, unless it is held open.
    pub(in crate::platform) fn enter(
        &self,
        hand_over: impl FnOnce(&[OwnedFd], Option<OwnedFd>) -> io::Result<()>,
    ) -> io::Result<()> {
        // If the machine runs out of memory between two ticks, let the kernel pick this tree.
        let _ = std::fs::write("/proc/self/oom_score_adj", "1000");
        let (mut ruleset, mut held) = (self.ruleset.try_clone()?, Vec::new());
        for name in OWN_PROC {
            let path = Path::new("/proc/self").join(name);
            held.extend(allow(&mut ruleset, &path, AccessFs::ReadFile.into())?);
        }
        let quota = self.confinement.quota;
        lower(Resource::Fsize, quota.file)?;
        // Unlike 0, a limit of 1 also stops a core dump from being piped to the system's crash reporter.
        lower(Resource::Core, 1)?;
        drop_capabilities()?;
        // This also sets no_new_privs, without which root would regain its capabilities at `exec`.
        ruleset.restrict_self().map_err(io::Error::other)?;
        hand_over(&held, self.filter.install()?)?;
        // This comes last, because it also limits the descriptors in transit, which are counted over all of a user's
        // processes: another tree could have made the hand-over fail.
        lower(Resource::Nofile, quota.descriptors)
    }

    pub(in crate::platform) fn broker(&self, listener: OwnedFd) -> Broker {
        Broker::new(listener, self.writable(), self.confinement.memory)
    }
}

/// Gives the file, unless it was passed over.
fn allow(
    ruleset: &mut RulesetCreated,
    path: &Path,
    access: BitFlags<AccessFs>,
) -> io::Result<Option<OwnedFd>> {
    let Some(handle) = Handle::open(path)? else {
        return Ok(None);
    };
    add_rule(ruleset, &handle, access)?;
    Ok(Some(handle.fd))
}

fn add_rule(
    ruleset: &mut RulesetCreated,
    handle: &Handle,
    mut access: BitFlags<AccessFs>,
) -> io::Result<()> {
    if !handle.is_folder {
        access.remove(AccessFs::ReadDir);
    }
    let rule = PathBeneath::new(&handle.fd, access);
    ruleset.add_rule(rule).map(drop).map_err(io::Error::other)
}

/// Everything that this version of Landlock can deny. `policy` covers what it cannot.
fn deny_all(abi: ABI) -> Result<RulesetCreated, RulesetError> {
    let strict = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    let mut ruleset = strict.handle_access(AccessFs::from_all(abi))?;
    if !AccessNet::from_all(abi).is_empty() {
        ruleset = ruleset.handle_access(AccessNet::from_all(abi))?;
    }
    if !Scope::from_all(abi).is_empty() {
        ruleset = ruleset.scope(Scope::from_all(abi))?;
    }
    ruleset.create()
}

fn lower(resource: Resource, limit: u64) -> io::Result<()> {
    let limit = Some(limit.min(getrlimit(resource).maximum.unwrap_or(limit)));
    let (current, maximum) = (limit, limit);
    Ok(setrlimit(resource, Rlimit { current, maximum })?)
}

/// The keeper has already emptied the bounding set.
fn drop_capabilities() -> io::Result<()> {
    let none = CapabilitySets {
        effective: CapabilitySet::empty(),
        permitted: CapabilitySet::empty(),
        inheritable: CapabilitySet::empty(),
    };
    Ok(rustix::thread::set_capabilities(None, none)?)
}

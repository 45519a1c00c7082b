//! The walls around one tree: built by the keeper, and entered by the child just before its `exec`.

use std::ffi::OsString;
use std::io;
use std::os::fd::OwnedFd;
use std::path::{Path, PathBuf};

use landlock::{
    ABI, Access, AccessFs, AccessNet, BitFlags, CompatLevel, Compatible, PathBeneath, Ruleset,
    RulesetAttr, RulesetCreated, RulesetCreatedAttr, RulesetError, Scope,
};
use rustix::fs::{FileType, Mode, OFlags, fstat, open};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use rustix::thread::{CapabilitySet, CapabilitySets};
use serde::{Deserialize, Serialize};

use super::scratch::Scratch;
use super::{Broker, access_times, filter, likeness};
use crate::tree::Purpose;

/// The child's own files in `/proc` that runtimes read. The rest tells of the machine's mounts and connections.
const OWN_PROC: [&str; 5] = ["cmdline", "maps", "stat", "statm", "status"];

/// How a child is to be confined.
#[derive(Serialize, Deserialize)]
pub(in crate::platform) struct Confinement {
    pub(super) landlock_abi: i32,
    pub(super) readable: Vec<OsString>,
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
    scratch: Scratch,
    /// `/proc` makes a file anew, without our rule on it, unless it is held open.
    held: Vec<OwnedFd>,
}

impl<'a> Enclosure<'a> {
    pub(in crate::platform) fn new(confinement: &'a Confinement) -> io::Result<Self> {
        access_times::stop_recording();
        let abi = ABI::from(confinement.landlock_abi);
        let mut enclosure = Self {
            confinement,
            ruleset: deny_all(abi).map_err(io::Error::other)?,
            scratch: Scratch::new(confinement.scratch_parent.as_ref())?,
            held: Vec::new(),
        };
        for path in &confinement.readable {
            enclosure.allow(path.as_ref(), AccessFs::from_read(abi))?;
        }
        let special =
            AccessFs::MakeChar | AccessFs::MakeBlock | AccessFs::MakeSock | AccessFs::IoctlDev;
        for path in enclosure.writable() {
            enclosure.allow(&path, AccessFs::from_all(abi) & !special)?;
        }
        enclosure.allow(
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

    /// Lets a child that has been forked, and has not yet entered, read about itself.
    pub(in crate::platform) fn admit(&mut self, pid: i32) -> io::Result<()> {
        // If the machine runs out of memory between two ticks, let the kernel pick this tree.
        let _ = std::fs::write(format!("/proc/{pid}/oom_score_adj"), "1000");
        for name in OWN_PROC {
            let path = format!("/proc/{pid}/{name}");
            let file = self.allow(path.as_ref(), AccessFs::ReadFile.into())?;
            self.held.extend(file);
        }
        Ok(())
    }

    /// Confines the calling process for good. `hand_over` is to send the keeper the descriptor for a [`Broker`], if the
    /// kernel gave one.
    pub(in crate::platform) fn enter(
        &self,
        hand_over: impl FnOnce(Option<OwnedFd>) -> io::Result<()>,
    ) -> io::Result<()> {
        let quota = self.confinement.quota;
        lower(Resource::Fsize, quota.file)?;
        // Unlike 0, a limit of 1 also stops a core dump from being piped to the system's crash reporter.
        lower(Resource::Core, 1)?;
        drop_capabilities()?;
        // This also sets no_new_privs, without which root would regain its capabilities at `exec`.
        self.ruleset
            .try_clone()?
            .restrict_self()
            .map_err(io::Error::other)?;
        hand_over(filter::install(self.confinement.landlock_abi)?)?;
        // This comes last, because it also limits the descriptors in transit, which are counted over all of a user's
        // processes: another tree could have made the hand-over fail.
        lower(Resource::Nofile, quota.descriptors)
    }

    pub(in crate::platform) fn broker(&self, listener: OwnedFd) -> Broker {
        Broker::new(listener, self.writable(), self.confinement.memory)
    }

    /// Passes over a path that has gone, or that we cannot reach ourselves.
    fn allow(
        &mut self,
        path: &Path,
        mut access: BitFlags<AccessFs>,
    ) -> io::Result<Option<OwnedFd>> {
        use rustix::io::Errno;
        let file = match open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty()) {
            Err(Errno::NOENT | Errno::ACCESS) => return Ok(None),
            file => file?,
        };
        if !FileType::from_raw_mode(fstat(&file)?.st_mode).is_dir() {
            access.remove(AccessFs::ReadDir);
        }
        let rule = PathBeneath::new(&file, access);
        (&mut self.ruleset)
            .add_rule(rule)
            .map_err(io::Error::other)?;
        Ok(Some(file))
    }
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

fn drop_capabilities() -> io::Result<()> {
    // Stops after the last capability, or at once for an ordinary user, who may not do this and has no need to.
    // SAFETY: this `prctl` takes no pointer.
    let _ = (0..64u64).all(|bit| unsafe { libc::prctl(libc::PR_CAPBSET_DROP, bit) } == 0);
    let none = CapabilitySets {
        effective: CapabilitySet::empty(),
        permitted: CapabilitySet::empty(),
        inheritable: CapabilitySet::empty(),
    };
    Ok(rustix::thread::set_capabilities(None, none)?)
}

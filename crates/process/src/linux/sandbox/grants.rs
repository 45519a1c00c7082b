//! What one command sees of the machine: the paths that it may read, and its environment.
//!
//! The rule: a path is granted only on the word of whoever runs us. What a child's own files say (the program's path, a
//! `#!` line, a link, `pyvenv.cfg`) can only choose among the toolchains that this user has installed.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::env;
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::installation::{self, TOOLS, is_executable};
use super::links_and_devices::LinksAndDevices;
use super::managers;
use super::system::{self, name_of};
use crate::program::{self, Located};
use crate::{Command, SpawnError};

/// What is the same for every command.
#[derive(Debug)]
pub(super) struct Host {
    system: Vec<PathBuf>,
    pub(super) allowed: Vec<PathBuf>,
    stores: Vec<PathBuf>,
    /// The folders in our `PATH`.
    bins: Vec<PathBuf>,
    /// Ourselves, since we can be a child too.
    program: Option<PathBuf>,
}

impl Host {
    pub(super) fn new(allowed: Vec<PathBuf>) -> Self {
        let path = program::our_path();
        Self {
            system: system::paths(),
            allowed,
            stores: managers::stores(),
            // A relative entry would be looked up in the child's own folder.
            bins: env::split_paths(&path)
                .filter(|bin| bin.is_absolute())
                .collect(),
            program: env::current_exe().ok(),
        }
    }
}

/// Why a path is readable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reason {
    Own,
    Allowed,
    System,
    Toolchain,
}

impl Reason {
    /// The reason in words, and a cure for a secret under such a path other than to move it.
    pub(super) fn explain(self) -> (&'static str, &'static str) {
        match self {
            Self::Own => (
                "which is the bot's folder",
                "give the bot a folder of its own",
            ),
            Self::Allowed => ("which --allow-read names", "allow a narrower path"),
            Self::System => ("which is part of the system", "play without the sandbox"),
            Self::Toolchain => ("which is part of an interpreter", "use another interpreter"),
        }
    }
}

#[derive(Debug)]
pub(super) struct Grant {
    /// Has no links in it.
    pub(super) path: PathBuf,
    pub(super) reason: Reason,
}

#[derive(Debug, Default)]
pub(super) struct Grants {
    pub(super) paths: Vec<Grant>,
    /// All but `HOME` and `TMPDIR`, which the keeper adds.
    pub(super) environment: Vec<(OsString, OsString)>,
    /// The child's `PATH`.
    bins: Vec<PathBuf>,
    original: Option<PathBuf>,
    links_and_devices: OnceLock<LinksAndDevices>,
}

impl Grants {
    pub(super) fn of(command: &Command, host: &Host) -> Self {
        let mut grants = Self {
            original: command.original.clone(),
            ..Self::default()
        };
        let own = command
            .readable
            .iter()
            .filter_map(|path| fs::canonicalize(path).ok());
        grants.grant(own, Reason::Own);
        grants.grant(host.allowed.iter().cloned(), Reason::Allowed);
        grants.grant(host.system.iter().cloned(), Reason::System);
        grants.add_tools(command, host);
        if let Ok(located) = grants.find(command) {
            grants.add_program(&located.program, command.trusted, host);
            let script_is_trusted = command.trusted && !grants.is_own(&located.program);
            if let Some(interpreter) = program::interpreter(&located.program) {
                grants.add_program(&located.dir.join(interpreter), script_is_trusted, host);
            }
        }
        grants.environment = grants.minimal_environment(command);
        grants
    }

    /// The grant that makes this real path readable.
    pub(super) fn grant_over(&self, path: &Path) -> Option<&Grant> {
        self.paths
            .iter()
            .find(|grant| path.starts_with(&grant.path))
    }

    /// See [`Sandbox::toolchain_paths`](super::Sandbox::toolchain_paths).
    pub(super) fn toolchain_paths(&self, command: &Command) -> Vec<PathBuf> {
        let is_extra = |grant: &&Grant| matches!(grant.reason, Reason::Allowed | Reason::Toolchain);
        let extras = self.paths.iter().filter(is_extra);
        let mut paths: BTreeSet<_> = extras.map(|grant| grant.path.clone()).collect();
        let located = self.find(command).ok();
        let program = located.and_then(|located| fs::canonicalize(located.program).ok());
        paths.extend(program.filter(|program| !self.is_own(program)));
        paths.into_iter().collect()
    }

    /// Another name for `file` in the child's own folder.
    pub(super) fn own_link_to(&self, file: &Metadata) -> Option<&Path> {
        let link = self
            .links_and_devices()
            .links
            .get(&(file.dev(), file.ino()));
        link.map(PathBuf::as_path)
    }

    /// Finds the program, and refuses a command that cannot be confined.
    pub(super) fn locate(&self, command: &Command) -> Result<Located, SpawnError> {
        // Even without capabilities root can read a disk, and unpacking an archive as root can make a node for one.
        if rustix::process::geteuid().is_root()
            && let Some(device) = &self.links_and_devices().device
        {
            let cause = format!("its folder holds the device {device:?}");
            return Err(SpawnError::program(&command.program, cause, "remove it"));
        }
        // If only our own PATH has it, let the `exec` fail, so that the error points to the sandbox.
        self.find(command).or_else(|_| Located::find(command))
    }

    fn find(&self, command: &Command) -> Result<Located, SpawnError> {
        let mut located = Located::find_in(command, &join(&self.bins))?;
        if let Some(bin) = located.program.parent()
            && let Some(bins) = managers::behind(bin, command)
            && let Some(program) = first_in(&bins, name_of(&located.program))
        {
            located.program = program;
        }
        Ok(located)
    }

    fn grant(&mut self, paths: impl IntoIterator<Item = PathBuf>, reason: Reason) {
        for path in paths {
            if reason == Reason::Own || self.grant_over(&path).is_none() {
                self.paths.push(Grant { path, reason });
            }
        }
    }

    /// The grant over the folder that holds `file`, wherever the file itself may lead.
    fn grant_around(&self, file: &Path) -> Option<&Grant> {
        self.grant_over(&fs::canonicalize(file.parent()?).ok()?)
    }

    /// Whether the child's author decides where `file` leads: the way to it passes through the child's folder.
    fn is_own(&self, file: &Path) -> bool {
        let plain = super::resolve(file.parent().unwrap_or(file));
        let own = |grant: &Grant| grant.reason == Reason::Own;
        let through_link =
            |step: &Path| step.is_symlink() && self.grant_around(step).is_some_and(own);
        self.grant_over(&plain).is_some_and(own) || file.ancestors().any(through_link)
    }

    /// Grants the well-known tools in our `PATH`, since a script or a build may call any of them.
    fn add_tools(&mut self, command: &Command, host: &Host) {
        let mut bins = Vec::new();
        for bin in &host.bins {
            bins.extend(managers::behind(bin, command).into_iter().flatten());
            if name_of(bin) != "shims" {
                bins.push(bin.clone());
            }
        }
        let mut seen = HashSet::new();
        bins.retain(|bin| bin.is_dir() && seen.insert(bin.clone()));
        let named = command
            .program
            .to_str()
            .filter(|name| installation::is_tool(name));
        let mut useful = HashSet::new();
        for tool in TOOLS
            .into_iter()
            .chain(named)
            .filter_map(|name| first_in(&bins, name))
        {
            self.add_program(&tool, true, host);
            useful.extend(tool.parent().map(Path::to_path_buf));
        }
        bins.retain(|bin| useful.contains(bin) || self.grant_around(&bin.join("_")).is_some());
        self.bins = bins;
    }

    fn add_program(&mut self, program: &Path, trusted: bool, host: &Host) {
        let allowed = self
            .grant_around(program)
            .is_some_and(|g| g.reason == Reason::Allowed);
        let trusted = (trusted || allowed) && !self.is_own(program);
        let mut needs = installation::needs(program);
        let in_store = |path: &PathBuf| host.stores.iter().any(|store| path.starts_with(store));
        let bin = super::resolve(program.parent().unwrap_or(program));
        if let Some(original) = &self.original
            && (program.starts_with(original) || bin.starts_with(original))
        {
            needs.retain(|path| path.starts_with(original) || in_store(path));
        }
        if !trusted && host.program.as_deref() != Some(program) {
            needs.retain(in_store);
        }
        self.grant(needs, Reason::Toolchain);
    }

    fn minimal_environment(&self, command: &Command) -> Vec<(OsString, OsString)> {
        let mut environment = BTreeMap::from([
            ("PATH".into(), join(&self.bins)),
            ("LANG".into(), "C.UTF-8".into()),
            // Without it, programs look for the user's name in `/etc/passwd`.
            ("USER".into(), "bot".into()),
        ]);
        // An interpreter from a cluster's module system finds its own libraries this way.
        let ours = env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
        let is_shared = |dir: &PathBuf| {
            let grant = self.grant_over(dir);
            grant.is_some_and(|grant| grant.reason != Reason::Own)
        };
        let libraries: Vec<_> = env::split_paths(&ours).filter(is_shared).collect();
        if !libraries.is_empty() {
            environment.insert("LD_LIBRARY_PATH".into(), join(&libraries));
        }
        environment.extend(command.env.iter().cloned());
        environment.into_iter().collect()
    }

    fn links_and_devices(&self) -> &LinksAndDevices {
        let own = self
            .paths
            .iter()
            .filter(|grant| grant.reason == Reason::Own);
        self.links_and_devices
            .get_or_init(|| LinksAndDevices::find(own.map(|grant| grant.path.clone()).collect()))
    }
}

fn first_in(bins: &[PathBuf], name: &str) -> Option<PathBuf> {
    bins.iter()
        .map(|bin| bin.join(name))
        .find(|file| is_executable(file))
}

fn join(dirs: &[PathBuf]) -> OsString {
    let fit = |dir: &&PathBuf| !dir.as_os_str().as_encoded_bytes().contains(&b':');
    env::join_paths(dirs.iter().filter(fit)).unwrap_or_default()
}

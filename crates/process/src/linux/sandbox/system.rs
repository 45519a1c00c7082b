//! The parts of the system that every confined child may read.

use std::fs;
use std::path::{Path, PathBuf};

/// Not all of `/usr`: applications keep their data in `/usr/src`, and their passwords in `/usr/local/etc`.
const PREFIXES: [&str; 3] = ["/", "/usr", "/usr/local"];
const FOLDERS: [&str; 8] = [
    "bin", "sbin", "lib", "lib32", "lib64", "libexec", "include", "share",
];

/// What the dynamic loader and the common runtimes read as they start. None of it is private.
const FILES: [&str; 14] = [
    "/dev/random",
    "/dev/urandom",
    "/dev/zero",
    "/etc/crypto-policies",
    "/etc/ld.so.cache",
    "/etc/localtime",
    "/etc/mime.types",
    "/etc/perl",
    "/etc/pki/tls/openssl.cnf",
    "/etc/ssl/openssl.cnf",
    "/proc/cpuinfo",
    "/proc/stat",
    "/sys/devices/system/cpu/online",
    "/sys/devices/system/cpu/possible",
];

/// Distributions move parts of these runtimes to `/etc/NAME*`.
const RUNTIMES: [&str; 2] = ["java", "python"];

/// The real paths of those that exist.
pub(super) fn paths() -> Vec<PathBuf> {
    let folders = PREFIXES.map(|prefix| FOLDERS.map(|folder| Path::new(prefix).join(folder)));
    let paths = folders
        .into_iter()
        .flatten()
        .chain(FILES.map(PathBuf::from));
    let runtimes = entries(Path::new("/etc"))
        .filter(|dir| RUNTIMES.iter().any(|name| name_of(dir).starts_with(name)))
        .flat_map(|dir| entries(&dir))
        // Java's folder for the passwords of remote management.
        .filter(|path| name_of(path) != "management");
    let releases = entries(Path::new("/etc")).filter(|path| is_release(path));
    let paths = paths.chain(runtimes).chain(releases);
    paths
        .filter_map(|path| fs::canonicalize(path).ok())
        .collect()
}

/// Whether this file names the distribution, as `debian_version` and `os-release` do. pip fails if it cannot read one.
fn is_release(path: &Path) -> bool {
    let ending = name_of(path).rsplit_once(['-', '_']);
    matches!(ending, Some((_, "release" | "version"))) && path.is_file()
}

/// What a folder holds, or nothing if it cannot be listed.
pub(super) fn entries(dir: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let listing = fs::read_dir(dir).into_iter().flatten();
    listing.flatten().map(|entry| entry.path())
}

/// The last part of a path, or nothing if that is not text.
pub(super) fn name_of(path: &Path) -> &str {
    path.file_name()
        .and_then(|name| name.to_str())
        .unwrap_or("")
}

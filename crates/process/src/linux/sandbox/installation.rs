//! Tells which files an interpreter or compiler needs, from the shape of the folder that it is installed in.
//!
//! The folder is never granted whole. Credentials such as `pip.conf`, `etc/npmrc` and `credentials.toml` sit at its
//! top, and it may be a home folder that merely has a `bin`.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::system::{entries, name_of};
use crate::program;

/// The programs that a child may take from our `PATH` wherever they are installed. Any other program there could be a
/// private script.
pub(super) const TOOLS: [&str; 26] = [
    "bun", "c++", "cargo", "cc", "clang", "clang++", "deno", "g++", "gcc", "go", "java", "javac",
    "julia", "lua", "make", "node", "perl", "php", "pypy", "pypy3", "python", "python2", "python3",
    "ruby", "rustc", "tclsh",
];

/// The parts of any installation.
const COMMON: [&str; 5] = ["bin", "include", "lib", "lib64", "libexec"];

/// A path that marks a kind of installation, and the parts that it has besides the common ones. `*` stands for a
/// version.
const KINDS: [(&str, &[&str]); 12] = [
    ("pyvenv.cfg", &["pyvenv.cfg"]),
    ("lib/python*/os.py", &[]),
    ("lib/pypy*/os.py", &[]),
    ("lib/node_modules", &[]),
    ("lib/rustlib", &[]),
    ("lib/modules", &["conf", "jmods", "release"]),
    ("pkg/tool", &["VERSION", "go.env", "pkg", "src"]),
    ("lib/gcc", &[]),
    ("lib/clang", &[]),
    ("lib/ruby", &[]),
    ("lib/perl5", &[]),
    ("lib/julia", &["share/julia"]),
];

/// Whether `name` is one of [`TOOLS`], perhaps with a version, as in `python3.12` or `gcc-14`.
pub(super) fn is_tool(name: &str) -> bool {
    TOOLS.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-'))
}

/// The real paths that `program` needs: itself, and the installations that it and the file behind it belong to.
pub(super) fn needs(program: &Path) -> Vec<PathBuf> {
    let Some(real) = fs::canonicalize(program)
        .ok()
        .filter(|real| is_executable(real))
    else {
        return Vec::new();
    };
    let mut needs = Vec::new();
    for bin in [program.parent(), real.parent()].into_iter().flatten() {
        needs.extend(parts(bin));
    }
    needs.extend(
        base_of_virtualenv(program)
            .iter()
            .flat_map(|bin| parts(bin)),
    );
    needs.push(real);
    needs
}

/// The `bin` folder of the Python from which `program`'s virtualenv was made.
pub(super) fn base_of_virtualenv(program: &Path) -> Option<PathBuf> {
    let config = program::head(&program.parent()?.with_file_name("pyvenv.cfg"))?;
    let config = String::from_utf8_lossy(&config);
    let mut settings = config.lines().filter_map(|line| line.split_once('='));
    let (_, home) = settings.find(|(key, _)| key.trim() == "home")?;
    Some(home.trim().into())
}

/// The parts of the installation whose programs are in `bin`, if it is of a kind that we know.
pub(super) fn parts(bin: &Path) -> Vec<PathBuf> {
    let bin = fs::canonicalize(bin)
        .ok()
        .filter(|bin| name_of(bin) == "bin");
    let Some(prefix) = bin.as_deref().and_then(Path::parent) else {
        return Vec::new();
    };
    let Some((_, extras)) = KINDS.iter().find(|(mark, _)| has(prefix, mark)) else {
        return Vec::new();
    };
    let parts = COMMON.iter().chain(*extras).map(|part| prefix.join(part));
    // A link could lead anywhere.
    let is_real = |part: &PathBuf| fs::canonicalize(part).is_ok_and(|real| real == *part);
    parts.filter(is_real).collect()
}

fn has(prefix: &Path, mark: &str) -> bool {
    let Some((stem, rest)) = mark.split_once("*/") else {
        return prefix.join(mark).exists();
    };
    let stem = prefix.join(stem);
    let mut siblings = stem.parent().into_iter().flat_map(entries);
    siblings.any(|dir| name_of(&dir).starts_with(name_of(&stem)) && dir.join(rest).exists())
}

pub(super) fn is_executable(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0)
}

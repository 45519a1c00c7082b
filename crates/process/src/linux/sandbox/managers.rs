//! Sees through version managers such as pyenv and rustup. Their shims cannot run confined, as they read and write all
//! over the home folder, so we choose the version as they would and put its own `bin` in the child's `PATH`.
//!
//! A file in the child's folder can choose among the versions that are installed. It cannot name a path.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::system::{entries, name_of};
use crate::{Command, program};

/// Managers that share rbenv's layout: a name, the variable that chooses a version, and the file that does.
const SHIMMED: [(&str, &str, &str); 4] = [
    ("pyenv", "PYENV_VERSION", ".python-version"),
    ("rbenv", "RBENV_VERSION", ".ruby-version"),
    ("nodenv", "NODENV_VERSION", ".node-version"),
    ("goenv", "GOENV_VERSION", ".go-version"),
];

/// Where managers install versions: the variable that names the manager's folder, that folder's usual place in the
/// home folder, and the store within it.
const STORES: [(&str, &str, &str); 9] = [
    ("PYENV_ROOT", ".pyenv", "versions"),
    ("RBENV_ROOT", ".rbenv", "versions"),
    ("NODENV_ROOT", ".nodenv", "versions"),
    ("NVM_DIR", ".nvm", "versions"),
    ("RUSTUP_HOME", ".rustup", "toolchains"),
    ("ASDF_DATA_DIR", ".asdf", "installs"),
    ("MISE_DATA_DIR", ".local/share/mise", "installs"),
    ("SDKMAN_DIR", ".sdkman", "candidates"),
    ("UV_PYTHON_INSTALL_DIR", ".local/share/uv/python", ""),
];

/// The real paths of the folders that hold only what the user has installed through a manager.
pub(super) fn stores() -> Vec<PathBuf> {
    let store =
        |(variable, usual, store)| fs::canonicalize(root(variable, usual)?.join(store)).ok();
    STORES.into_iter().filter_map(store).collect()
}

fn root(variable: &str, usual: &str) -> Option<PathBuf> {
    let named = env::var_os(variable).filter(|value| !value.is_empty());
    named
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(usual)))
}

/// If `bin` holds a manager's shims, the folders that they would run programs from for `command`.
pub(super) fn behind(bin: &Path, command: &Command) -> Option<Vec<PathBuf>> {
    let versions = if name_of(bin) == "shims" {
        shimmed(bin.parent()?, command)
    } else if is_rustup(bin) {
        rustup(command).into_iter().collect()
    } else {
        return None;
    };
    Some(versions.iter().map(|dir| dir.join("bin")).collect())
}

fn shimmed(root: &Path, command: &Command) -> Vec<PathBuf> {
    let is_it =
        |name: &str| name_of(root).contains(name) || root.join("libexec").join(name).exists();
    let Some(&(_, variable, file)) = SHIMMED.iter().find(|(name, ..)| is_it(name)) else {
        return Vec::new();
    };
    let choice = setting(command, variable)
        .or_else(|| nearest(command, &[file]))
        .or_else(|| text(&root.join("version")))
        .unwrap_or_default();
    let lines = choice.lines().filter(|line| !line.starts_with('#'));
    let names = lines.flat_map(|line| line.split([':', ' ', '\t']));
    let store = root.join("versions");
    names
        .filter_map(|name| installed(&store, name, '.'))
        .collect()
}

/// rustup's shims are links to itself, hard or symbolic.
fn is_rustup(bin: &Path) -> bool {
    let size = |name| Some(fs::metadata(bin.join(name)).ok()?.len());
    size("rustup").is_some_and(|rustup| size("cargo") == Some(rustup))
}

fn rustup(command: &Command) -> Option<PathBuf> {
    let home = root("RUSTUP_HOME", ".rustup")?;
    let pinned = nearest(command, &["rust-toolchain", "rust-toolchain.toml"]);
    let choices = [
        setting(command, "RUSTUP_TOOLCHAIN"),
        pinned.map(|file| toml_value(&file, "channel").unwrap_or(file)),
        text(&home.join("settings.toml")).and_then(|file| toml_value(&file, "default_toolchain")),
    ];
    let store = home.join("toolchains");
    let mut choices = choices.into_iter().flatten();
    choices.find_map(|name| installed(&store, name.trim(), '-'))
}

/// The version in `store` that is called `name`, or else the latest whose name goes on from it after `separator`.
fn installed(store: &Path, name: &str, separator: char) -> Option<PathBuf> {
    let rank = |dir: &Path| {
        let rest = name_of(dir).strip_prefix(name)?;
        let number = |rest: &str| rest.split('.').map(|n| n.parse().unwrap_or(0)).collect();
        let numbers: Vec<u32> = match rest {
            "" => vec![u32::MAX],
            _ => number(rest.strip_prefix(separator)?),
        };
        Some(numbers)
    };
    let ranked = entries(store).filter_map(|dir| Some((rank(&dir)?, dir)));
    ranked
        .max()
        .filter(|_| !name.is_empty())
        .map(|(_, dir)| dir)
}

fn setting(command: &Command, variable: &str) -> Option<String> {
    let added = command.env.iter().rfind(|(name, _)| name == variable);
    let value: OsString = added
        .map(|(_, value)| value.clone())
        .or_else(|| env::var_os(variable))?;
    value.into_string().ok().filter(|value| !value.is_empty())
}

/// The text of the first of these files in the command's working folder, or above it.
fn nearest(command: &Command, files: &[&str]) -> Option<String> {
    let dir = program::working_folder(command).ok()?;
    let mut dirs = dir.ancestors();
    dirs.find_map(|dir| files.iter().find_map(|file| text(&dir.join(file))))
}

fn text(file: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&program::head(file)?).into_owned())
}

fn toml_value(file: &str, key: &str) -> Option<String> {
    let mut settings = file.lines().filter_map(|line| line.split_once('='));
    let (_, value) = settings.find(|(name, _)| name.trim() == key)?;
    Some(value.split(['"', '\'']).nth(1)?.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_is_chosen_by_name_or_prefix_and_never_by_path() {
        let store = tempfile::tempdir().unwrap();
        for version in ["3.1", "3.1.5", "3.11.9", "3.11.10"] {
            fs::create_dir(store.path().join(version)).unwrap();
        }
        let chosen = |name| installed(store.path(), name, '.').map(|dir| name_of(&dir).to_owned());
        assert_eq!(chosen("3.1").unwrap(), "3.1");
        assert_eq!(chosen("3.11").unwrap(), "3.11.10");
        assert_eq!(chosen("3").unwrap(), "3.11.10");
        for name in ["", "system", "..", "3.1/..", "/usr"] {
            assert_eq!(chosen(name), None, "{name}");
        }
    }
}

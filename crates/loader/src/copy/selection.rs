//! What of a bot's folder goes into its copy: all but what nobody meant to hand in, and what an
//! earlier build made.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::{Kind, Node, Tree};
use crate::build;
use crate::error::Flaw;
use crate::language::Language;
use crate::listing::{is_binary, is_cache, is_litter, read_start};
use crate::manifest::Manifest;
use crate::search::visible_in;

const MAX_SCRIPTS: usize = 100;

const VERSION_CONTROL: [&str; 4] = [".git", ".hg", ".svn", ".jj"];
const EDITORS: [&str; 2] = [".idea", ".vscode"];
const SOURCES: [&str; 10] = [
    "c", "cc", "cpp", "cxx", "m", "s", "asm", "f90", "java", "kt",
];

/// Lists the files to copy from the real path `root`. Nothing under `ours` is.
pub(crate) fn select(
    root: &Path,
    manifest: Option<&Manifest>,
    ours: &[PathBuf],
) -> Result<Tree, Flaw> {
    let builds = manifest.is_some_and(|manifest| manifest.build.is_some());
    let run = manifest.and_then(Manifest::run).filter(|_| !builds);
    let started: String = (run.iter().flat_map(|run| run.all()))
        .map(|word| format!("{word}\n{}\n", script_text(&root.join(word))))
        .collect();
    let is_needed = |name: &str| started.contains(&format!("{name}/"));

    let scripts = visible_in(root)
        .into_iter()
        .filter(|it| !builds && is_script(it));
    let scripts: String = scripts
        .take(MAX_SCRIPTS)
        .map(|it| script_text(&it))
        .collect();
    let may_be_needed = |name: &str| {
        let uses = [
            format!("\"{name}\""),
            format!("'{name}'"),
            format!("cd {name}"),
            format!("{name}/"),
        ];
        is_needed(name) || uses.iter().any(|it| scripts.contains(it))
    };
    match list(root, manifest, ours, may_be_needed) {
        Err(Flaw::TooLarge(..)) => list(root, manifest, ours, is_needed),
        tree => tree,
    }
}

fn is_script(path: &Path) -> bool {
    Language::of(path).is_some_and(|it| it != Language::Executable) && !path.is_symlink()
}

/// `wants_cache` is asked of each virtualenv or tagged cache, by its name.
fn list(
    root: &Path,
    manifest: Option<&Manifest>,
    ours: &[PathBuf],
    wants_cache: impl Fn(&str) -> bool,
) -> Result<Tree, Flaw> {
    let builds = manifest.is_some_and(|manifest| manifest.build.is_some());
    let outputs = if builds {
        build::outputs(root)
    } else {
        Default::default()
    };
    let run = manifest.and_then(Manifest::run);
    let program = run.map(|run| run.program.trim_start_matches("./"));
    let mut tree = Tree::of(root, |node| {
        let (path, name) = (root.join(&node.path), node.file_name());
        if ours.contains(&path) || VERSION_CONTROL.contains(&name) {
            return false;
        }
        let is_folder = matches!(node.kind, Kind::Folder);
        let is_built = || {
            outputs.contains(&node.name)
                || (program == Some(&node.name) && is_binary(&path))
                || is_from_cmake(&path)
        };
        let is_needless = is_litter(name)
            || EDITORS.contains(&&*node.name)
            // A bot that is not built here may run from its virtualenv, or from Cargo's `target`.
            || (is_folder && is_cache(&path) && !wants_cache(name))
            || (builds && is_built());
        !is_needless || is_vendored(root, node)
    })?;
    if builds {
        drop_objects(&mut tree);
    }
    Ok(tree)
}

fn script_text(path: &Path) -> String {
    String::from_utf8_lossy(&read_start(path, 64 << 10).unwrap_or_default()).into_owned()
}

/// Cargo checks every file of a vendored package.
fn is_vendored(root: &Path, node: &Node) -> bool {
    let mut folders = node.path.ancestors().skip(1);
    folders.any(|folder| root.join(folder).join(".cargo-checksum.json").is_file())
}

/// CMake refuses to work with a cache that was made at another path.
fn is_from_cmake(path: &Path) -> bool {
    let has = |name| path.join(name).is_file();
    path.ends_with("CMakeCache.txt")
        || path.ends_with("CMakeFiles")
        || (has("CMakeCache.txt") && !has("CMakeLists.txt"))
}

/// One made by hand may be for another system, and look up to date. One with no source is needed.
fn drop_objects(tree: &mut Tree) {
    let stem = |node: &Node, endings: &[&str]| {
        let (name, ending) = node.file_name().rsplit_once('.')?;
        let stem = name.split(['$', '.']).next()?;
        let is_it = endings.iter().any(|it| it.eq_ignore_ascii_case(ending));
        (is_it && !matches!(node.kind, Kind::Folder)).then(|| stem.to_owned())
    };
    let sources = tree.nodes.iter().filter_map(|node| stem(node, &SOURCES));
    let sources: HashSet<_> = sources.collect();
    let root = &tree.root;
    tree.nodes.retain(|node| {
        let has_source = stem(node, &["o", "obj", "class"]).is_some_and(|it| sources.contains(&it));
        !has_source || is_vendored(root, node)
    });
}

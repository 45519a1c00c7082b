//! The starters, which ship inside the program.

use std::path::Path;

use include_dir::{Dir, include_dir};
use mazeref_loader::Starter;

static FOLDER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/bots/starters");

/// Ends the name of a file that a tool would otherwise act on, here in the project.
const DISGUISE: &str = ".in";

/// A starter's folder is named for its language, and then for its rules unless they are the default.
pub(crate) fn all() -> Vec<Starter> {
    let starter = |dir: &Dir<'static>| {
        let folder = file_name(dir.path());
        let (name, rules) = folder.split_once('-').unwrap_or((&folder, ""));
        Starter {
            name: name.into(),
            rules: rules.parse().unwrap_or_default(),
            files: files(dir, ""),
        }
    };
    FOLDER.dirs().map(starter).collect()
}

fn files(dir: &Dir<'static>, above: &str) -> Vec<(String, &'static str)> {
    let own = dir.files().filter_map(|file| {
        let path = format!(
            "{above}{}",
            file_name(file.path()).trim_end_matches(DISGUISE)
        );
        Some((path, file.contents_utf8()?))
    });
    // Only a checkout in which a starter has been run has other folders.
    let below = dir.dirs().filter(|dir| dir.path().ends_with("src"));
    own.chain(below.flat_map(|dir| files(dir, "src/")))
        .collect()
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

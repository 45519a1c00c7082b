//! What mazes are called in results. Tournaments and snapshots are keyed on these names.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

/// The file's name without its extension.
pub(super) fn short(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

/// For each of these different paths, the shortest ending that tells it from the others.
pub(super) fn distinct(paths: &[PathBuf]) -> Vec<String> {
    let mut choices: Vec<_> = paths.iter().map(|path| longest_first(path)).collect();
    let chosen = |names: &[String]| names.last().cloned().unwrap_or_default();
    loop {
        // Names become file names, and some file systems ignore case.
        let mut claims = BTreeMap::<_, Vec<_>>::new();
        for (index, names) in choices.iter().enumerate() {
            claims
                .entry(chosen(names).to_lowercase())
                .or_default()
                .push(index);
        }
        let mut is_settled = true;
        for rivals in claims.values().filter(|rivals| rivals.len() > 1) {
            // Only case or unreadable bytes tell some paths apart, and no ending helps with those.
            let whole = |&index: &usize| choices[index][0].to_lowercase();
            if rivals.iter().all(|index| whole(index) == whole(&rivals[0])) {
                let mut rivals = rivals.clone();
                rivals.sort_by_key(|&index| &paths[index]);
                for (index, number) in rivals.into_iter().zip(1..) {
                    choices[index] = vec![format!("{}~{number}", chosen(&choices[index]))];
                }
            } else {
                for &index in rivals {
                    if choices[index].len() > 1 {
                        choices[index].pop();
                    }
                }
            }
            is_settled = false;
        }
        if is_settled {
            return choices.iter().map(|names| chosen(names)).collect();
        }
    }
}

/// `/a/b/c.txt` gives `/a/b/c.txt`, `a/b/c.txt`, `b/c.txt`, `c.txt` and `c`.
fn longest_first(path: &Path) -> Vec<String> {
    let parts: Vec<_> = (path.components())
        .map(|part| match part {
            Component::RootDir => "".into(),
            _ => part.as_os_str().to_string_lossy(),
        })
        .collect();
    let endings = (0..parts.len()).map(|first| parts[first..].join("/"));
    endings.chain([short(path)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Also checks that the order of the paths makes no difference.
    fn names<const N: usize>(paths: [&str; N]) -> Vec<String> {
        let mut paths = paths.map(PathBuf::from);
        let names = distinct(&paths);
        paths.reverse();
        assert!(distinct(&paths).iter().rev().eq(&names));
        names
    }

    #[test]
    fn a_name_grows_only_as_far_as_it_must() {
        assert_eq!(
            names([
                "/m/a.txt",
                "/m/b.txt",
                "/m/b.maz",
                "/m/old/c.txt",
                "/m/new/c.txt"
            ]),
            ["a", "b.txt", "b.maz", "old/c.txt", "new/c.txt"]
        );
    }

    #[test]
    fn a_built_in_maze_keeps_its_name_beside_a_file_called_the_same() {
        assert_eq!(names(["tiny", "/m/tiny.txt"]), ["tiny", "tiny.txt"]);
        assert_eq!(names(["tiny", "/m/tiny"]), ["tiny", "m/tiny"]);
    }

    #[test]
    fn paths_that_differ_only_in_case_are_numbered() {
        assert_eq!(
            names(["/m/a.txt", "/m/A.txt", "/m/b.txt"]),
            ["a~2", "A~1", "b"]
        );
    }
}

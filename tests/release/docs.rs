//! The docs say what is so. A block fenced as `sh` runs; one fenced as `bash` needs more than a
//! test has, such as a terminal or a cluster.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::support::{Folder, MAZEREF, Ran, project};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(project("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let all = docs.chain([project("README.md"), project("protocol/README.md")]);
    let pages = all.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The text between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open)
        .skip(1)
        .filter_map(move |rest| Some(rest.split_once(close)?.0))
}

#[test]
#[ignore = "needs Python and Landlock"]
fn the_commands_of_each_page_run_in_an_empty_folder() {
    let bin = Path::new(MAZEREF).parent().unwrap();
    let path = format!("{}:{}", bin.display(), env::var("PATH").unwrap());
    for (page, text) in pages() {
        let script: String = between(&text, "```sh\n", "```").collect();
        let folder = Folder::new();
        let mut shell = Command::new("sh");
        shell
            .args(["-exc", &script])
            .env("PATH", &path)
            .current_dir(folder.root());
        let ran = Ran::from(shell.stdin(Stdio::null()).output().unwrap());
        assert_eq!(ran.status, Some(0), "{}\n{}", page.display(), ran.stderr);
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let words = heading
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (page, text) in pages() {
        let prose: String = text.split("```").step_by(2).collect();
        for link in between(&prose, "](", ")").filter(|link| !link.contains("://")) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{}: {link}", page.display());
            if !fragment.is_empty() {
                let target = fs::read_to_string(target).unwrap();
                let mut headings = target.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == fragment),
                    "{}: {link}",
                    page.display()
                );
            }
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string(project("README.md")).unwrap();
    for (page, _) in pages() {
        let name = page.strip_prefix(project("")).unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("]({name})")),
            "{name}"
        );
    }
}

#[test]
fn the_architecture_page_gives_each_crates_real_dependencies() {
    let page = fs::read_to_string(project("docs/architecture.md")).unwrap();
    let root = fs::read_to_string(project("Cargo.toml")).unwrap();
    let members = between(&root, "members = [", "]").next().unwrap();
    for member in members.split('"').skip(1).step_by(2) {
        let manifest = fs::read_to_string(project(member).join("Cargo.toml")).unwrap();
        let section = between(&manifest, "[dependencies]", "\n[")
            .next()
            .unwrap_or("");
        let real: BTreeSet<_> = between(section, "\nmazeref-", ".").collect();

        let row = page
            .lines()
            .find(|line| line.starts_with(&format!("| `{member}`")));
        let cell = row.expect(member).split('|').nth(3).unwrap();
        let told: BTreeSet<_> = cell
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .collect();
        assert_eq!(told, real, "{member}");
    }
}

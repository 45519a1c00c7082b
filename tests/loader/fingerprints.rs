//! A fingerprint follows the code, and nothing else.

use std::os::unix::fs::symlink;
use std::time::Duration;

use mazeref_loader::{Choice, Loader, Source};

use super::*;

fn fingerprint_with(folder: &Folder, path: &str, args: &[std::ffi::OsString]) -> String {
    let loader = Loader {
        pythons: Vec::new(),
        sandbox: None,
        secrets: Default::default(),
        build_time: Duration::from_secs(60),
        fingerprints: true,
        workspace: Default::default(),
        on_build: |_| (),
    };
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    let source = Choice::Path(Source::new(folder.path(path)));
    runtime
        .unwrap()
        .block_on(loader.load(&source, args))
        .unwrap()
        .bot
        .fingerprint
}

fn fingerprint(folder: &Folder, path: &str) -> String {
    fingerprint_with(folder, path, &[])
}

fn folder_with_bot() -> Folder {
    let folder = Folder::new();
    folder.write("bot/bot.toml", "run = ['sh', 'bot.sh']");
    folder.write("bot/bot.sh", "exit");
    folder
}

/// Stored tournaments hold these, so a change here stops them from resuming.
#[test]
fn a_fingerprint_is_the_same_on_every_machine() {
    assert_eq!(
        fingerprint(&folder_with_bot(), "bot"),
        "2d293132500cf7403f57d4b28093ab6103bf916383bf5c0541175903269fb9fe"
    );
}

#[test]
fn logs_caches_and_documents_do_not_count() {
    let folder = folder_with_bot();
    let before = fingerprint(&folder, "bot");
    let litter = "bot.log run-log.txt logs/1.json trace2.csv nohup.out bot.log.1 .git/HEAD .DS_Store README.md \
                  lib/__pycache__/a.pyc bot.sh~ .bot.sh.swp target/CACHEDIR.TAG venv/pyvenv.cfg";
    for name in litter.split(' ') {
        folder.write(&format!("bot/{name}"), "litter");
        assert_eq!(fingerprint(&folder, "bot"), before, "{name}");
    }
}

#[test]
fn code_data_names_and_arguments_count() {
    let folder = folder_with_bot();
    let mut seen = vec![fingerprint(&folder, "bot")];
    for name in
        "bot.sh lib/log.py debug/trace.nim debug.h weights.txt log_table.csv .python-version a.pyc"
            .split(' ')
    {
        for contents in ["1", "2"] {
            folder.write(&format!("bot/{name}"), contents);
            seen.push(fingerprint(&folder, "bot"));
        }
    }
    fs::rename(folder.path("bot/debug.h"), folder.path("bot/debug.c")).unwrap();
    seen.push(fingerprint(&folder, "bot"));
    seen.push(fingerprint_with(&folder, "bot", &["a b".into()]));
    seen.push(fingerprint_with(&folder, "bot", &["a".into(), " b".into()]));
    assert_eq!(
        std::collections::HashSet::<_>::from_iter(&seen).len(),
        seen.len()
    );
}

#[test]
fn what_a_build_makes_does_not_count_even_if_it_fails() {
    let folder = Folder::new();
    let build = "mkdir -p gen; pwd >gen/where.c; pwd >made.sh; [ -e ../works ]";
    write_built_bot(&folder, "here", build);
    write_built_bot(&folder, "there", build);
    let failed = fingerprint(&folder, "here");
    folder.write("works", "");
    folder.write("there/by-hand.o", "");
    assert_eq!(fingerprint(&folder, "here"), failed);
    assert_eq!(fingerprint(&folder, "there"), failed);
    assert_ne!(folder.read("here/made.sh"), folder.read("there/made.sh"));
}

#[test]
fn a_single_file_ignores_its_neighbours() {
    let folder = folder_with_bot();
    let before = fingerprint(&folder, "bot/bot.sh");
    folder.write("bot/rival.sh", "");
    assert_eq!(fingerprint(&folder, "bot/bot.sh"), before);
    folder.write("bot/bot.sh", "");
    assert_ne!(fingerprint(&folder, "bot/bot.sh"), before);
}

#[test]
fn links_out_and_pipes_are_passed_over_and_loops_end() {
    let folder = folder_with_bot();
    symlink(".", folder.path("bot/loop")).unwrap();
    let before = fingerprint(&folder, "bot");
    symlink(folder.write("secret", "1"), folder.path("bot/file")).unwrap();
    symlink("..", folder.path("bot/up")).unwrap();
    let made = std::process::Command::new("mkfifo")
        .arg(folder.path("bot/pipe"))
        .status();
    assert!(made.unwrap().success());
    assert_eq!(fingerprint(&folder, "bot"), before);
}

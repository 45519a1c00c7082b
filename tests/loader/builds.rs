//! Builds of trusted bots, in their own folders.

use std::process::Stdio;

use super::*;

const COUNTED: &str = "printf x >>../builds; cp source.sh made.sh";

/// Plays the bot, and tells how many builds there have been.
#[track_caller]
fn builds_after_a_run(folder: &Folder) -> usize {
    played(&run(folder, &["--bot", "bot"]));
    folder.read("builds").len()
}

#[test]
fn a_bot_is_built_again_only_when_its_code_changes_or_its_output_goes() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", COUNTED);
    assert_eq!(builds_after_a_run(&folder), 1);
    folder.write("bot/source.sh", BOT);
    folder.write("bot/debug.log", "a run");
    assert_eq!(builds_after_a_run(&folder), 1);
    folder.write("bot/source.sh", format!("{BOT}\n"));
    assert_eq!(builds_after_a_run(&folder), 2);
    fs::remove_file(folder.path("bot/made.sh")).unwrap();
    assert_eq!(builds_after_a_run(&folder), 3);
    assert_eq!(builds_after_a_run(&folder), 3);
}

#[test]
fn code_that_is_edited_during_a_build_is_built_again() {
    let folder = Folder::new();
    let edit_once = "[ -e ../builds ] || echo >>source.sh";
    write_built_bot(&folder, "bot", &format!("{edit_once}; {COUNTED}"));
    assert_eq!([(); 3].map(|()| builds_after_a_run(&folder)), [1, 2, 2]);
}

#[test]
fn a_failed_build_shows_its_output_and_never_plays_the_last_good_one() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", COUNTED);
    builds_after_a_run(&folder);
    folder.write(
        "bot/build.sh",
        "echo compiling; echo 'bot.c:3: oops' >&2; exit 2",
    );
    for _ in 0..2 {
        let failed = launch_failed(run(&folder, &["--bot", "bot"]));
        failed
            .says("`sh build.sh` exited with status 2\n")
            .says("    compiling\n")
            .says("    bot.c:3: oops\n");
    }
}

#[test]
fn a_build_has_its_own_time_limit() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", "sleep 1; cp source.sh made.sh");
    let hurried = run(&folder, &["--bot", "bot", "--build-time", "50ms"]);
    launch_failed(hurried).says("took more than 50ms");
    let limits = ["--startup-time", "900ms", "--total-time", "900ms"];
    played(&run(&folder, &[&["--bot", "bot"], &limits[..]].concat()));
}

#[test]
fn referees_that_start_together_share_one_build() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", &format!(": >made.sh; sleep 0.2; {COUNTED}"));
    let start = |()| {
        let mut command = command(&folder, &["--bot", "bot"]);
        command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    };
    for referee in [(); 3].map(start) {
        played(&referee.wait_with_output().unwrap().into());
    }
    assert_eq!(folder.read("builds"), "x");
}

#[test]
fn a_folder_that_cannot_hold_our_notes_is_built_in_a_copy() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", "cp source.sh made.sh");
    // Unlike a read-only folder, this stops root too.
    folder.write("bot/.mazeref", "");
    played(&run(&folder, &["--bot", "bot"]));
    assert!(!folder.path("bot/made.sh").exists());

    // With no cache either, the build lasts as long as the command.
    fs::remove_dir_all(folder.path("cache")).unwrap();
    folder.write("cache", "");
    played(&run(&folder, &["--bot", "bot"]));
    assert_eq!(names_in(&folder, "tmp"), [""; 0]);
}

#[test]
fn a_change_behind_a_link_is_built() {
    let folder = Folder::new();
    folder.write(
        "bot/bot.toml",
        "build = ['cp', 'linked.sh', 'made.sh']\nrun = ['sh', 'made.sh']",
    );
    std::os::unix::fs::symlink("../common.sh", folder.path("bot/linked.sh")).unwrap();
    for (name, is_built) in [("old", true), ("old", false), ("new", true)] {
        folder.write("common.sh", format!("name={name}\n{BOT}"));
        let ran = run(&folder, &["--bot", "bot"]);
        assert_eq!(
            (&*played(&ran), ran.stderr.contains("building")),
            (name, is_built)
        );
    }
}

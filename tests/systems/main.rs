//! What must hold on Linux, macOS and Windows alike.
//!
//! No shell or other language is on all three, so this program is also its own bots and tools.

mod parts;
mod processes;
mod stored;
#[path = "../support/mod.rs"]
mod support;
mod tools;

use std::env::consts::EXE_SUFFIX;
use std::{env, fs};

use libtest_mimic::{Arguments, Trial};
use support::Folder;

macro_rules! trials {
    ($($(#[$when:meta])* $test:path,)*) => {
        vec![$($(#[$when])* Trial::test(stringify!($test), || { $test(); Ok(()) }),)*]
    };
}

fn main() {
    parts::play_if_cast();
    let trials = trials![
        processes::a_silent_bot_times_out,
        processes::a_bot_that_exits_has_crashed_and_its_stderr_is_kept,
        processes::stderr_is_kept_with_the_step_that_wrote_it,
        processes::a_child_dies_with_its_bot,
        processes::a_bot_and_its_child_die_with_the_referee,
        processes::memory_counts_over_a_bot_and_its_child,
        stored::reference_bots_play_a_tournament_with_no_flag,
        stored::a_killed_tournament_holds_its_folder_until_then_and_resumes,
        stored::a_snapshot_is_kept_under_a_name_that_every_system_allows,
        tools::one_manifest_builds_once_and_plays_however_it_names_its_program,
        #[cfg(not(target_os = "linux"))]
        stored::a_strangers_bot_needs_no_sandbox_to_be_said,
        #[cfg(windows)]
        tools::python_is_found_behind_the_stores_stub,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// A bot in the folder `bot`, which plays one of the [`parts`].
fn with_bot(part: &str) -> Folder {
    let folder = Folder::new();
    let run = [
        &*env::current_exe().unwrap().to_string_lossy(),
        "--part",
        part,
    ]
    .map(String::from);
    folder.write("bot/bot.toml", format!("run = {run:?}"));
    folder.write("maze.txt", "o---o\n| G |\no   o\n| S |\no---o\n");
    folder
}

/// Makes this program one called `name`, in the folder `tools`.
fn install(folder: &Folder, name: &str) {
    fs::create_dir_all(folder.path("tools")).unwrap();
    let (ours, theirs) = (
        env::current_exe().unwrap(),
        format!("tools/{name}{EXE_SUFFIX}"),
    );
    // On Unix, another thread's fork could hold a fresh copy open, which would keep it from running.
    #[cfg(unix)]
    std::os::unix::fs::symlink(ours, folder.path(&theirs)).unwrap();
    #[cfg(windows)]
    fs::copy(ours, folder.path(&theirs)).unwrap();
}

//! Tournaments and snapshots.

use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::processes::{assert_cut, start};
use crate::support::Folder;
use crate::with_bot;

pub(crate) fn reference_bots_play_a_tournament_with_no_flag() {
    let (folder, args) = (
        Folder::new(),
        "tournament --bot scout --mazes tiny --out out",
    );
    folder.mazeref(args.split(' ')).exits(0).prints("1/1");
    // The second report replaces the first.
    folder.mazeref(["report", "out"]).exits(0);
    assert!(folder.read("out/index.html").contains("scout"));
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn a_strangers_bot_needs_no_sandbox_to_be_said() {
    let ran = with_bot("win").mazeref(["tournament", "--bot", "bot"]);
    ran.exits(2).says("--no-sandbox");
}

pub(crate) fn a_killed_tournament_holds_its_folder_until_then_and_resumes() {
    let folder = with_bot("stall on seed 2");
    let args = "tournament --no-sandbox --bot bot --mazes maze.txt --repeats 4 --jobs 1 --out out";
    let again = || folder.mazeref(args.split(' ').chain(["--startup-time", "2m"]));
    let (mut referee, lines) = start::<1>(&folder, args);
    again().exits(2).says("in use by another tournament");
    let patience = Instant::now() + Duration::from_secs(30);
    while !folder.mazeref(["standings", "out"]).stdout.contains("2/2") {
        assert!(Instant::now() < patience, "two matches were never stored");
        thread::yield_now();
    }
    referee.kill().and_then(|()| referee.wait()).unwrap();
    assert_cut(lines);
    again().exits(0).says("playing 2 of 4").prints("4/4");
}

pub(crate) fn a_snapshot_is_kept_under_a_name_that_every_system_allows() {
    let folder = with_bot("win");
    // Its name is that of a device on Windows, where the file itself could not have it.
    let maze = if cfg!(windows) { "maze.txt" } else { "aux.txt" };
    let file = if cfg!(windows) {
        "maze.snap"
    } else {
        "%61ux.snap"
    };
    fs::rename(folder.path("maze.txt"), folder.path(maze)).unwrap();
    let check = ["snapshot", "--bot", "bot", "--mazes", maze];
    folder.mazeref(check.iter().chain(&["--update"])).exits(0);
    // As git may check it out there.
    let file = format!("snapshots/{file}");
    folder.write(&file, folder.read(&file).replace('\n', "\r\n"));
    folder.mazeref(check).exits(0).prints("same (1.067)");
}

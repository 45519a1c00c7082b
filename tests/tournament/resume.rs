//! Running the same command again.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use rustix::process::Signal;

use crate::support::scripts::{CORRIDOR, signal};
use crate::support::{Folder, MAZEREF, Ran};
use crate::{CLASS, class, everything, mazeref, tournament};

const LONG: &str = "--bot dead-end --bot counter --mazes tiny --max-steps 60 --repeats 130";

fn start(folder: &Folder, flags: &str) -> Child {
    let mut command = folder.command(["tournament", "--no-sandbox"]);
    command
        .args(flags.split_whitespace())
        .stdout(Stdio::null())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn being_killed_again_and_again_changes_nothing() {
    let folder = Folder::new();
    // The last bot stalls on its last seed, so that no run can end before it is killed.
    let hold = folder.write("hold", "").display().to_string();
    let stall = format!("read -r start; case $start in *:129?) [ -e '{hold}' ] && sleep 30; esac");
    folder.write("last.sh", stall);
    let flags = format!("{LONG} --bot last.sh --startup-time 1m");
    for (end, status) in [
        (Signal::KILL, None),
        (Signal::INT, Some(130)),
        (Signal::KILL, None),
    ] {
        let mut referee = start(&folder, &format!("{flags} --out killed"));
        let mut log = BufReader::new(referee.stderr.take().unwrap())
            .lines()
            .map(Result::unwrap);
        let to_play = log
            .next()
            .unwrap()
            .split(' ')
            .nth(2)
            .unwrap()
            .parse::<u32>()
            .unwrap();
        // Progress is told after each fifty.
        assert!(to_play <= 50 || log.next().unwrap().contains("played"));
        signal(&referee, end);
        assert_eq!(referee.wait().unwrap().code(), status);
    }
    fs::remove_file(hold).unwrap();
    let last = tournament(&folder, &format!("{flags} --out killed")).exits(0);
    assert!(!last.stderr.contains("playing 390 of"), "{}", last.stderr);
    tournament(&folder, &format!("{flags} --out whole")).exits(0);
    assert_eq!(everything(&folder, "killed"), everything(&folder, "whole"));
}

#[test]
fn a_full_disk_stops_play_and_loses_nothing() {
    let folder = Folder::new();
    // A limit on file size fails a write just as a full disk does. It is in 512-byte blocks.
    let script =
        format!("trap '' XFSZ; ulimit -f 400; \"$0\" tournament --no-sandbox {LONG} --out full");
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-c", &script, MAZEREF])
        .current_dir(folder.root())
        .output();
    Ran::from(output.unwrap())
        .exits(2)
        .says("if the disk is full");
    mazeref(&folder, "standings full")
        .exits(0)
        .says("provisional");
    tournament(&folder, &format!("{LONG} --out full")).exits(0);
    tournament(&folder, &format!("{LONG} --out whole")).exits(0);
    assert_eq!(everything(&folder, "full"), everything(&folder, "whole"));
}

#[test]
fn a_second_tournament_is_refused_and_a_match_cut_short_is_played_again() {
    let folder = class();
    folder.fifo("gate");
    let gate = folder.path("gate").display().to_string();
    let script = format!(
        "if [ -p '{gate}' ]; then exec 5>'{gate}'; echo up >&5; sleep 30; echo survived >&5; fi"
    );
    folder.write_bot("entries/slow.sh", &format!("{script}; hello; win"));
    let flags = format!("{CLASS} --jobs 1 --startup-time 1m");
    let mut first = start(&folder, &flags);
    let lifeline = folder.await_line("gate");

    tournament(&folder, &flags)
        .exits(2)
        .says("in use by another tournament");
    mazeref(&folder, "standings results")
        .exits(0)
        .says("provisional");
    signal(&first, Signal::INT);
    assert_eq!(first.wait().unwrap().code(), Some(130));
    lifeline.assert_cut();

    fs::remove_file(gate).unwrap();
    let json = tournament(&folder, &format!("{flags} --json"))
        .exits(0)
        .json();
    assert_eq!(json["standings"][1]["finished"], 2);
}

#[test]
fn additions_play_only_what_is_missing_and_renames_play_nothing() {
    let folder = class();
    tournament(&folder, CLASS).exits(0).says("playing 4 of 4");
    tournament(&folder, CLASS).exits(0).says("playing 0 of 4");
    folder.write_bot("entries/late.sh", "hello; go 0 -1; win");
    folder.write("secret/0.txt", CORRIDOR);
    tournament(&folder, CLASS).exits(0).says("playing 5 of 9");
    fs::rename(folder.path("secret/a.txt"), folder.path("secret/z.txt")).unwrap();
    tournament(&folder, &format!("{CLASS} --repeats 2"))
        .exits(0)
        .says("playing 9 of 18");
    tournament(
        &folder,
        "--bots entries --mazes secret --repeats 2 --out fresh",
    )
    .exits(0);
    assert_eq!(everything(&folder, "results"), everything(&folder, "fresh"));
}

#[test]
fn changes_are_refused_with_a_way_to_go_on() {
    let folder = class();
    tournament(&folder, CLASS).exits(0);
    let before = everything(&folder, "results");
    folder.write_bot("entries/slow.sh", "hello; win; exit");
    folder.write("secret/b.txt", "o---o\n| G |\no   o\n| S |\no---o\n");
    let refusal = tournament(
        &folder,
        &format!("{CLASS} --move-time 1s --seed 3 --python pypy"),
    )
    .exits(2);
    insta::assert_snapshot!(refusal.stderr);
    tournament(&folder, &format!("{CLASS} --forget-bot slow"))
        .exits(2)
        .says("the maze b is different");
    tournament(&folder, &format!("{CLASS} --forget-bot nobody"))
        .exits(2)
        .says("no bot called nobody");
    assert_eq!(everything(&folder, "results"), before);

    let mended = format!("{CLASS} --forget-bot slow --forget-maze b");
    tournament(&folder, &mended).exits(0).says("playing 3 of 4");
    fs::remove_file(folder.path("entries/slow.sh")).unwrap();
    tournament(&folder, CLASS)
        .exits(2)
        .says("--forget-bot=slow to withdraw it");
    tournament(&folder, &format!("{CLASS} --forget-bot=slow"))
        .exits(0)
        .says("playing 0 of 2");
}

#[test]
fn a_bot_that_the_machine_could_not_build_plays_once_it_can() {
    let folder = class();
    let manifest = format!(
        "name = 'built'\nbuild = ['ls', {:?}]\nrun = ['sh', 'bot.sh']\n",
        folder.path("compiler")
    );
    folder.write("entries/built/bot.toml", manifest);
    folder.write_bot("entries/built/bot.sh", "hello; win");
    tournament(&folder, CLASS)
        .exits(0)
        .prints("2 launch_failed");
    folder.write("compiler", "");
    let ran = tournament(&folder, CLASS).exits(0).says("playing 2 of 6");
    assert!(!ran.stdout.contains("launch_failed"));
}

#[test]
fn a_bot_whose_interpreter_was_missing_plays_once_it_is_installed() {
    let folder = class();
    let manifest = format!("run = [{:?}, 'bot.sh']\n", folder.path("interpreter"));
    folder.write("entries/script/bot.toml", manifest);
    folder.write_bot("entries/script/bot.sh", "hello; win");
    tournament(&folder, CLASS)
        .exits(0)
        .prints("2 launch_failed")
        .says("script did not start");
    std::os::unix::fs::symlink("/bin/sh", folder.path("interpreter")).unwrap();
    let ran = tournament(&folder, CLASS).exits(0).says("playing 2 of 6");
    assert!(!ran.stdout.contains("launch_failed"));
}

#[test]
fn results_kept_in_a_bots_own_folder_are_not_its_code() {
    let folder = class();
    folder.write("entries/bot.toml", "run = ['sh', 'quick.sh']\n");
    let flags = "--bot entries --mazes secret --out entries/results";
    tournament(&folder, flags).exits(0);
    tournament(&folder, flags).exits(0).says("playing 0 of 2");
}

#[test]
fn a_scheduler_ending_a_tournament_leaves_no_temporary_results() {
    let folder = class();
    folder.fifo("gate");
    folder.write(
        "waits.sh",
        "exec 5>gate; echo up >&5; sleep 30; echo survived >&5",
    );
    fs::create_dir(folder.path("tmp")).unwrap();
    let mut command = folder.command([
        "tournament",
        "--no-sandbox",
        "--bot",
        "waits.sh",
        "--mazes",
        "tiny",
    ]);
    let mut referee = command
        .env("TMPDIR", folder.path("tmp"))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let lifeline = folder.await_line("gate");
    assert_eq!(fs::read_dir(folder.path("tmp")).unwrap().count(), 1);
    signal(&referee, Signal::TERM);
    assert_eq!(referee.wait().unwrap().code(), Some(143));
    lifeline.assert_cut();
    assert_eq!(fs::read_dir(folder.path("tmp")).unwrap().count(), 0);
}

#[test]
fn results_kept_among_the_mazes_are_not_mazes() {
    let folder = class();
    let flags = "--bots entries --mazes secret --out secret/results";
    tournament(&folder, flags).exits(0);
    tournament(&folder, flags).exits(0).says("playing 0 of 4");
}

//! The machine's faults are scored against nobody.
#![cfg(target_os = "linux")]

use crate::support::Ran;
use crate::support::disk::Disk;
use crate::{CLASS, class, everything, mazeref, tournament};

/// Writes until the disk is full, which is soon.
const FILL: &str = r#"head -c 20000000 /dev/zero >"$TMPDIR/filler""#;

impl Disk<'_> {
    /// Runs a script with the disk for its `TMPDIR`.
    fn sh(&self, script: &str) -> Ran {
        let mut command = self.command(script);
        command.env("TMPDIR", self.folder.path("small"));
        command.output().unwrap().into()
    }

    fn tournament(&self, flags: &str) -> Ran {
        self.sh(&format!("\"$0\" tournament {CLASS} {flags}"))
    }
}

#[test]
#[ignore = "needs a mount namespace and Landlock"]
fn a_build_that_fills_the_disk_loses_alone() {
    let folder = class();
    for (name, build) in [
        ("greedy", "head -c 20000000 /dev/zero >filler".to_owned()),
        ("greedy-in-tmp", FILL.to_owned()),
        ("honest", "head -c 2000000 /dev/zero >made".to_owned()),
    ] {
        let manifest = format!("build = ['sh', '-c', {build:?}]\nrun = ['sh', 'bot.sh']");
        folder.write(&format!("entries/{name}/bot.toml"), manifest);
        folder.write_bot(&format!("entries/{name}/bot.sh"), "hello; win");
    }
    let table = Disk::new(&folder).tournament("--jobs 3").exits(0).stdout;
    for row in table.lines().filter(|row| row.contains("/2")) {
        assert_eq!(row.contains("2/2"), !row.contains("greedy"), "{table}");
    }
    assert_eq!(table.matches("2 launch_failed").count(), 2);
}

#[test]
#[ignore = "needs a mount namespace and Landlock"]
fn a_full_temporary_folder_stops_play_until_there_is_room() {
    let folder = class();
    let gate = folder.path("open/gate").display().to_string();
    let waits = format!("[ ! -p '{gate}' ] || read -r _ <'{gate}'");
    let script = format!("{waits}; echo note >\"$TMPDIR/note\" || exit; hello; win");
    folder.write_bot("entries/quick.sh", &script);
    let disk = Disk::new(&folder);
    let flags = "--jobs 1 --allow-read open --startup-time 1m";
    // Full from the start, and then filled while the first match waits.
    disk.sh(&format!("mkdir open; mkfifo open/gate; {FILL}"));
    disk.tournament(flags).exits(2).says("TMPDIR");
    let fill_later = format!("exec 3>open/gate; rm open/gate; {FILL}");
    disk.sh(&format!(
        "rm small/filler; ({fill_later}) & \"$0\" tournament {CLASS} {flags}"
    ))
    .exits(2)
    .says("there is no room in")
    .says("was not scored");
    disk.sh("rm small/filler").exits(0);
    let ran = disk.tournament(flags).exits(0).says("playing 4 of 4");
    assert_eq!(ran.stdout.matches("2/2").count(), 2);
}

#[test]
#[ignore = "needs a mount namespace and Landlock"]
fn a_bot_that_fills_the_disk_itself_has_crashed() {
    let folder = class();
    folder.write_bot("entries/slow.sh", FILL);
    let ran = Disk::new(&folder).tournament("--jobs 1").exits(0);
    ran.prints("2 crashed").prints("2/2");
}

#[test]
#[ignore = "needs a mount namespace"]
fn standings_are_read_from_a_full_or_read_only_disk() {
    let folder = class();
    tournament(&folder, CLASS).exits(0);
    let expected = mazeref(&folder, "standings results").exits(0).stdout;
    let disk = Disk::new(&folder);
    disk.sh("cp -r results small/").exits(0);
    for fault in [FILL, "rm small/filler; mount -o remount,ro,bind small"] {
        disk.sh(fault);
        assert_ne!(disk.sh("echo x >small/more").status, Some(0));
        assert_eq!(
            disk.sh("\"$0\" standings small/results").exits(0).stdout,
            expected
        );
    }
}

#[test]
fn a_killed_bot_is_warned_of_and_only_the_organiser_gives_it_another_try() {
    let folder = class();
    tournament(&folder, "--bots entries --mazes secret --out calm").exits(0);
    let short = folder.write("short of memory", "").display().to_string();
    let script = format!("[ -e '{short}' ] && kill -KILL $$; hello; go 0 0; win");
    folder.write_bot("entries/slow.sh", &script);
    let ran = tournament(&folder, CLASS).exits(0).prints("2 crashed");
    ran.says("2 matches ended when the bot was killed")
        .says("--retry crashed");

    std::fs::remove_file(short).unwrap();
    tournament(&folder, CLASS).exits(0).prints("2 crashed");
    let retry = |outcome| tournament(&folder, &format!("{CLASS} --retry {outcome}"));
    retry("finished").exits(2);
    retry("timeout").exits(0).says("playing 0 of 4");
    retry("crashed").exits(0).says("playing 2 of 4");
    assert_eq!(everything(&folder, "results"), everything(&folder, "calm"));
}

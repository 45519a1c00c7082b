//! No bot, and no busy machine, changes another bot's results.
#![cfg(target_os = "linux")]

use std::process::Command;
use std::{fs, thread};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, PidfdFlags, pidfd_open};
use serde_json::Value;

use crate::support::{Folder, MAZEREF, Ran};
use crate::{CLASS, class, mazeref, tournament};

fn row<'a>(standings: &'a Value, bot: &str) -> &'a Value {
    let mut rows = standings["standings"].as_array().unwrap().iter();
    rows.find(|row| row["bot"] == bot).unwrap()
}

#[test]
fn a_busy_machine_times_out_a_sleeper_but_not_a_thinker() {
    // Spins until it has had 200 ms of CPU, which `stat` counts in hundredths of a second.
    let think = r#"until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat
        [ $((user + system)) -ge 20 ]; do :; done"#;
    let folder = class();
    folder.write_bot("entries/quick.sh", &format!("hello; {think}; win"));
    folder.write_bot("entries/slow.sh", "hello; sleep 30");
    let cores = thread::available_parallelism().unwrap().get().min(4);
    let flags = format!(
        "--move-time 400ms --json --jobs {} --repeats {}",
        8 * cores,
        2 * cores
    );
    let json = tournament(&folder, &format!("{CLASS} {flags}"))
        .exits(0)
        .json();
    assert_eq!(row(&json, "quick")["finished"], 4 * cores);
    assert_eq!(row(&json, "slow")["failures"]["timeout"], 4 * cores);
}

#[test]
fn every_bot_gets_the_same_seeds_on_every_maze() {
    let folder = class();
    let log = folder.path("seeds").display().to_string();
    let script = format!(r#"read -r start; echo "${{start##*:}}" >>'{log}'"#);
    folder.write_bot("entries/quick.sh", &script);
    folder.write_bot("entries/slow.sh", &script);
    tournament(&folder, &format!("{CLASS} --jobs 1 --seed 7 --repeats 2")).exits(0);
    assert_eq!(folder.read("seeds"), "7}\n".repeat(4) + &"8}\n".repeat(4));
}

#[test]
fn bad_bots_change_nothing_for_good_ones_and_leave_nothing_behind() {
    play_good_and_bad_bots("--no-sandbox");
}

#[test]
#[ignore = "needs Landlock"]
fn confined_bad_bots_change_nothing_either_and_leave_no_scratch_folder() {
    play_good_and_bad_bots("--sandbox");
}

fn play_good_and_bad_bots(sandbox: &str) {
    let bad = [
        ("timeout", "hello; sleep 30"),
        ("timeout", "hello; yes '' | head -c 2000000000"),
        (
            "timeout",
            "hello; printf '{'; yes noise | head -n 100000 >&2; sleep 30",
        ),
        (
            "crashed",
            "hello; trap '' TERM; sleep 30 & (sleep 30 &); exit 1",
        ),
        (
            "crashed",
            r#"hello; [ "$HOME" = "$TMPDIR" ] && mkdir -p ~/a/b && chmod 0 ~/a; kill -SEGV $$"#,
        ),
        ("protocol_error", "hello; head -c 1000000 /dev/zero"),
        ("protocol_error", "hello; printf '\\377\\n'; sleep 30"),
        (
            "memory_limit",
            "hello; dd if=/dev/zero bs=60M count=1 | sleep 30",
        ),
        ("out_of_steps", "hello; for n in $(seq 9); do go 0 0; done"),
    ];
    let folder = class();
    let flags =
        "--mazes secret --move-time 300ms --memory 30MiB --max-steps 9 --repeats 3 --jobs 4 --json";
    tournament(&folder, &format!("--bots entries {flags} --out calm")).exits(0);
    for (n, (_, script)) in bad.iter().enumerate() {
        folder.write_bot(&format!("entries/bad{n}.sh"), script);
    }
    folder.write(
        "entries/absent/bot.toml",
        "name = 'absent'\nrun = ['./absent']\n",
    );

    // Four jobs fit in this many descriptors; with one leaked for each match they would not.
    fs::create_dir(folder.path("tmp")).unwrap();
    let script =
        format!("ulimit -n 100; \"$0\" tournament {sandbox} --bots entries {flags} --out mixed");
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script, MAZEREF])
        .current_dir(folder.root());
    let json = Ran::from(shell.env("TMPDIR", folder.path("tmp")).output().unwrap())
        .exits(0)
        .json();

    for (n, (outcome, script)) in bad.iter().enumerate() {
        assert_eq!(
            row(&json, &format!("bad{n}"))["failures"][outcome],
            6,
            "{script}"
        );
    }
    assert_eq!(row(&json, "absent")["failures"]["launch_failed"], 6);
    let good_matches = |dir| {
        let csv = mazeref(&folder, &format!("standings {dir} --csv --matches")).stdout;
        csv.lines()
            .filter(|line| line.contains(",finished,"))
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (good_matches("mixed").len(), good_matches("mixed")),
        (12, good_matches("calm"))
    );
    assert_eq!(fs::read_dir(folder.path("tmp")).unwrap().count(), 0);
    assert_no_process_stays(&folder);
}

/// The test's bots and keepers are known by their `TMPDIR`. A keeper may be on its way out.
fn assert_no_process_stays(folder: &Folder) {
    let ours = folder.root().file_name().unwrap().to_str().unwrap();
    for process in fs::read_dir("/proc").unwrap().flatten() {
        let environment = fs::read(process.path().join("environ")).unwrap_or_default();
        if String::from_utf8_lossy(&environment).contains(ours)
            && let Some(id) = process
                .file_name()
                .to_str()
                .and_then(|id| Pid::from_raw(id.parse().ok()?))
            && let Ok(exit) = pidfd_open(id, PidfdFlags::empty())
        {
            let patience = Timespec {
                tv_sec: 10,
                tv_nsec: 0,
            };
            let exited = poll(&mut [PollFd::new(&exit, PollFlags::IN)], Some(&patience));
            assert_eq!(exited, Ok(1), "{process:?}");
        }
    }
}

#[test]
fn many_jobs_raise_a_low_limit_on_open_files() {
    let script =
        format!("ulimit -S -n 64; \"$0\" tournament --no-sandbox {CLASS} --jobs 20 --repeats 5");
    let (folder, mut shell) = (class(), Command::new("sh"));
    let output = shell
        .args(["-c", &script, MAZEREF])
        .current_dir(folder.root())
        .output();
    Ran::from(output.unwrap()).exits(0).prints("10/10");
}

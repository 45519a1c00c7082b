//! Nothing of a bot is left, however its match ends.

use std::io::{BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use super::*;

/// Leaves an orphan that ignores polite signals, and prints its pid.
const STUBBORN: &str = r#"trap '' TERM INT HUP; echo x > "$TMPDIR/note"
    (sleep 60 & echo $! >&2); sleep 60"#;

#[test]
fn no_process_or_scratch_outlives_ctrl_c_or_a_killed_referee() {
    if Stage::with_script("").confined(&[]).is_none() {
        return;
    }
    for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
        let stage = Stage::with_script(STUBBORN);
        let mut command = stage.run(&["--sandbox"]);
        command
            .process_group(0)
            .stdout(Stdio::null())
            .stderr(Stdio::piped());
        let mut referee = command.spawn().unwrap();
        let mut lines = BufReader::new(referee.stderr.take().unwrap()).lines();
        let orphan = Path::new("/proc").join(lines.next().unwrap().unwrap());
        let scratch_folders = || fs::read_dir(stage.path("tmp")).unwrap().count();
        assert!(orphan.exists());
        // The entry's copy, and the match's own.
        assert_eq!(scratch_folders(), 2);

        kill_process_group(Pid::from_child(&referee), signal).unwrap();
        referee.wait().unwrap();
        let start = Instant::now();
        while orphan.exists() || scratch_folders() > 0 {
            assert!(start.elapsed() < Duration::from_secs(20), "{signal:?}");
            std::thread::sleep(Duration::from_millis(2));
        }
    }
}

#[test]
fn memory_is_limited_over_the_whole_tree_with_or_without_the_sandbox() {
    let hog = "dd if=/dev/zero bs=30M count=1 2>/dev/null | sleep 30";
    let stage = Stage::with_script(&format!("({hog} &); {hog}"));
    let limit = ["--memory", "48MiB"];
    for ran in stage
        .confined(&limit)
        .into_iter()
        .chain([output(&mut stage.run(&limit))])
    {
        assert_eq!(ran.json()["outcome"], "memory_limit");
    }
}

#[test]
fn too_many_processes_end_the_match() {
    let stage = Stage::with_script("for i in $(seq 300); do sleep 30 & done; wait");
    if let Some(ran) = stage.confined(&[]) {
        let ran = ran.says("more than 256 processes and threads");
        assert_eq!(ran.json()["outcome"], "memory_limit");
    }
}

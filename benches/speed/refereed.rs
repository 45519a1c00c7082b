//! Whole tournaments through the real binary: start-up, store, standings and report included.

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::Value;

pub(crate) struct Tournament<'a> {
    pub(crate) bot: &'a Path,
    pub(crate) matches: u32,
    pub(crate) steps: u32,
    pub(crate) jobs: u32,
    pub(crate) confined: bool,
}

pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) peak_mib: f64,
}

impl Tournament<'_> {
    pub(crate) fn play(&self) -> Cost {
        let out = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_mazeref"));
        command
            .args(["tournament", "--json", "--mazes", "classic", "--bot"])
            .arg(self.bot);
        command.arg(if self.confined {
            "--sandbox"
        } else {
            "--no-sandbox"
        });
        for (flag, value) in [
            ("repeats", self.matches),
            ("max-steps", self.steps),
            ("jobs", self.jobs),
        ] {
            command.arg(format!("--{flag}={value}"));
        }
        command
            .arg("--out")
            .arg(out.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());

        let begun = Instant::now();
        let child = command.spawn().unwrap();
        let (running, ended) = mpsc::channel::<()>();
        let id = child.id();
        let watcher = thread::spawn(move || {
            let mut peak = 0.0;
            while ended.recv_timeout(Duration::from_millis(20)) == Err(RecvTimeoutError::Timeout) {
                peak = peak_mib(id).unwrap_or(peak);
            }
            peak
        });
        let output = child.wait_with_output().unwrap();
        let seconds = begun.elapsed().as_secs_f64();
        drop(running);

        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let json: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            json["standings"][0]["failures"]["out_of_steps"], self.matches,
            "{json}"
        );
        Cost {
            seconds,
            peak_mib: watcher.join().unwrap(),
        }
    }
}

/// The kernel's high-water mark, so a peak between two looks is not missed.
pub(crate) fn peak_mib(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kib = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kib.parse::<f64>().ok()? / 1024.0)
}

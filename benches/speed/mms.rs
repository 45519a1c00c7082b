//! A mouse's questions and drawings, against the same mouse with no referee.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::refereed::{Cost, peak_mib};
use crate::{median_round, row};

const QUESTIONS: u32 = 500_000;
const DRAWINGS: u32 = 4_000_000;

fn build(folder: &Path) -> PathBuf {
    let mouse = folder.join("mouse");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/mouse.c");
    let built = Command::new("cc")
        .args(["-O2", source, "-o"])
        .arg(&mouse)
        .status();
    assert!(built.expect("a C compiler is installed").success());
    mouse
}

pub(crate) fn question(folder: &Path) {
    let mouse = &build(folder);
    let times = median_round(|| {
        [
            refereed(mouse, "ask", QUESTIONS).seconds,
            bare(mouse, "ask", QUESTIONS),
        ]
    });
    row(
        "an mms question, against a bare round trip",
        times.map(|time| time * 1e6 / f64::from(QUESTIONS)),
        "µs",
    );
}

pub(crate) fn drawing(folder: &Path) {
    let mouse = &build(folder);
    let peak = std::cell::Cell::new(0.0_f64);
    let times = median_round(|| {
        let cost = refereed(mouse, "draw", DRAWINGS);
        peak.set(peak.get().max(cost.peak_mib));
        [cost.seconds, bare(mouse, "draw", DRAWINGS)]
    });
    row(
        "four million drawing lines, against a bare read",
        times,
        "s",
    );
    println!(
        "| the referee's peak memory in those | {:.2} MiB | | |",
        peak.get()
    );
}

/// A whole `mazeref run`, on one core.
fn refereed(mouse: &Path, deed: &str, lines: u32) -> Cost {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mazeref"));
    command
        .args(["run", "--json", "--rules", "mms", "--"])
        .arg(mouse);
    command
        .args([deed, &lines.to_string()])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let begun = Instant::now();
    let mut child = on_one_core(|| command.spawn().unwrap());
    let mut peak = 0.0;
    while child.try_wait().unwrap().is_none() {
        peak = peak_mib(child.id()).unwrap_or(peak);
        thread::sleep(Duration::from_millis(10));
    }
    let seconds = begun.elapsed().as_secs_f64();
    let json: Value = serde_json::from_reader(child.stdout.unwrap()).unwrap();
    assert!(
        json["ended"] == "exited" && json["steps"] == lines / 2000 && json["invalid_lines"] == 0,
        "{json}"
    );
    Cost {
        seconds,
        peak_mib: peak,
    }
}

fn on_one_core<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let pinned = || {
        mazeref_process::pin_thread(mazeref_process::allowed_cores()[0]).unwrap();
        work()
    };
    thread::scope(|scope| scope.spawn(pinned).join().unwrap())
}

/// Seconds to read all that the mouse writes, on one core, and to answer it if it asks.
fn bare(mouse: &Path, deed: &str, lines: u32) -> f64 {
    on_one_core(|| {
        let begun = Instant::now();
        let mut command = Command::new(mouse);
        command.args([deed, &lines.to_string()]);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (mut heard, asks) = (vec![0; 64 << 10], deed == "ask");
        while stdout.read(&mut heard).unwrap() > 0 {
            if asks {
                stdin.write_all(b"false\n").unwrap();
            }
        }
        assert!(child.wait().unwrap().success());
        begun.elapsed().as_secs_f64()
    })
}

//! A repeated `mazeref run` on a Udacity robot, and a plain Python that plays it in process.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const RUNS: u32 = 10;
const FILES: [(&str, &str); 2] = [
    ("robot.py", include_str!("robot/robot.py")),
    ("tester.py", include_str!("robot/tester.py")),
];

/// The milliseconds of a match, each way.
pub(crate) fn milliseconds() -> [f64; 2] {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path();
    for (name, source) in FILES {
        fs::write(dir.join(name), source).unwrap();
    }
    let mazeref = env!("CARGO_BIN_EXE_mazeref");
    let convert = ["maze", "convert", "classic", "--to", "udacity"];
    fs::write(dir.join("maze.txt"), output(dir, mazeref, &convert)).unwrap();
    // A version manager's shim would slow the baseline.
    let python = output(dir, "python3", &["-c", "import sys; print(sys.executable)"]);

    let refereed = || output(dir, mazeref, &["run", "--bot", ".", "--maze", "maze.txt"]);
    let plain = || output(dir, python.trim(), &["tester.py", "maze.txt"]);
    // These first runs fill mazeref's cache, and Python's.
    assert!(refereed().contains(&format!(" {} = ", plain().trim())));
    let mut total = [0.0; 2];
    for _ in 0..RUNS {
        total[0] += seconds(refereed);
        total[1] += seconds(plain);
    }
    total.map(|seconds| seconds * 1e3 / f64::from(RUNS))
}

fn seconds(play: impl Fn() -> String) -> f64 {
    let begun = Instant::now();
    play();
    begun.elapsed().as_secs_f64()
}

fn output(dir: &Path, program: &str, args: &[&str]) -> String {
    let mut command = Command::new(program);
    command.args(args).current_dir(dir);
    command.env("XDG_CACHE_HOME", dir.join(".cache"));
    command.env_remove("PYTHONDONTWRITEBYTECODE");
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

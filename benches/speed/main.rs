//! The figures in `docs/performance.md`. Needs Linux, a C compiler, Python 3 and two idle cores.
//!
//! Arguments choose among `step`, `match`, `jobs`, `robot`, `question`, `drawing`, `champions` and `scale`; with
//! none, all are measured.

mod bare;
mod champions;
mod mms;
mod refereed;
mod robot;

use std::env;
use std::process::Command;

use refereed::Tournament;

const ROUNDS: usize = 7;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let bot = &folder.path().join("idle");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/idle.c");
    let built = Command::new("cc")
        .args(["-O2", source, "-o"])
        .arg(bot)
        .status();
    assert!(built.expect("a C compiler is installed").success());

    let chosen: Vec<_> = env::args()
        .skip(1)
        .filter(|arg| !arg.starts_with('-'))
        .collect();
    let wants = |name| chosen.is_empty() || chosen.iter().any(|arg| arg == name);
    let usual = Tournament {
        bot,
        matches: 300,
        steps: 1000,
        jobs: 1,
        confined: true,
    };

    println!("| measure | mazeref | baseline | ratio |\n|---|---|---|---|");
    if wants("step") {
        let long = Tournament {
            matches: 1,
            steps: 500_000,
            confined: false,
            ..usual
        };
        let times = median_round(|| [long.play().seconds, bare::seconds(bot, 1, long.steps)]);
        row(
            "one step, against a bare round trip",
            times.map(|time| time * 1e6 / f64::from(long.steps)),
            "µs",
        );
    }
    if wants("match") {
        for steps in [1000, 100] {
            let matches = Tournament { steps, ..usual };
            let times = median_round(|| {
                [
                    matches.play().seconds,
                    bare::seconds(bot, usual.matches, steps),
                ]
            });
            let measure =
                format!("a confined match of {steps} steps, against a bare spawn and round trips");
            row(
                &measure,
                times.map(|time| time * 1e3 / f64::from(usual.matches)),
                "ms",
            );
        }
    }
    if wants("jobs") {
        let matches = 1000;
        let rate = |jobs| {
            f64::from(matches)
                / Tournament {
                    matches,
                    jobs,
                    ..usual
                }
                .play()
                .seconds
        };
        row(
            "matches a second with two jobs, against one",
            median_round(|| [2, 1].map(rate)),
            "/s",
        );
    }
    if wants("robot") {
        row(
            "a repeated `mazeref run` of a Udacity robot, against a plain Python",
            median_round(robot::milliseconds),
            "ms",
        );
    }
    if wants("question") {
        mms::question(folder.path());
    }
    if wants("drawing") {
        mms::drawing(folder.path());
    }
    if wants("champions") {
        champions::print(folder.path());
    }
    if wants("scale") {
        let [large, small] = [100_000, 10_000].map(|matches| {
            Tournament {
                matches,
                steps: 10,
                jobs: 2,
                ..usual
            }
            .play()
        });
        row(
            "100,000 matches of 10 steps, against 10,000",
            [large.seconds, small.seconds],
            "s",
        );
        row(
            "the referee's peak memory in those",
            [large.peak_mib, small.peak_mib],
            "MiB",
        );
    }
}

/// Each round measures both, one after the other, so that noise falls on both alike.
fn median_round(measure: impl Fn() -> [f64; 2]) -> [f64; 2] {
    let mut rounds: Vec<_> = (0..ROUNDS).map(|_| measure()).collect();
    rounds.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    rounds[ROUNDS / 2]
}

fn row(measure: &str, [ours, baseline]: [f64; 2], unit: &str) {
    println!(
        "| {measure} | {ours:.2} {unit} | {baseline:.2} {unit} | {:.2}× |",
        ours / baseline
    );
}

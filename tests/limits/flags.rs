//! The ranges of the flags.

use super::*;

const TIMES: Verdict = (2, "from 1ms to 30days");

#[test]
fn a_match_takes_each_flag_up_to_its_edge() {
    let folder = folder();
    for (flags, verdict) in [
        ("--seed 2147483647", FINISHES),
        ("--max-steps 1000000", FINISHES),
        ("--max-steps 0", (2, "1..=1000000")),
        ("--max-cost 0", (2, "1..=1000000000")),
        ("--max-cost 1000000001", (2, "1..=1000000000")),
        ("--startup-time 30days --move-time 30days", FINISHES),
        ("--total-time 30days --build-time 30days", FINISHES),
        ("--startup-time 2592000001ms", TIMES),
        ("--move-time 2592000001ms", TIMES),
        ("--total-time 2592000001ms", TIMES),
        ("--build-time 2592000001ms", TIMES),
        ("--build-time 1ms", FINISHES),
        ("--build-time 999us", TIMES),
        ("--memory 999999", (2, "at least 1MB")),
        ("--memory 16EiB", FINISHES),
    ] {
        let ran = folder.play(&format!("--bot bot.sh {flags}"));
        ran.gives(verdict, flags);
    }
}

#[test]
fn a_tournament_takes_each_flag_up_to_its_edge() {
    let folder = folder();
    let tournament = "tournament --no-sandbox --bot bot.sh --mazes corridor.txt";
    for (flags, verdict) in [
        ("--jobs 1024", FINISHES),
        ("--jobs 1025", (2, "1..=1024")),
        ("--jobs 0", (2, "1..=1024")),
        ("--seed 2147483646 --repeats 2", FINISHES),
        ("--seed 2147483647 --repeats 2", (2, "past 2147483647")),
        ("--repeats 0", (2, "not in 1..")),
        (
            "--repeats 10000000 --shard 1/10000000 --out share",
            (0, "playing 1 of 10000000 matches"),
        ),
        ("--repeats 10000001", (2, "1 to 10000000 matches")),
        ("--repeats 4294967295", (2, "1 to 10000000 matches")),
    ] {
        let ran = folder.run(&format!("{tournament} {flags}"));
        ran.gives(verdict, flags);
    }
}

#[test]
fn a_series_of_mazes_is_refused_before_any_is_written() {
    let folder = folder();
    for count in [0, 100_001] {
        let ran = folder.run(&format!("maze generate --count {count} --out many"));
        ran.gives((2, "1..=100000"), count);
        assert!(!folder.path("many").exists());
    }
}

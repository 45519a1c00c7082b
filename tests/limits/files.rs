//! The files that mazeref reads: records, snapshots and settings.

use std::fs;
use std::os::unix::fs::symlink;

use super::*;

const SNAPSHOT: &str = "snapshot --bot bot.sh --mazes corridor.txt";

#[test]
fn a_line_of_a_record_may_be_16_mib() {
    let folder = folder();
    folder.play("--bot bot.sh --replay match.jsonl").exits(0);
    let record = folder.read("match.jsonl");
    let step = record.lines().nth(1).unwrap();
    for (length, verdict) in [
        (16 * MIB + 1, (2, "longer than 16 MiB")),
        (16 * MIB, FINISHES),
    ] {
        folder.write("long.jsonl", record.replace(step, &padded(step, length)));
        let ran = folder.run("replay long.jsonl --verify");
        ran.gives(verdict, length);
    }
}

#[test]
fn a_bot_toml_may_be_64_kib_and_its_name_64_characters() {
    let folder = folder();
    let named = |length| format!("run = ['sh', 'bot.sh']\nname = '{}'", "é".repeat(length));
    let long = (1, "longer than 64 KiB");
    for (case, text, verdict) in [
        ("64 characters", named(64), FINISHES),
        ("65 characters", named(65), (1, "1 to 64 characters")),
        ("64 KiB", padded(&named(1), 64 * KIB), FINISHES),
        ("a byte more", padded(&named(1), 64 * KIB + 1), long),
    ] {
        folder.write("bot.toml", text);
        folder.play("--bot .").gives(verdict, case);
    }
    folder.stretch("bot.toml", HUGE);
    folder.play("--bot .").gives(long, HUGE);
}

#[test]
fn a_snapshot_over_256_mib_is_refused_and_kept() {
    let (folder, file) = (folder(), "snapshots/corridor.snap");
    let update = format!("{SNAPSHOT} --update");
    folder.run(&update).exits(0);
    for length in [256 * MIB + 1, HUGE] {
        folder.stretch(file, length);
        folder.run(&update).gives((2, "at most 256 MiB"), length);
        assert_eq!(folder.path(file).metadata().unwrap().len(), length as u64);
    }
}

#[test]
fn what_is_huge_or_endless_is_refused_unread() {
    let serve = "serve contest --no-sandbox --listen 127.0.0.1:0";
    let tournament = "tournament --no-sandbox --bot bot.sh --mazes corridor.txt --out results";
    for (args, file) in [
        ("replay match.jsonl", "match.jsonl"),
        (SNAPSHOT, "snapshots/corridor.snap"),
        ("report results", "results/index.html"),
        (serve, "contest/contest.toml"),
        (serve, "contest/organiser-token"),
    ] {
        let folder = Folder::contest("");
        folder.write("corridor.txt", scripts::CORRIDOR);
        folder.write_bot("bot.sh", "hello; win");
        if file.starts_with("results") {
            folder.run(tournament).exits(0);
        }
        let path = folder.write(file, "");
        let is_refused = |case| {
            let ran = folder.run(args);
            ran.gives((2, file), (file, case));
            assert!(!ran.stderr.contains("out of memory"), "{}", ran.stderr);
        };
        folder.stretch(file, HUGE);
        is_refused("huge");
        fs::remove_file(&path).unwrap();
        symlink("/dev/zero", &path).unwrap();
        is_refused("endless");
    }
}

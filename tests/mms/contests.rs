//! Tournaments, shards, the sandbox, `compare`, `check` and `snapshot`.

use serde_json::json;

use crate::folder;
use crate::support::Folder;

const TOURNAMENT: &str = "tournament --bots mice --mazes small.txt --repeats 2 --no-sandbox";

fn class() -> Folder {
    let folder = folder();
    folder.mouse(
        "mice/sharp",
        "ask moveForwardHalf; ask turnRight45; ask moveForwardHalf",
    );
    folder.mouse("mice/plain", "echo setColor 0 0 r; ask wallLeft; win");
    folder.mouse("mice/broken", "ask moveForward 5; exit 1");
    folder
}

#[test]
fn standings_measure_from_the_optimal_run_and_a_stored_match_comes_out_whole() {
    let folder = class();
    let table = folder
        .run(&format!("{TOURNAMENT} --out results"))
        .exits(0)
        .stdout;
    let matches = folder.run("standings results --csv --matches").stdout;
    insta::assert_snapshot!(table + "\n" + &matches);
    assert!(
        folder
            .read("results/index.html")
            .contains("over the optimal run")
    );

    let stored = folder
        .run("export results --bot plain --maze small")
        .exits(0)
        .stdout;
    folder
        .run("run --bot mice/plain --maze small.txt --record match.jsonl")
        .exits(0);
    assert_eq!(stored, folder.read("match.jsonl"));
    (folder
        .run(&format!("{TOURNAMENT} --out results --max-cost 2000"))
        .exits(2))
    .says("--max-cost was 10000, and is 2000");
}

#[test]
fn shards_merge_into_the_whole() {
    let folder = class();
    let whole = folder.run(&format!("{TOURNAMENT} --json")).exits(0).json();
    for shard in 1..=2 {
        folder
            .run(&format!("{TOURNAMENT} --shard {shard}/2 --out part{shard}"))
            .exits(0);
    }
    folder.run("merge part1 part2 --out all").exits(0);
    assert_eq!(folder.run("standings all --json").json(), whole);
    assert_eq!(whole["rules"], "mms");
}

#[test]
fn one_tournament_has_one_set_of_rules_and_an_entry_for_others_loses_alone() {
    let folder = class();
    for bots in ["--bot dart --bot scout", "--rules mms --bot scout"] {
        folder
            .run(&format!("tournament --no-sandbox {bots}"))
            .exits(2)
            .says("one set of rules");
    }
    folder.write("mice/other/bot.toml", "rules = 'udacity'\nrun = ['true']");
    folder
        .run(TOURNAMENT)
        .exits(2)
        .says("other is for the udacity rules");
    let json = folder
        .run(&format!("{TOURNAMENT} --rules mms --json"))
        .exits(0)
        .json();
    assert_eq!(
        json["standings"][3]["failures"],
        json!({"launch_failed": 2})
    );
}

#[test]
fn by_default_the_reference_mice_play_the_built_in_mazes_that_suit_them() {
    let folder = folder();
    folder
        .run("run --rules mms")
        .exits(0)
        .prints("dart finished on classic");
    let ran = folder
        .run("tournament --rules mms --no-sandbox --json")
        .exits(0);
    let (json, all) = (ran.json(), folder.run("maze list").stdout.lines().count());
    assert_eq!(
        (&json["mazes"], &json["standings"][0]["bot"]),
        (&json!(all - 1), &json!("dart"))
    );
    assert_eq!(json["standings"][1]["finished"], all - 1);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
#[cfg(target_os = "linux")]
fn a_confined_mouse_writes_in_a_folder_that_is_new_in_each_match() {
    let folder = folder();
    folder.write("mouse/logs/old.log", "one\n".repeat(100_000));
    let script = "set -e; test ! -e new; echo x > new; echo two >> logs/old.log; mkdir more
        test $(wc -l < logs/old.log) = 100001; win; echo $PWD/mouse.sh >&2; exit 1";
    for _ in 0..2 {
        folder
            .play("--sandbox", script)
            .exits(0)
            .says("| mouse.sh\n");
    }
    assert!(!folder.path("mouse/new").exists());
    assert_eq!(folder.read("mouse/logs/old.log").len(), 400_000);
}

#[test]
fn compare_takes_its_rules_from_the_bots() {
    let ran = class().run("compare --bot mice/plain --bot mice/sharp --mazes small.txt --json");
    assert_eq!(ran.exits(0).json()["difference"], -2.2);
}

#[test]
fn check_warns_of_what_mms_forgives_and_fails_what_it_does_not() {
    let folder = class();
    folder
        .run("check --bot flood-mouse")
        .exits(0)
        .prints("passed 8 of 8 checks\n");
    folder.mouse("careless", "echo hello; ask moveForward 99; yes turnLeft");
    insta::assert_snapshot!(
        folder
            .run("check --bot careless --max-cost 200")
            .exits(0)
            .stdout
    );
    folder
        .run("check --bot mice/broken")
        .exits(1)
        .prints("FAIL  every step");
    folder.mouse("mute", "read -r _");
    folder
        .run("check --bot mute --startup-time 300ms")
        .exits(1)
        .prints("FAIL  first command");
}

#[test]
fn a_snapshot_pins_each_step() {
    let (folder, snapshot) = (class(), "snapshot --mazes small.txt --bot");
    folder
        .run(&format!("{snapshot} mice/sharp --update"))
        .exits(0);
    insta::assert_snapshot!(folder.read("snapshots/small.snap"));
    folder.run(&format!("{snapshot} mice/sharp")).exits(0);
    (folder.run(&format!("{snapshot} mice/plain")).exits(1))
        .prints("(3.300 -> 5.500), from step 1");
    (folder
        .run(&format!("{snapshot} scout --only-worse"))
        .exits(1))
    .prints("the rules were mms, and are udacity");
}

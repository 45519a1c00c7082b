//! `--shard` and `merge`.

use crate::support::Folder;
use crate::{FIELD, class, everything, mazeref, tournament};

#[test]
fn shards_merge_in_any_order_and_any_number_of_times_into_the_whole() {
    let folder = Folder::new();
    let flags = format!("{FIELD} --repeats 2");
    tournament(&folder, &format!("{flags} --out whole")).exits(0);
    for k in 1..=3 {
        tournament(&folder, &format!("{flags} --shard {k}/3 --out s{k}"))
            .exits(0)
            .says("this is shard");
    }
    mazeref(&folder, "merge s3 s1 --out a")
        .exits(2)
        .says("shard 2/3 is missing");
    mazeref(&folder, "merge s2 --out a").exits(0);
    mazeref(&folder, "merge s1 s2 s3 s2 --out b").exits(0);
    mazeref(&folder, "merge s3 s2 s1 b --out b").exits(0);
    for merged in ["a", "b"] {
        assert_eq!(everything(&folder, merged), everything(&folder, "whole"));
    }
    let export = |dir| {
        mazeref(
            &folder,
            &format!("export {dir} --bot flood-fill --maze classic"),
        )
        .exits(0)
        .stdout
    };
    assert_eq!(export("a"), export("whole"));
    tournament(&folder, &format!("{flags} --out a"))
        .exits(0)
        .says("playing 0 of 12");
}

#[test]
fn shards_of_different_tournaments_are_named_and_nothing_is_merged() {
    let folder = class();
    let play =
        |flags| tournament(&folder, &format!("--bots entries --mazes secret {flags}")).exits(0);
    play("--shard 1/2 --out first");
    play("--shard 2/3 --out thirds");
    play("--shard 2/2 --out hurried --max-steps 9");
    folder.write_bot("entries/late.sh", "hello; exit");
    play("--shard 2/2 --out larger");
    let ran = mazeref(&folder, "merge first thirds hurried larger --out all").exits(2);
    insta::assert_snapshot!(ran.stderr);
    assert!(!folder.path("all").exists());
}

#[test]
fn two_results_for_one_match_are_refused() {
    let folder = class();
    let flag = folder.path("flag").display().to_string();
    folder.write_bot(
        "entries/slow.sh",
        &format!("hello; if [ -e '{flag}' ]; then go 0 0; fi; win"),
    );
    tournament(&folder, "--bots entries --mazes secret --out once").exits(0);
    folder.write("flag", "");
    tournament(&folder, "--bots entries --mazes secret --out again").exits(0);
    mazeref(&folder, "merge once again --out all")
        .exits(2)
        .says("another result for slow on a");
}

#[test]
fn a_rename_moves_no_match_to_another_shard() {
    let folder = class();
    let shard = |k| {
        tournament(
            &folder,
            &format!("--bots entries --mazes secret --repeats 2 --shard {k}/3 --out s{k}"),
        )
    };
    for k in 1..=3 {
        shard(k).exits(0);
    }
    for (from, to) in [
        ("entries/slow.sh", "entries/tardy.sh"),
        ("secret/a.txt", "secret/z.txt"),
    ] {
        std::fs::rename(folder.path(from), folder.path(to)).unwrap();
    }
    for k in 1..=3 {
        shard(k).exits(0).says("playing 0 of 8");
    }
    mazeref(&folder, "merge s1 s2 s3 --out all")
        .exits(0)
        .prints("tardy");
}

#[test]
fn a_folder_with_another_tournament_is_not_merged_into() {
    let folder = class();
    tournament(&folder, "--bots entries --mazes secret --out old").exits(0);
    tournament(&folder, "--bots entries --mazes secret --seed 1 --out new").exits(0);
    mazeref(&folder, "merge new --out old")
        .exits(2)
        .says("--seed was 0")
        .says("merge into a new folder");
}

#[test]
fn shards_that_died_before_storing_a_plan_do_not_stop_the_merge() {
    let folder = class();
    tournament(
        &folder,
        "--bots entries --mazes secret --repeats 9 --shard 1/4 --out s1",
    )
    .exits(0);
    folder.write("s2/tournament.sqlite", "");
    folder.write("s3/tournament.lock", "");
    mazeref(&folder, "merge s2 s1 s3 s4 --out all")
        .exits(2)
        .says("passing over s2")
        .says("shard 2/4 is missing");
    let matches = |dir| mazeref(&folder, &format!("standings {dir} --csv --matches")).exits(0);
    assert_eq!(
        matches("all").prints("finished").stdout,
        matches("s1").stdout
    );
}

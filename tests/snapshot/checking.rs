//! What passes, and what is stored.

use crate::support::scripts::CORRIDOR;
use crate::{PLAIN, snapshot, stored};

#[test]
fn the_same_play_passes_even_from_a_windows_checkout() {
    let folder = stored();
    let text = folder.read("snapshots/a.snap");
    insta::assert_snapshot!(text);
    folder.write(
        "snapshots/a.snap",
        format!("\u{feff}{}", text.replace('\n', "\r\n")),
    );
    folder.write(
        "snapshots/b.snap",
        folder.read("snapshots/b.snap").replace('\n', "\r"),
    );
    snapshot(&folder, PLAIN, &[])
        .exits(0)
        .prints("0 better, 0 worse, 2 same");
}

#[test]
fn a_difference_shows_its_step_its_place_and_the_scores() {
    let ran = snapshot(
        &stored(),
        "hello; go 0 0; go 0 1; go 0 1; reset; go 0 1",
        &[],
    );
    insta::assert_snapshot!(ran.exits(1).says("--update").stdout);
}

#[test]
fn only_worse_lets_better_and_level_play_through() {
    let folder = stored();
    for (script, status, totals) in [
        ("hello; win", 0, "2 better"),
        ("hello; go 0 -1; win", 0, "2 different with the same score"),
        ("hello; go 0 0; go 0 0; win", 1, "2 worse"),
        ("hello; exit 1", 1, "2 worse"),
    ] {
        snapshot(&folder, script, &[]).exits(1).prints(totals);
        snapshot(&folder, script, &["--only-worse"])
            .exits(status)
            .prints(totals);
    }
}

#[test]
fn a_bot_that_is_not_deterministic_is_told_so_and_shown_no_diff() {
    let erratic = "hello; if rm flag; then go 90 0; go -90 0; else touch flag; fi; win";
    let folder = stored();
    let before = folder.read("snapshots/a.snap");
    for flags in [&[][..], &["--update"]] {
        let ran = snapshot(&folder, erratic, flags)
            .exits(1)
            .says("not deterministic");
        assert!(!ran.stdout.contains("first to differ"));
    }
    assert_eq!(folder.read("snapshots/a.snap"), before);
}

#[test]
fn an_edited_maze_is_named_as_the_likely_cause() {
    let folder = stored();
    folder.write(
        "mazes/a.txt",
        format!("o---o\n|   |\n{}", CORRIDOR.replacen("o---o", "o   o", 1)),
    );
    snapshot(&folder, PLAIN, &["--only-worse"])
        .exits(1)
        .prints("1 on a changed maze")
        .prints("perhaps because the layout was 1x3");
}

#[test]
fn update_mends_damage_but_keeps_what_it_cannot_replace() {
    let folder = stored();
    let good = folder.read("snapshots/a.snap");
    snapshot(&folder, "exit 1", &["--update"])
        .exits(1)
        .prints("2 failed");
    assert_eq!(folder.read("snapshots/a.snap"), good);

    folder.write("snapshots/a.snap", good.clone() + "=======\n");
    snapshot(&folder, PLAIN, &[])
        .exits(2)
        .says("a.snap is damaged at line 14");
    snapshot(&folder, PLAIN, &["--update"]).exits(0);
    assert_eq!(folder.read("snapshots/a.snap"), good);

    folder.write("snapshots/a.snap", "my notes");
    snapshot(&folder, PLAIN, &["--update"])
        .exits(2)
        .says("not a mazeref snapshot");
}

//! `maze generate`.

use crate::run;
use crate::support::Folder;

#[test]
fn the_default_is_a_16_by_16_contest_drawing() {
    let folder = Folder::new();
    let ran = run(&folder, "maze generate --seed 1").exits(0);
    assert_eq!(ran.stderr, "");
    let spelled_out = run(
        &folder,
        "maze generate --seed 1 --style contest --size 16x16 --to drawing",
    );
    assert_eq!(ran.stdout, spelled_out.stdout);
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn a_drawn_seed_is_printed_and_makes_the_same_maze_again() {
    let folder = Folder::new();
    let first = run(&folder, "maze generate").exits(0);
    let seed = first.stderr.split_whitespace().last().unwrap();
    assert_eq!(
        run(&folder, &format!("maze generate --seed {seed}")).stdout,
        first.stdout
    );
    assert_ne!(run(&folder, "maze generate").stdout, first.stdout);
}

#[test]
fn a_size_is_a_width_and_then_a_height() {
    let folder = Folder::new();
    run(
        &folder,
        "maze generate --size 9x5 --style division --out wide.txt",
    )
    .exits(0);
    run(&folder, "maze info wide.txt").prints("9×5");
    run(&folder, "maze generate --size 257")
        .exits(2)
        .says("5 to 256 cells");
    run(&folder, "maze generate --size big")
        .exits(2)
        .says("like 16 or 24x12");
}

#[test]
fn a_count_fills_a_folder_with_different_mazes_that_begin_with_the_seeds_own() {
    let folder = Folder::new();
    run(
        &folder,
        "maze generate --size 8 --seed 77 --count 2 --out new/set",
    )
    .exits(0);
    let first = folder.read("new/set/contest-8x8-001.txt");
    assert_eq!(
        first,
        run(&folder, "maze generate --size 8 --seed 77").stdout
    );
    assert_ne!(first, folder.read("new/set/contest-8x8-002.txt"));
    assert_eq!(folder.path("new/set").read_dir().unwrap().count(), 2);
    run(&folder, "maze generate --count 2")
        .exits(2)
        .says("--out DIR");
}

#[test]
fn a_refusal_writes_nothing() {
    let folder = Folder::new();
    folder.write("set/contest-8x8-002.txt", "mine");
    run(&folder, "maze generate --size 8 --count 3 --out set")
        .exits(2)
        .says("002.txt already exists");
    assert_eq!(folder.read("set/contest-8x8-002.txt"), "mine");
    assert_eq!(folder.path("set").read_dir().unwrap().count(), 1);
    run(
        &folder,
        "maze generate --size 8x6 --to udacity --count 3 --out other",
    )
    .exits(2)
    .says("only squares");
    assert!(!folder.path("other").exists());
}

#[test]
fn a_blank_maze_has_its_posts_and_marks_and_needs_no_seed() {
    let ran = run(&Folder::new(), "maze generate --style blank --size 3x2").exits(0);
    let expected = "\
o---o---o---o
|     G     |
o   o   o   o
| S   G     |
o---o---o---o
";
    assert_eq!((&*ran.stdout, &*ran.stderr), (expected, ""));
}

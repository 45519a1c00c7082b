//! The reader of `docs/mms.md`, whose mouse was written for mms and has no `bot.toml`.

use super::{Folder, Ran, User, fields};

const MAIN: &str = "mouse/Main.c";
const TURN_LEFT: &str = "API_turnLeft();";
const THREE_RIGHTS: &str = "API_turnRight(), API_turnRight(), API_turnRight();";

fn member() -> Folder {
    let member = Folder::new();
    member.write("mouse/API.h", include_str!("mouse/API.h"));
    member.write("mouse/API.c", include_str!("mouse/API.c"));
    member.write(MAIN, include_str!("mouse/Main.c"));
    member.write("mouse/README.md", "Build it with `gcc API.c Main.c`.\n");
    member
}

#[test]
#[ignore = "needs a C compiler and Landlock"]
fn a_mouse_is_scored_unchanged_on_a_hundred_mazes() {
    let member = member();
    let result = member.types("mazeref run --bot mouse --json");
    let result = result.exits(0).json();
    assert_eq!(result["rules"], "mms");
    assert_eq!(result["ended"], "exited");
    member.types("mazeref check --bot mouse").exits(0);
    (member.types("mazeref tournament --bot mouse --bot scout"))
        .exits(2)
        .says("rules");

    // This style has short routes, which keeps the test quick.
    let generate = "mazeref maze generate --style division --count 100 --seed 1 --out mazes";
    member.types(generate).exits(0);
    let play = "mazeref tournament --bot mouse --mazes mazes --out results --json";
    let table = member.types(play).exits(0).json();
    assert_eq!(
        fields(&table["standings"], &["bot", "finished", "matches"]),
        ["mouse 100 100"]
    );

    let scores = member.reads_columns("results/matches.csv", &["score"]);
    let scores = Vec::from_iter(scores.iter().map(|it| it.parse::<f64>().unwrap()));
    let mean = table["standings"][0]["mean_score"].as_f64().unwrap();
    assert!((scores.iter().sum::<f64>() / 100.0 - mean).abs() < 0.001);

    // Confined and among the rest, it scores what it does alone.
    let first = &member.lists("mazes")[0];
    let alone = member.types(&format!(
        "mazeref run --bot mouse --maze mazes/{first} --json"
    ));
    assert_eq!(alone.exits(0).json()["score"], scores[0]);
}

#[test]
#[ignore = "needs a C compiler and git"]
fn snapshots_pass_in_a_fresh_clone_and_catch_a_regression() {
    let member = member();
    member.edits(MAIN, TURN_LEFT, THREE_RIGHTS);
    let generate = "mazeref maze generate --count 2 --seed 1 --out mazes";
    member.types(generate).exits(0);
    let check = "mazeref snapshot --bot mouse --mazes mazes";
    let update = format!("{check} --update");
    let in_ci = format!("{check} --only-worse --junit mouse.xml");
    (member.types(check).exits(1))
        .prints("2 missing")
        .says("--update");
    member.types(&update).exits(0);
    member.types(check).exits(0);

    member.edits(MAIN, THREE_RIGHTS, TURN_LEFT);
    member.types(check).exits(1).prints("2 better");
    member.types(&in_ci).exits(0);
    member.types(&update).exits(0);
    member.write(".gitignore", "mazeref-mouse\nmouse.xml\n.cache\n");
    member.commits();

    let ci = Folder::new();
    let clone = ci
        .prepares("git clone")
        .arg(member.root())
        .arg(".")
        .output();
    assert!(clone.unwrap().status.success());
    ci.types(&in_ci).exits(0).prints("2 same");
    let failures = || ci.read("mouse.xml").matches("<failure").count();
    assert_eq!(failures(), 0);

    ci.edits(MAIN, TURN_LEFT, THREE_RIGHTS);
    (ci.types(&in_ci).exits(1))
        .prints("2 worse")
        .prints("first to differ");
    assert_eq!(failures(), 2);
}

#[test]
#[ignore = "needs a C compiler"]
fn in_its_own_folder_a_member_who_names_no_bot_is_told_how_to() {
    let member = member();
    let mut run = member.prepares("mazeref run --maze tiny");
    let ran = Ran::from(run.current_dir(member.path("mouse")).output().unwrap());
    ran.exits(0).says("add `--bot .`");
}

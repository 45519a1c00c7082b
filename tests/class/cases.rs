//! The public cases of entries that go wrong.

use std::process::Command;

use super::support::shared;
use super::*;

const RUN: &str = "run --maze m.txt --bot entry";
const TOURNAMENT: &str = "tournament --bots entries --out results --mazes";

/// A copy, since some write in their folder.
fn case(name: &str) -> Folder {
    let (folder, mut copy) = (Folder::new(), Command::new("cp"));
    copy.args(["-R", "--no-preserve=mode"]);
    copy.arg(shared("cases/entries").join(name).join("."));
    assert!(copy.arg(folder.root()).status().unwrap().success());
    folder
}

#[test]
#[ignore = "needs ../shared, Python 2.7 and 3, and Landlock"]
fn those_that_can_finish_do() {
    let folder = case("py2-robot-run-as-3");
    mazeref(&folder, RUN).prints(SCORE).says("using Python 2");

    // All that it asks of numpy is a type that is `int` under Python 2 alone.
    let folder = case("py2-robot-no-hint");
    let numpy = "import sys\nint64 = int if sys.version < '3' else float";
    folder.write("libraries/numpy.py", numpy);
    let mut run = folder.command(RUN.split(' '));
    run.env("PYTHONPATH", folder.path("libraries"));
    let ran = Ran::from(run.output().unwrap());
    ran.prints(SCORE).says("using Python 2");

    for (name, entries) in [("robot-not-found", 3), ("zipped-entry", 2)] {
        let ran = mazeref(&case(name), &format!("{TOURNAMENT} m.txt")).exits(0);
        assert_eq!(ran.stdout.matches(SCORE).count(), entries, "{ran:?}");
    }
    for name in ["sandbox-old-log", "sandbox-sibling-module"] {
        let folder = case(name);
        mazeref(&folder, RUN).prints(SCORE);
        mazeref(&folder, &format!("{RUN} --sandbox")).prints(SCORE);
    }
}

#[test]
#[ignore = "needs ../shared, Python 3, and Landlock"]
fn the_rest_are_told_why_not() {
    let alone = format!("{RUN}/robot_v2.py --sandbox");
    for (name, args, why) in [
        ("sandbox-sibling-module", &*alone, "helper.py is beside"),
        ("sandbox-sibling-module", &alone, "name the folder"),
        ("robot-extra-argument", RUN, "is given maze_dim alone"),
        ("robot-wants-argv", RUN, "put them after --"),
        (
            "crlf-shell-bot",
            "run --bot entry",
            "bot.sh has Windows line",
        ),
    ] {
        mazeref(&case(name), args).exits(1).says(why);
    }
    mazeref(&case("maze-copy-in-entry"), &format!("{TOURNAMENT} mazes"))
        .says("these are hidden: m.txt in a")
        .prints("m.txt is hidden from the bot");

    let folder = case("report-hides-cause");
    let ran = mazeref(&folder, &format!("{TOURNAMENT} m.txt"));
    let [page, csv] = ["results/index.html", "results/matches.csv"].map(|it| folder.read(it));
    for text in [ran.stdout, page, csv] {
        assert!(text.contains("no_such_library"), "{text}");
    }
}

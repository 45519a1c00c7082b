//! Finding the bot within an entry.

use super::*;

const CLASS: &str = "--no-sandbox --bots entries";

#[test]
fn an_archive_is_found_among_whatever_else_was_sent() {
    let folder = folder();
    let packed = zip(&[("bot.toml", &"run = ['sh', 'b']"), ("b", &script(""))]);
    for (name, contents) in [
        ("ann/bot.zip", &packed[..]),
        ("ann/plot.sh", b"exit 1"),
        ("bob/code/bot.zip", &packed),
        ("bob/essay.pdf", b""),
        ("cy/figures.rar", b"Rar!"),
        ("cy/work.zip", &packed),
        ("di/bot.sh", script("").as_bytes()),
        ("di/data.zip", &zip(&[("tool.sh", &"exit 1")])),
        ("ed/bot.rar", b"Rar!"),
    ] {
        folder.write(&format!("entries/{name}"), contents);
    }
    let ran = play(&folder, CLASS).gives(&[
        ("ann", SCORE),
        ("bob", SCORE),
        ("cy", SCORE),
        ("di", SCORE),
        ("ed", "ed/bot.rar is not a zip"),
    ]);
    ran.says("bob: playing bob/code/bot.zip/bot.toml");
}

#[test]
fn an_entry_with_no_bot_is_told_what_it_holds() {
    let folder = folder();
    for name in ["ann/a.sh", "ann/lib/b.js", "ann/notes.txt", "bob/main.c"] {
        folder.write(&format!("entries/{name}"), "text");
    }
    folder.write("entries/cy.zip", zip(&[("work/essay.pdf", &"")]));
    play(&folder, CLASS).gives(&[
        ("ann", "more than one script or program: a.sh, lib/b.js"),
        ("bob", "no script or program, only main.c"),
        ("cy", "no script or program, only essay.pdf"),
    ]);
}

#[test]
fn a_build_is_announced_by_its_entry() {
    let (folder, manifest) = (
        folder(),
        "name = 'my-bot'\nbuild = ['true']\nrun = ['sh', 'b']",
    );
    for entry in ["ann", "bob"] {
        folder.write(&format!("entries/{entry}/bot.toml"), manifest);
        folder.write(&format!("entries/{entry}/b"), script(""));
    }
    let ran = play(&folder, CLASS).gives(&[("ann", SCORE), ("bob", SCORE)]);
    ran.says("building ann").says("building bob");
}

#[test]
#[ignore = "needs Python 3"]
fn the_shallowest_robot_plays_and_then_the_one_with_the_usual_name() {
    let (folder, wrong) = (folder(), format!("raise KeyError\n{ROBOT}"));
    for (right, other) in [
        ("ann/a/mine.py", "ann/a/old/robot.py"),
        ("bob/a/robot.py", "bob/a/backup.py"),
        ("cy/b/Robot.py", "cy/a/robot_1.py"),
        ("di/x/y/z/robot.py", "di/.ipynb_checkpoints/robot.py"),
    ] {
        folder.write(&format!("entries/{right}"), ROBOT);
        folder.write(&format!("entries/{other}"), &wrong);
    }
    let ran = play(&folder, CLASS).gives(&["ann", "bob", "cy", "di"].map(|it| (it, SCORE)));
    ran.says("ann: playing ann/a/mine.py")
        .says("di: playing di/x/y/z/robot.py");
}

#[test]
#[ignore = "needs Python 3"]
fn a_tie_gives_the_line_that_settles_it() {
    let folder = folder();
    for version in ["a", "b"] {
        folder.write(&format!("robots/{version}/robot.py"), ROBOT);
        folder.write(&format!("bots/{version}/bot.toml"), "run = ['sh', 'b']");
        folder.write(&format!("bots/{version}/b"), script(""));
    }
    for (bot, candidates) in [
        ("robots", "a/robot.py, b/robot.py"),
        ("bots", "a/bot.toml, b/bot.toml"),
    ] {
        let run = || mazeref(&folder, &format!("run --maze secret.txt --bot {bot}"));
        let tied = run().exits(1).says(candidates);
        let line = tied.stderr.lines().last().unwrap();
        folder.write(&format!("{bot}/bot.toml"), line);
        run().exits(0);
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn a_manifest_repairs_a_robot_without_touching_its_code() {
    let folder = folder();
    let demands = "maze_dim, style, depth):\n        import sys\n        \
                   assert (style, depth, sys.argv[2:], 1 / 2) == ('fast', 3, ['-n', '4'], 0)";
    folder.write("bot/src/mine.py", ROBOT.replace("maze_dim):", demands));
    let manifest =
        "robot = 'src\\mine.py'\r\npython = 2.7\r\nargs = ['-n',\u{a0}4]\r\ninit = ['fast', 3]";
    let wide = "\u{feff}".encode_utf16().chain(manifest.encode_utf16());
    folder.write(
        "bot/bot.toml",
        Vec::from_iter(wide.flat_map(u16::to_le_bytes)),
    );
    let ran = mazeref(&folder, "run --maze secret.txt --bot bot");
    ran.exits(0).says("using Python 2, as bot.toml says so");
}

#[test]
#[ignore = "needs Python 2.7 and 3, and Landlock"]
fn a_robot_in_a_package_imports_its_neighbours() {
    let folder = folder();
    let entries = [
        ("dot", "src", "from .walls import WALLS"),
        ("named", "src", "from src.walls import WALLS"),
        (
            "old",
            "src",
            "from . import walls\nimport src.walls\nprint 1",
        ),
        ("library", "random", "from random import choice"),
        ("module", "walls", "from walls import WALLS"),
    ];
    for (entry, package, top) in entries {
        let write = |name: &str, text: &str| folder.write(&format!("entries/{entry}/{name}"), text);
        write("tester.py", "");
        write(&format!("{package}/walls.py"), "WALLS = 1");
        write(&format!("{package}/robot.py"), &format!("{top}\n{ROBOT}"));
    }
    play(&folder, "--bots entries").gives(&entries.map(|entry| (entry.0, SCORE)));
}

#[test]
#[ignore = "needs Python 3"]
fn a_robot_whose_class_has_another_name_is_told_so() {
    let folder = folder();
    let misnamed = ROBOT.replace("Robot", "MyRobot");
    for file in ["ann.py", "bob/robot.py"] {
        folder.write(file, &misnamed);
        mazeref(&folder, &format!("run --maze secret.txt --bot {file}"))
            .exits(1)
            .says("its class MyRobot has a `next_move`");
    }
    folder.write("cy.py", misnamed + "import sys; sys.stdin.readline()");
    let ran = mazeref(&folder, "run --maze secret.txt --bot cy.py").exits(1);
    assert!(!ran.stderr.contains("next_move"), "{ran:?}");
}

#[test]
fn a_tie_between_archives_and_a_file_of_a_folder_get_cures_that_work() {
    let folder = folder();
    for version in ["first", "final"] {
        folder.write(&format!("ann/{version}.zip"), zip(&[("robot.py", &ROBOT)]));
    }
    (mazeref(&folder, "run --bot ann").exits(1))
        .says("final.zip/robot.py, first.zip/robot.py")
        .says("remove all but one of those archives");

    mazeref(&folder, "new shell bob").exits(0);
    folder.write("bob/part.sh", "");
    (mazeref(&folder, "run --bot bob/part.sh").exits(1)).says("name its folder");
}

#[test]
#[ignore = "needs Python 3"]
fn a_note_names_the_robot_that_was_not_played() {
    let folder = folder();
    folder.write("entries/ann/robot.py", ROBOT);
    folder.write("entries/ann/robot_fixed.py", ROBOT);
    play(&folder, "--no-sandbox --bots entries")
        .gives(&[("ann", SCORE)])
        .says("the robot is robot.py, not robot_fixed.py");
}

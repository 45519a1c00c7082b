//! One class with everything wrong at once.

use super::*;

fn with(top: &str) -> String {
    format!("{top}\n{ROBOT}")
}

fn class() -> Vec<u8> {
    // Under Python 3 this one would finish too, with a wasted step.
    let halves = ROBOT.replace("[(0, 1), (90", "[(0, 0)] * (1 / 2 > 0) + [(0, 1), (90");
    let twin = |python| format!("name = 'speedy'\npython = {python}");
    let deep = tar_gz(&[
        ("course/README.md", &""),
        ("course/capstone/my_robot.py", &with("import walls")),
        ("course/capstone/walls.py", &""),
    ]);
    let old = zip(&[
        (r"p5\robot.py", &halves),
        (
            r"p5\tester.py",
            &"from robot import Robot\nprint 'Starting'",
        ),
        ("__MACOSX/p5/._robot.py", &"\0"),
    ]);
    let build = "build = ['cc', '-o', 'bot', 'bot.c']\nrun = ['./bot']";
    let draws = "import turtle\npen = turtle.Turtle()\npen.color('red')\npen.forward(3)\n\
                 assert pen.pos() == (3, 0)\nturtle.Screen().exitonclick()";
    zip(&[
        ("class/ann/robot.py", &with("print(f'{1}')")),
        ("class/bob.zip", &old),
        ("class/cy/sent.zip", &zip(&[("work.tar.gz", &deep)])),
        ("class/di/bot.toml", &twin(2)),
        ("class/di/robot.py", &ROBOT),
        ("class/ed/bot.toml", &twin(3)),
        ("class/ed/robot.py", &halves),
        ("class/fay/bot.toml", &build),
        (
            "class/fay/bot.c",
            &"int main(void) {\n    return lost;\n}\n",
        ),
        ("class/gus/robot.py", &with("import no_such_library")),
        ("class/hal.zip", &&old[..100]),
        ("class/ivy/robot_a.py", &ROBOT),
        ("class/ivy/robot_b.py", &ROBOT),
        ("class/jo/robot.py", &ROBOT.replace("pop(0)", "pop(9)")),
        ("class/kit/robot.py", &with("import sys\nsys.exit('usage')")),
        ("class/lou/robot.py", &with(draws)),
        ("class/mo/robot.py", &with(&format!("{draws}\nprint 'old'"))),
        ("class/ned.py", &ROBOT),
        ("class/grades.csv", &""),
    ])
}

#[test]
#[ignore = "needs Python 2.7 and 3, a C compiler, and Landlock"]
fn every_entry_of_a_messy_class_has_the_right_score_or_the_right_cause() {
    let folder = folder();
    folder.write("download.zip", class());
    let causes = [
        ("fay", "the build failed: bot.c:2:12: error: "),
        ("gus", "no_such_library"),
        ("hal", "hal.zip is damaged or cut short"),
        ("ivy", "more than one bot in ivy: robot_a.py, robot_b.py"),
        ("jo", "IndexError: pop index out of range (robot.py:6)"),
        ("kit", "SystemExit: usage (robot.py:2)"),
    ];
    let scores = ["ann", "bob", "cy", "di", "lou", "mo", "ned"].map(|entry| (entry, SCORE));
    let expected = [&causes[..], &scores, &[("ed", "2.133")]].concat();
    let ran = play(&folder, "--bots download.zip").gives(&expected);

    let page = folder.read("results/index.html");
    for (entry, cause) in causes {
        let start = format!("  {entry} (1 of 1): ");
        let line = ran.stdout.lines().find(|line| line.starts_with(&start));
        assert!(line.is_some_and(|it| it.contains(cause)), "{}", ran.stdout);
        assert!(page.contains(cause), "{cause}");
    }
    assert!(!ran.stdout.contains("sandbox") && !page.contains("mazeref-entries"));
    ran.prints("speedy (ed)")
        .says("using Python 2, as tester.py compiles only under 2")
        .says("playing cy/sent.zip/work.tar.gz/course/capstone/my_robot.py");

    let standings = mazeref(&folder, "standings results --json").exits(0).json();
    let row = &standings["standings"][7];
    assert_eq!([&row["bot"], &row["entry"]], ["speedy (ed)", "ed"]);

    let again = play(&folder, "--bots download.zip --forget-bot ed").gives(&expected);
    again.says("playing 1 of 14");
}

#[test]
#[ignore = "needs Python 3"]
fn a_maze_that_no_udacity_robot_can_play_is_said_to_be_so_once() {
    let folder = folder();
    folder.write("entries/ann/robot.py", ROBOT);
    folder.write("entries/bob/robot.py", ROBOT);
    let flags = "--no-sandbox --bots entries --mazes secret.txt --mazes lopsided --out results";
    let ran = mazeref(&folder, &format!("tournament {flags}")).exits(0);
    let (said, why) = (
        ran.stdout + &ran.stderr,
        "lopsided (it is 17 by 9, not square)",
    );
    assert!(!said.contains("why bots failed"), "{said}");
    for text in [said, folder.read("results/index.html")] {
        assert_eq!(text.matches(why).count(), 1, "{text}");
    }
}

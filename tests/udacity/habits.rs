//! What robots do that the protocol would not allow.

use std::fs;

use super::*;
use crate::support::shared;

#[test]
#[ignore = "needs Python 2.7 and 3, and ../shared"]
fn recorded_robots_get_the_score_of_the_original_tester() {
    let recorded = fs::read_to_string(shared("conformance.jsonl")).unwrap();
    let matches = recorded
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    // The rules are tried on every match elsewhere; a sample shows that the adapter adds nothing.
    for (expected, python) in matches.step_by(5).zip(pythons().iter().cycle()) {
        let (replies, sensors) = (&expected["replies"], &expected["sensors"]);
        let source = format!(
            "REPLIES, SENSORS = {replies}, {sensors}
class Robot:
    def __init__(self, maze_dim): pass
    def next_move(self, sensors):
        assert sensors == SENSORS.pop(0)
        reply = REPLIES.pop(0)
        return ('Reset', 'Reset') if reply == 'reset' else reply"
        );
        let folder = Folder::new();
        folder.write("bot/robot.py", source);
        let maze = shared(expected["maze"].as_str().unwrap());
        let result = run(
            &folder,
            1000,
            &["--python", python, "--maze", maze.to_str().unwrap()],
        )
        .json();
        for field in ["outcome", "score", "race_steps"] {
            assert_eq!(
                result[field],
                expected[field],
                "{field} on {}",
                maze.display()
            );
        }
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn answers_are_read_as_the_tester_reads_them() {
    let cases = [
        ("(90.0, 1.9)", "move 90 1.9"),
        ("[-90, -7]", "move -90 -7"),
        ("(False, True)", "move 0 1"),
        ("(Fraction(180, 2), Decimal(2))", "move 90 2"),
        ("iter([0, 10 ** 400])", "move 0 1000000000"),
        ("(180, 0)", "move 180 0"),
        ("('90', 1)", "move 360 1"),
        ("(None, 0)", "move 360 0"),
        ("(float('nan'), 0)", "move 360 0"),
        ("('Reset', 0)", "move 360 0"),
        ("('Reset', 'Reset')", "reset"),
        ("[u'Reset', u'Reset']", "reset"),
        ("(0, type(sensors) is list and self.dim == 16)", "move 0 1"),
    ];
    let top = "from decimal import Decimal\nfrom fractions import Fraction";
    let folder = robot(top, &cases.map(|case| case.0).join(", "));
    for python in pythons() {
        plays(run(&folder, cases.len(), &["--python", python]));
        assert_eq!(actions(&folder), cases.map(|case| case.1));
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn printing_and_asking_never_touch_the_protocol() {
    let top = "import os\nprint('x' * 200000)\nprint(u'caf\\xe9')\nos.system('echo child')\n\
               def ask():\n    \
                   os.write(1, b'raw')\n    return len(input('Press Enter') + sys.stdin.read())";
    let folder = robot(top, "(0, ask()), (90, ask())");
    for python in pythons() {
        plays(run(&folder, 2, &["--python", python])).says("café\nchild\nrawPress Enter");
        assert_eq!(actions(&folder), ["move 0 0", "move 90 0"]);
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn siblings_are_imported_before_python_s_own_and_nothing_is_written() {
    let folder = robot(
        "import numbers\nfrom parts.turn import RIGHT",
        "(RIGHT, numbers.ONE)",
    );
    folder.write("bot/numbers.py", "ONE = int(open('one.txt').read())");
    folder.write("bot/one.txt", "1");
    folder.write("bot/parts/__init__.py", "");
    folder.write("bot/parts/turn.py", "RIGHT = 90");
    for (python, bot) in pythons().into_iter().zip(["bot", "bot/robot.py"]) {
        plays(run(&folder, 1, &["--python", python, "--bot", bot]));
        assert_eq!(actions(&folder), ["move 90 1"]);
    }
    let count = |dir| fs::read_dir(folder.path(dir)).unwrap().count();
    assert_eq!((count("bot"), count("bot/parts")), (4, 2));
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn arguments_follow_a_placeholder_for_the_maze() {
    let options = robot("assert sys.argv[2:] == ['-v', 'a b']", "(0, 0)");
    let cheat = robot("open(sys.argv[1])", "(0, 0)");
    for python in pythons() {
        plays(run(&options, 1, &["--python", python, "--", "-v", "a b"]));
        ends("crashed", run(&cheat, 1, &["--python", python])).says("sys.argv[1] is not the maze");
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn randomness_follows_the_seed() {
    let folder = robot("import random\nDRAW = random.random()", "(0, DRAW)");
    for python in pythons() {
        let [first, again, other] = ["1", "1", "2"].map(|seed| {
            plays(run(&folder, 1, &["--python", python, "--seed", seed]));
            actions(&folder)
        });
        assert!(first == again && first != other);
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn an_exception_is_a_crash_with_the_robot_s_own_traceback() {
    for python in pythons() {
        let crash = |answer| ends("crashed", run(&robot("", answer), 1, &["--python", python]));
        let detail = crash("{}['key']").json()["detail"].to_string();
        assert!(
            detail.contains("robot.py\\\", line 9, in next_move"),
            "{detail}"
        );
        assert!(detail.contains("KeyError: 'key'"), "{detail}");
        assert!(
            !detail.contains("<mazeref>") && !detail.contains("--python"),
            "{detail}"
        );
        crash("None").says("next_move returned None");
        crash("(0, '1')").says("the movement must be a number");
    }
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn a_maze_that_one_number_cannot_describe_is_explained() {
    let folder = robot("", "(0, 0)");
    let square = |top, bottom| format!("o---o---o\n|{top}|\no   o   o\n|{bottom}|\no---o---o\n");
    let mazes = [
        ("o---o---o\n| S   G |\no---o---o\n".to_owned(), "not square"),
        (square(" G     ", "     S "), "it starts at (1, 0)"),
        (
            square("     G ", " S     "),
            "its goal is not the four cells",
        ),
    ];
    for ((maze, flaw), python) in mazes.into_iter().zip(pythons().iter().cycle()) {
        folder.write("maze.txt", maze);
        ends(
            "crashed",
            run(&folder, 1, &["--python", python, "--maze", "maze.txt"]),
        )
        .says(flaw);
    }
}

#[test]
#[ignore = "needs Python 3"]
fn a_robot_passes_the_checks_on_the_mazes_that_it_can_play() {
    let folder = robot("", "(90, 0)");
    let checked = folder.mazeref(["check", "--bot", "bot", "--max-steps", "1"]);
    checked.exits(0).prints("passed 11 of 11 checks\n");
}

#[test]
#[ignore = "needs Python 2.7 and 3, and Landlock"]
fn a_confined_robot_reads_its_data_and_writes_its_log_elsewhere() {
    let top = "import turn\nopen('logs/old.txt', 'w').write(open('data.txt').read())";
    let folder = robot(top, "(turn.RIGHT, 0)");
    folder.write("bot/turn.py", "RIGHT = 90");
    folder.write("bot/data.txt", "new");
    folder.write("bot/logs/old.txt", "old");
    for python in pythons() {
        plays(run(&folder, 1, &["--python", python, "--sandbox"]));
        assert_eq!(folder.read("bot/logs/old.txt"), "old");
    }
}

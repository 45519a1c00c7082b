//! Three users, each from an empty folder to what they came for.

use std::fs;

use crate::support::{Folder, Ran};

trait User {
    fn types(&self, command: &str) -> Ran;
    fn edits(&self, file: &str, from: &str, to: &str);
}

impl User for Folder {
    fn types(&self, command: &str) -> Ran {
        let mut command = self.command(command.split_whitespace().skip(1));
        // It would hide a forgotten flush.
        command
            .env_remove("PYTHONUNBUFFERED")
            .output()
            .unwrap()
            .into()
    }

    #[track_caller]
    fn edits(&self, file: &str, from: &str, to: &str) {
        let text = self.read(file);
        assert!(text.contains(from), "no {from:?} in {file}");
        self.write(file, text.replacen(from, to, 1));
    }
}

const STRATEGY: &str = "my-bot/strategy.py";
const SLOW_RACE: &str = "        return self.go(self.path.pop(0))\n";
const FAST_RACE: &str = "        way, cells = self.path.pop(0), 1
        while cells < 3 and self.path[:1] == [way]:
            cells += 1
            self.path.pop(0)
        move = self.go(way)
        return Move(move.rotation, move.movement * cells)
";

#[test]
#[ignore = "needs Python"]
fn a_student_writes_a_bot_makes_the_usual_mistakes_and_improves_it() {
    let student = Folder::new();
    student.types("mazeref new python my-bot").exits(0);
    let score = || {
        student
            .types("mazeref run --bot my-bot --json")
            .exits(0)
            .json()["score"]
            .as_f64()
    };
    let first_score = score();
    student
        .types("mazeref run --bot my-bot --maze clasic")
        .exits(2)
        .says("classic");
    student
        .types("mazeref run --bot mybot")
        .exits(2)
        .says("my-bot");

    let chatty = "        print('at', self.cell)\n        exits = self";
    student.edits(STRATEGY, "        exits = self", chatty);
    assert_eq!(score(), first_score);
    for (file, right, wrong, cure) in [
        (
            "my-bot/bot.py",
            ", flush=True)",
            ", end='\\n')",
            "flush stdout",
        ),
        (
            "my-bot/bot.py",
            "json.dumps(message, default=str)",
            "str(message)",
            "json.dumps",
        ),
        (STRATEGY, "way in exits", "way in exist", "NameError"),
        (
            STRATEGY,
            "return self.cell in self.goal",
            "return False",
            "to start the race",
        ),
        (
            STRATEGY,
            "self.heading = way",
            "self.heading = turn",
            "its belief of where it was first went wrong",
        ),
        ("my-bot/bot.toml", "\nrun =", "\nrnu =", "rnu"),
    ] {
        student.edits(file, right, wrong);
        let ran = student.types("mazeref run --bot my-bot --startup-time 2s");
        assert!(
            ran.status == Some(1) && ran.stderr.contains(cure),
            "{wrong}: {ran:?}"
        );
        student.edits(file, wrong, right);
    }

    student.types("mazeref check --bot my-bot").exits(0);
    student.edits(STRATEGY, SLOW_RACE, FAST_RACE);
    assert!(score() < first_score);
    student
        .types("mazeref run --bot my-bot --html match.html")
        .exits(0);
    assert!(student.read("match.html").contains("at (0, 0)"));
}

/// Python 2 only. It keeps to the left wall for a while, and never finishes.
const OLD_ROBOT: &str = "
class Robot(object):
    def __init__(self, maze_dim):
        print 'a maze of', maze_dim

    def next_move(self, sensors):
        for rotation, distance in zip((-90, 0, 90), sensors):
            if distance:
                return rotation, 1
        return 90, 0
";

#[test]
#[ignore = "needs Python 2.7 and 3, Node, a C compiler and Landlock"]
fn a_teacher_runs_a_sandboxed_competition_and_takes_a_mended_entry() {
    let teacher = Folder::new();
    for language in ["python", "javascript", "c"] {
        teacher
            .types(&format!("mazeref new {language} entries/in-{language}"))
            .exits(0);
    }
    teacher.types("mazeref new c entries/broken").exits(0);
    teacher.edits("entries/broken/main.c", "int main", "int int main");
    teacher.write("entries/old/robot.py", OLD_ROBOT);
    teacher.write("entries/README.md", "Hand in here.\n");
    teacher
        .types("mazeref maze generate --size 12 --count 3 --seed 1 --out secret")
        .exits(0);
    let maze = fs::read_dir(teacher.path("secret"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    teacher.write(
        "entries/cheat.py",
        format!("open({maze:?})\nprint('I have read it')\n"),
    );

    let play = "mazeref tournament --bots entries --mazes secret --out results --json";
    let results = |ran: Ran| {
        let rows = ran.json()["standings"].as_array().unwrap().clone();
        let line = |row: &serde_json::Value| {
            format!("{} {} {}", row["bot"], row["finished"], row["failures"])
        };
        let mut lines: Vec<_> = rows.iter().map(|row| line(row).replace('"', "")).collect();
        lines.sort();
        lines
    };
    let expected = [
        "broken 0 {launch_failed:3}",
        "cheat 0 {crashed:3}",
        "in-c 3 {}",
        "in-javascript 3 {}",
        "in-python 3 {}",
        "old 0 {out_of_steps:3}",
    ];
    assert_eq!(
        results(teacher.types(play).exits(0).says("main.c")),
        expected
    );
    assert!(teacher.read("results/index.html").contains("--allow-read"));

    teacher.edits("entries/broken/main.c", "int int main", "int main");
    teacher.types(play).exits(2).says("--forget-bot=broken");
    let ran = teacher
        .types(&format!("{play} --forget-bot=broken"))
        .exits(0)
        .says("playing 3 of 18");
    assert_eq!(results(ran)[0], "broken 3 {}");
}

#[test]
#[ignore = "needs Python"]
fn an_author_pins_a_bot_and_ci_catches_a_regression() {
    let author = Folder::new();
    author.types("mazeref new python my-bot").exits(0);
    let check = "mazeref snapshot --bot my-bot --mazes tiny --mazes classic";
    author
        .types(check)
        .exits(1)
        .prints("2 missing")
        .says("--update");
    author.types(&format!("{check} --update")).exits(0);
    author.types(check).exits(0);

    author.edits(STRATEGY, SLOW_RACE, FAST_RACE);
    author.types(check).exits(1).prints("2 better");
    author.types(&format!("{check} --only-worse")).exits(0);
    author.types(&format!("{check} --update")).exits(0);

    author.edits(STRATEGY, FAST_RACE, SLOW_RACE);
    author
        .types(&format!("{check} --only-worse"))
        .exits(1)
        .prints("2 worse")
        .prints("first to differ");
}
